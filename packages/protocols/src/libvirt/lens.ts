import type { Schema, XdrType } from '@xdray/codec';
import { decodeUtf8, plural } from '@xdray/codec/text';
import { mismatch } from '@xdray/codec/values';
import {
  bodyIn,
  type FriendlyForm,
  type Lens,
  type MessageIdentity,
  type MessageRule,
  type Parts,
  type TreeNode,
  type ValueNode,
} from '@xdray/document';
import { completed, programsOf, type Program } from './spec.ts';

const [CALL, REPLY, EVENT, STREAM, CALL_WITH_FDS, REPLY_WITH_FDS, HOLE] = [0, 1, 2, 3, 4, 5, 6];
const ERROR = 1;

const BODIES = new Map([
  [CALL, ['arguments', 'args']],
  [CALL_WITH_FDS, ['arguments', 'args']],
  [REPLY, ['results', 'ret']],
  [REPLY_WITH_FDS, ['results', 'ret']],
  [EVENT, ['event', 'msg']],
] as const);

const UNSIGNED: XdrType = { kind: 'uint' };
/** What a view names to read a message. It is the length, and the rule adds the rest. */
const MESSAGE: XdrType = { kind: 'uint', name: 'virNetMessage' };

interface Spec {
  readonly header: XdrType;
  readonly error: XdrType | undefined;
  readonly hole: XdrType | undefined;
  readonly programs: ReadonlyMap<number, Program>;
}

function fieldsOf(header: ValueNode, { programs }: Spec) {
  const [prog, vers, proc, type, serial, status] = Array.from(
    header.children(),
    (field) => (field as ValueNode).word,
  );
  const program = programs.get(prog!);
  return {
    prog,
    vers,
    proc,
    type,
    serial,
    status,
    program,
    procedure: program?.procedures.get(proc!),
  };
}

function addRest(parts: Parts, name: string, typeLabel: string, note?: string): void {
  if (parts.rest.length > 0) parts.raw(name, parts.rest.length, { role: 'data', typeLabel, note });
}

function readRest(parts: Parts, spec: Spec): void {
  const header = parts.value('header', spec.header);
  if (!header.whole) return;
  const { type, status, procedure } = fieldsOf(header, spec);
  if (type === CALL_WITH_FDS || type === REPLY_WITH_FDS) parts.value('descriptors', UNSIGNED);
  if (status === ERROR) {
    return spec.error ? void parts.value('error', spec.error) : addRest(parts, 'error', 'unknown');
  }
  if (type === HOLE && spec.hole) return void parts.value('hole', spec.hole);
  if (type === STREAM || type === HOLE) return addRest(parts, 'data', 'stream data');
  const [name = 'body', suffix] = BODIES.get(type as typeof CALL) ?? [];
  if (!procedure || !suffix)
    return addRest(
      parts,
      name,
      'unknown',
      'no spec has this procedure; add its .x file to decode this',
    );
  const body = procedure.types[suffix];
  if (body) parts.value(name, body);
}

function streamText(message: TreeNode): string {
  const size = message.child('data')?.size;
  return size ? `${plural(size, 'byte')} of stream data` : 'end of the stream';
}

function identify(length: ValueNode, spec: Spec): MessageIdentity | undefined {
  const header = length.parent?.get('header');
  if (!header?.whole) return undefined;
  const { prog, vers, proc, type, serial, status, program, procedure } = fieldsOf(header, spec);
  const suffix = BODIES.get(type as typeof CALL)?.[1];
  const kind = suffix === 'args' ? 'call' : suffix === 'ret' ? 'reply' : undefined;
  const reason = length.parent!.get('error', 'message')?.data;
  const name = header.get('status')?.selector ?? String(status);
  return {
    kind,
    op: procedure?.label ?? `procedure ${proc}`,
    xid: serial,
    program: prog,
    programName: program?.name.replace(/_PROGRAM$/, ''),
    version: vers,
    procedure: proc,
    status:
      kind === 'reply' || status === ERROR
        ? {
            name,
            shortName: name.replace('VIR_NET_', ''),
            code: status!,
            isError: status === ERROR,
          }
        : undefined,
    details: reason
      ? decodeUtf8(reason, 0, reason.length)
      : type === STREAM && status !== ERROR
        ? streamText(length.parent!)
        : undefined,
  };
}

/** Shows a number by its name, and takes either. */
function named(
  node: ValueNode,
  names: ReadonlyMap<number, { name: string }> | undefined,
): FriendlyForm | undefined {
  const text = names?.get(node.word!)?.name;
  const parse = (typed: string): number => {
    const found = [...names!].find(([, { name }]) => name === typed.trim().toUpperCase());
    if (!found && !/^\s*\d+\s*$/.test(typed))
      throw mismatch('a name from the spec, or a number', typed);
    return found?.[0] ?? Number(typed);
  };
  return text === undefined ? undefined : { text, parse, hint: 'name or number' };
}

export function libvirtLens(own: Schema): Lens {
  const schema = completed(own);
  const spec: Spec = {
    header: schema.type('virNetMessageHeader'),
    error: schema.findType('virNetMessageError') ?? schema.findType('remote_error'),
    hole: schema.findType('virNetStreamHole'),
    programs: programsOf(schema),
  };
  const rule: MessageRule = {
    headName: 'length',
    length: { path: [], counts: 'whole', offset: 0 },
    readRest: (parts) => readRest(parts, spec),
    identify: (length) => identify(length, spec),
  };
  const bodies = [...spec.programs.values()].flatMap(({ procedures }) =>
    [...procedures.values()].flatMap(({ types }) =>
      [...BODIES.values()].map(([name, suffix]) => ({ name, type: types[suffix] })),
    ),
  );
  const parts = [
    { name: 'length', type: UNSIGNED },
    ...(['header', 'error', 'hole'] as const).map((name) => ({ name, type: spec[name] })),
    ...bodies,
  ].flatMap(({ name, type }) => (type ? [{ name, type }] : []));
  return {
    messages: new Map([[MESSAGE, rule]]),
    parts: () => parts,
    form(node) {
      if (!node.owner?.is('virNetMessageHeader')) return undefined;
      if (node.label === 'prog') return named(node, spec.programs);
      return node.label === 'proc'
        ? named(node, fieldsOf(node.owner, spec).program?.procedures)
        : undefined;
    },
    mainPart: (root) => root.get('error', 'message') ?? bodyIn(root),
    reportsFailure: (node) =>
      [node, node.parent].some(
        (one) => one?.kind === 'value' && one.type === spec.error && !!one.parent,
      ),
  };
}
