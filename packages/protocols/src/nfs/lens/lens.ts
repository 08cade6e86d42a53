import type { Lens, PartsReader, TreeNode, ValueNode } from '@xdray/document';
import { isAllowed } from '../../rpc/allowed.ts';
import { findType, schemasAround } from '../built-in.ts';
import { operationNamer } from '../read/facts.ts';
import { readEnvelope } from '../../rpc/message/envelope.ts';
import { messageAround, messageAt, readContent } from '../../rpc/message/read-message.ts';
import { PACKED_FIELDS, packedParts, possibleParts, type PackedPart } from '../packed.ts';
import { HANDLE_TYPES } from '../keys.ts';
import { form } from './forms.ts';
import { linuxHandle } from './handle.ts';
import { mainOperation, mainPart, reportsFailure } from './main-part.ts';
import { summary } from './summary.ts';

const readPacked =
  (packed: readonly PackedPart[]): PartsReader =>
  (parts) => {
    for (const { name, type } of packed) {
      if (parts.stopped) return;
      if (type) {
        parts.value(name, type);
        continue;
      }
      const { length } = parts.rest;
      const expected = `a type for ${name} in the spec`;
      parts.report({
        severity: 'warning',
        code: 'undefined-name',
        length,
        expected,
        found: 'none',
      });
      parts.raw(name, length, { role: 'data', typeLabel: 'unknown' });
      return;
    }
  };

const packedIn =
  (field: string) =>
  (node: ValueNode): PartsReader | undefined => {
    const { layout, owner, outer } = node;
    if (owner?.shape.kind !== 'struct' || node.word === undefined) return undefined;
    const packed = packedParts(field, layout, owner.inner, outer, schemasAround(node));
    return packed && readPacked(packed);
  };

function signedBody(node: ValueNode): PartsReader | undefined {
  const message = messageAround(node);
  // The same type further down, in a user's own results, wraps something else.
  if (message?.body.protection !== 'integrity' || !messageAt(node.parent?.parent ?? node))
    return undefined;
  return (parts) => {
    parts.value('seq_num', findType(message.specs.schemas, 'rpc_gss_seq_num')!);
    if (!parts.stopped) readContent(parts, message.body);
  };
}

/** Rows whose summary says what most readers want. */
const FOLDED = [...HANDLE_TYPES, 'stateid4', 'wcc_data', 'open_owner4', 'openflag4'];
const MESSAGES_SHOWN = 16;
const OPERATIONS_SHOWN = 40;

/** The other operations of a COMPOUND are told well enough by their own rows. */
const isMainOperation = ({ parent, position }: ValueNode): boolean =>
  parent !== undefined && mainOperation(parent)?.position === position;

function startsOpen(node: TreeNode): boolean | undefined {
  const { parent } = node;
  if (node.kind !== 'value') return (parent && parent.childCount < MESSAGES_SHOWN) || undefined;
  if (parent && messageAt(parent)) {
    // With no body, the header is all there is to read.
    return node.label !== 'header' || readEnvelope(node.bytes)?.refusal !== undefined;
  }
  if (FOLDED.some((name) => node.is(name))) return false;
  if (operationNamer(node.type)) return isMainOperation(node);
  if (node.shape.kind === 'array' && operationNamer(node.shape.element))
    return node.childCount <= OPERATIONS_SHOWN || undefined;
  const isWrapped = node.label === 'databody_integ' || parent?.label === 'databody_integ';
  const isOnlyAttributes = node.is('fattr4') && !node.owner?.is('entry4');
  return isWrapped || isOnlyAttributes || undefined;
}

/** What a message has beside its body, by name and type. */
const WRAPPERS = [
  ['header', 'rpc_msg'],
  ['signed', 'rpc_gss_integ_data'],
  ['seq_num', 'rpc_gss_seq_num'],
] as const;

export const lens: Lens = {
  form,
  summary,
  startsOpen,
  allows: isAllowed,
  mainPart,
  reportsFailure,
  parts: (schemas) => [
    ...possibleParts(schemas),
    ...WRAPPERS.map(([name, type]) => ({ name, type: findType(schemas, type)! })),
  ],
  contents: {
    ...Object.fromEntries(PACKED_FIELDS.map((field) => [field, packedIn(field)])),
    'rpc_gss_integ_data.databody_integ': signedBody,
    ...Object.fromEntries(
      ['nfs_fh3.data', 'fhandle3', 'nfs_fh4', 'nlm4_fh'].map((name) => [name, linuxHandle]),
    ),
  },
};
