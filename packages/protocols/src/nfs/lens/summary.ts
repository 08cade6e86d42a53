import { plural } from '@xdray/codec/text';
import { hexPreview, plainText, type TreeNode, type ValueNode } from '@xdray/document';
import { factsOf, operationNamer } from '../read/facts.ts';
import { readEnvelope } from '../../rpc/message/envelope.ts';
import { namesText, operationsText, refusalOf, versionsText } from '../../rpc/message/outline.ts';
import { messageAt } from '../../rpc/message/read-message.ts';
import { isStatusType } from '../../rpc/status.ts';
import { builtInSchema, schemasAround } from '../built-in.ts';
import { HANDLE_TYPES } from '../keys.ts';
import { attributesText } from './attributes.ts';
import { meaningOf } from './forms.ts';
import { handleText, linuxHandleText } from './handle.ts';

type Summary = (node: ValueNode) => string | undefined;

/** A larger value is not searched for names each time that its row is drawn. */
const MOST_NODES = 20_000;
const SERVICES: Readonly<Record<number, string>> = { 1: 'krb5', 2: 'krb5i', 3: 'krb5p' };

const textOf = (node: ValueNode | undefined): string => (node ? plainText(node).text : '?');

const credentialText: Summary = (node) => {
  const flavor = node.get('flavor')?.selector;
  const sys = node.get('body', 'sys');
  if (sys) {
    const [uid, gid, host] = ['uid', 'gid', 'machinename'].map((name) => textOf(sys.get(name)));
    return `${flavor} uid ${uid}, gid ${gid} on ${host}`;
  }
  const service = SERVICES[node.get('body', 'gss', 'cred', 'service')?.word ?? 0];
  return service ? `${flavor} ${service}` : flavor;
};

const headerText: Summary = (node) => {
  const envelope = readEnvelope(node.bytes);
  if (!envelope) return undefined;
  const credential = node.get('body', 'cbody', 'cred');
  const refusal = refusalOf(envelope, builtInSchema);
  const detail = refusal
    ? refusal.name + versionsText(envelope)
    : credential && credentialText(credential);
  const xid = `0x${envelope.xid.toString(16).padStart(8, '0')}`;
  return `${envelope.kind}, xid ${xid}${detail ? `, ${detail}` : ''}`;
};

/** The status that a result begins with. */
function leadingStatus(node: ValueNode): ValueNode | undefined {
  const isComposite = node.shape.kind === 'struct' || node.shape.kind === 'union';
  const first = isComposite && node.childCount > 0 ? (node.childAt(0) as ValueNode) : undefined;
  return first && isStatusType(first.shape) && first.whole ? first : undefined;
}

const resultText: Summary = (node) => {
  const status = leadingStatus(node);
  const meaning = status && meaningOf(status);
  return meaning ? `${status.selector}: ${meaning}` : undefined;
};

function smallFacts(node: ValueNode): ReturnType<typeof factsOf> | undefined {
  const { layout, outer } = node;
  const isSmall = layout.nextOf(outer) - outer <= MOST_NODES;
  return isSmall ? factsOf(layout, schemasAround(node), outer) : undefined;
}

const operationText: Summary = (node) => {
  const name = node.word === undefined ? undefined : operationNamer(node.type)?.(node.word);
  const { arm } = node;
  if (!name || !arm) return name;
  const facts = smallFacts(arm);
  const status = resultText(arm) ?? leadingStatus(arm)?.selector;
  return [name, status, facts && namesText(facts)].filter(Boolean).join(' ');
};

const compoundText: Summary = (node) => {
  const facts = smallFacts(node);
  return resultText(node) ?? (facts && operationsText(facts));
};

const stateidText: Summary = (node) => {
  const other = node.get('other')?.data;
  return other && `${hexPreview(other)} #${textOf(node.get('seqid'))}`;
};

const entryText: Summary = (node) => node.get('name') && textOf(node.get('name'));

const SUMMARIES = new Map<string, Summary>(
  (
    [
      [headerText, 'rpc_msg'],
      [credentialText, 'opaque_auth'],
      [attributesText, 'fattr', 'fattr3'],
      [handleText, ...HANDLE_TYPES],
      [linuxHandleText, 'knfsd_fh'],
      [stateidText, 'stateid4'],
      [entryText, 'entry', 'entry3', 'entryplus3', 'entry4'],
      [operationText, 'nfs_argop4', 'nfs_resop4', 'nfs_cb_argop4', 'nfs_cb_resop4'],
      [compoundText, 'COMPOUND4args', 'COMPOUND4res', 'CB_COMPOUND4args', 'CB_COMPOUND4res'],
      [(node) => plural(node.childCount, 'attribute'), 'attrlist4'],
      [() => 'signed (krb5i); an edit makes the checksum wrong', 'rpc_gss_integ_data'],
      [() => 'encrypted (krb5p); unreadable without the session key', 'rpc_gss_priv_data'],
    ] satisfies [Summary, ...string[]][]
  ).flatMap(([summary, ...types]) => types.map((type) => [type, summary] as const)),
);

export function summary(node: TreeNode): string | undefined {
  if (node.kind !== 'value') {
    const inPacket = node.child('message') ?? node.child('payload')?.child('message');
    return messageAt(inPacket ?? node)?.summary();
  }
  const name = node.typeNames.find((typeName) => SUMMARIES.has(typeName));
  return name ? SUMMARIES.get(name)!(node) : resultText(node);
}
