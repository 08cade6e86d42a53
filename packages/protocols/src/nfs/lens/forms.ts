import type { XdrType } from '@xdray/codec';
import { namesOf, memberFor, shapeOf } from '@xdray/codec/schema';
import type { FriendlyForm, ValueNode } from '@xdray/document';
import { findType, schemasAround } from '../built-in.ts';
import { programName } from '../../rpc/message/procedures.ts';
import { messageAround } from '../../rpc/message/read-message.ts';
import { isStatusType, statusOf } from '../../rpc/status.ts';
import { PROGRAM_NAMES } from '../programs.ts';
import { attributeMaskForm, attributeSetForm } from './attributes.ts';
import { littleEndianForm } from './handle.ts';
import { modeForm } from './mode.ts';
import { bitmapForm, flagsForm, valueForm } from './names.ts';
import { dateForm, durationForm, secondsForm } from './time.ts';

type Form = (node: ValueNode) => FriendlyForm | undefined;

const readOnly = (text: string | undefined): FriendlyForm | undefined =>
  text === undefined ? undefined : { text };

const wordNamed =
  (nameOf: (word: number, node: ValueNode) => string | undefined): Form =>
  (node) =>
    /^u?int$/.test(node.shape.kind) ? readOnly(nameOf(node.word!, node)) : undefined;

const IP_PROTOCOLS: Readonly<Record<number, string>> = { 6: 'TCP', 17: 'UDP' };
const KERBEROS_FLAVORS: Readonly<Record<number, string>> = {
  390003: 'krb5',
  390004: 'krb5i',
  390005: 'krb5p',
};

const flavorForm = wordNamed((word, node) => {
  const flavors = shapeOf(findType(schemasAround(node), 'auth_flavor')!);
  const member = flavors.kind === 'enum' ? memberFor(flavors, word) : undefined;
  return member?.name ?? KERBEROS_FLAVORS[word];
});

const LONGEST_ADDRESS = 80;

/** A universal address ends in the two bytes of its port. */
const addressForm: Form = (node) => {
  const text =
    node.shape.kind === 'string' && node.size < LONGEST_ADDRESS ? node.value() : undefined;
  const [, host, high, low] =
    /^([\da-f:.]+)\.(\d{1,3})\.(\d{1,3})$/i.exec(typeof text === 'string' ? text : '') ?? [];
  if (!host || !(host.includes(':') || host.split('.').length === 4)) return undefined;
  if (Number(high) > 255 || Number(low) > 255) return undefined;
  return { text: `${host} port ${256 * Number(high) + Number(low)}` };
};

const lengthForm: Form = (node) =>
  node.shape.kind === 'uhyper' && node.value() === 2n ** 64n - 1n
    ? { text: 'to the end of the file' }
    : undefined;

const NFL_FLAG_BITS = 0x3f;

/** The stripe unit shares its word with flags. */
const stripeForm: Form = (node) => {
  const flags = flagsForm(node, 'nfl_util4_flags');
  if (!flags) return undefined;
  const unit = (node.word! & ~NFL_FLAG_BITS) >>> 0;
  const named = flags.text.split(' | ').filter((name) => /^[A-Z]/.test(name));
  return { ...flags, draft: flags.text, text: [`stripe unit ${unit}`, ...named].join(', ') };
};

/** By `struct.field`, or by the name of a type. */
const FORMS = new Map<string, Form>([
  ['mode2', modeForm],
  ['mode3', modeForm],
  ['mode4', modeForm],
  ['timeval', (node) => dateForm(node, 6)],
  ['nfstime3', (node) => dateForm(node, 9)],
  ['nfstime4', (node) => dateForm(node, 9)],
  ['duration3', durationForm],
  ['duration4', durationForm],
  ['rpcb_time', secondsForm],
  ['nfl_util4', stripeForm],
  ['length4', lengthForm],
  ['fattr4', attributeSetForm],
  ['fattr4.attrmask', attributeMaskForm],
  ['opmask4', (node) => bitmapForm(node, 'nfs_opnum4')],
  ['notify_mask4', (node) => bitmapForm(node, 'notify_type4')],
  ['device_notify_mask4', (node) => bitmapForm(node, 'notify_deviceid_type4')],
  ['knfsd_number', littleEndianForm],
  ['knfsd_number64', littleEndianForm],
  ['rpcb_uaddr', addressForm],
  ['mount_flavor', flavorForm],
  ['secflavor4', flavorForm],
  ['pmap_protocol', wordNamed((word) => IP_PROTOCOLS[word])],
  ['rpc_program', wordNamed((word, node) => programName(schemasAround(node), PROGRAM_NAMES, word))],
  ['call_body.proc', wordNamed((_, node) => messageAround(node)?.body.labels?.procedureLabel)],
  ['rpc_gss_sealed', () => ({ text: 'encrypted (krb5p)' })],
]);

/** The published specs give these fields plain types; the built-in ones have a typedef for each. */
const FIELD_TYPES = new Map(
  Object.entries({
    access3: ['ACCESS3args.access', 'ACCESS3resok.access'],
    access4: ['ACCESS4args.access', 'ACCESS4resok.access', 'ACCESS4resok.supported'],
    share_access4: ['OPEN4args.share_access', 'OPEN_DOWNGRADE4args.share_access'],
    share_deny4: ['OPEN4args.share_deny', 'OPEN_DOWNGRADE4args.share_deny'],
    open_result4: ['OPEN4resok.rflags'],
    attrmask4: [
      'GETATTR4args.attr_request',
      'READDIR4args.attr_request',
      'SETATTR4res.attrsset',
      'OPEN4resok.attrset',
      'CREATE4resok.attrset',
    ],
    duration3: ['FSINFO3resok.time_delta'],
  }).flatMap(([type, fields]) => fields.map((field) => [field, type] as const)),
);

/** An enum named after a type, with one of these endings, names that type's contents. */
const COMPANIONS = [
  ['_flags', flagsForm],
  ['_bits', bitmapForm],
  ['_values', valueForm],
] as const;

function formNamed(name: string, node: ValueNode): Form | undefined {
  if (FORMS.has(name)) return FORMS.get(name);
  if (node.shape.kind !== 'uint' && node.shape.kind !== 'array') return undefined;
  const schemas = schemasAround(node);
  const found = COMPANIONS.find(([ending]) => findType(schemas, name + ending)?.kind === 'enum');
  return found && (() => found[1](node, name + found[0]));
}

/** The comment on a failure in the spec, or else on the same code in the built-in one. */
export function meaningOf(node: ValueNode): string | undefined {
  const { shape, word } = node;
  if (shape.kind !== 'enum' || word === undefined) return undefined;
  const isRejection = shape.name === 'reject_stat';
  if (!isRejection && !(isStatusType(shape) && statusOf(shape, word).isError)) return undefined;
  const builtIn = findType([], shape.name ?? '');
  const fallback = builtIn?.kind === 'enum' ? memberFor(builtIn, word) : undefined;
  return memberFor(shape, word)?.comment ?? fallback?.comment;
}

/** NFSv2 has values that set nothing, or the present time. Sun's clients send -1 as a mode of 16 bits. */
function settingOf(node: ValueNode): string | undefined {
  const isAllOnes = node.bytes.every((byte) => byte === 255);
  if (isAllOnes || (node.label === 'mode' && node.word === 0xffff)) return 'unchanged';
  return node.get('useconds')?.word === 1_000_000 ? "the server's time" : undefined;
}

export const hasNamedForm = (type: XdrType): boolean =>
  namesOf(type).some((name) => FORMS.has(name));

export function form(node: ValueNode): FriendlyForm | undefined {
  const setting = node.owner?.is('sattr') ? settingOf(node) : undefined;
  if (setting) return { text: setting };
  const meaning = meaningOf(node);
  if (meaning) return { text: `${meaning} (${node.word})` };
  const field = node.field ? `${node.owner?.shape.name}.${node.label}` : '';
  for (const name of [FIELD_TYPES.get(field) ?? field, ...node.typeNames]) {
    const found = name && formNamed(name, node);
    if (found) return found(node);
  }
  return undefined;
}
