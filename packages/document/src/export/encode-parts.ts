// The way back from `nodeJson` for a message, whose later parts have types that the earlier ones tell.
import { encodeJson, XdrError } from '@xdray/codec';
import { hexToBytes } from '@xdray/codec/text';
import { badValue, mismatch } from '@xdray/codec/values';
import { applyChanges, concatBytes, wordChange } from '../edit/splice.ts';
import { statedLength } from '../tree/message.ts';
import type { TreeNode } from '../tree/node.ts';

export interface EncodedParts {
  readonly bytes: Uint8Array;
  /** Set when a length field had to be put right. */
  readonly corrected?: { readonly field: string; readonly from: number; readonly to: number };
}

// Some parts are added only if there are bytes left for them.
const MORE = new Uint8Array(4);

const partsOf = (root: TreeNode): TreeNode[] =>
  root.kind === 'value' ? [root] : [...root.children()];

function encodePart(part: TreeNode, json: unknown, isNamed: boolean): Uint8Array {
  try {
    if (part.kind === 'value') return encodeJson(part.type, json);
    const bytes = typeof json === 'string' ? hexToBytes(json) : undefined;
    if (bytes) return bytes;
    throw mismatch('hex digits, since no spec gives the type', json);
  } catch (error) {
    if (!(error instanceof XdrError) || !isNamed) throw error;
    throw new XdrError(error.code, error.reason, { segments: [part.label, ...error.segments] });
  }
}

function withRightLength(bytes: Uint8Array, head: TreeNode): EncodedParts {
  const stated = head.kind === 'value' ? statedLength(head) : undefined;
  if (!stated || stated.from + stated.value === bytes.length) return { bytes };
  const { field, value, from } = stated;
  return {
    bytes: applyChanges(bytes, [wordChange(field.to - 4, bytes.length - from)]),
    corrected: { field: field.label, from: value, to: bytes.length - from },
  };
}

/** `open` gives the tree of a message's first bytes. Refuses with an `XdrError`. */
export function encodeParts(json: unknown, open: (bytes: Uint8Array) => TreeNode): EncodedParts {
  const empty = open(new Uint8Array(0));
  const first = partsOf(empty)[0]!;
  const keys = typeof json === 'object' && json ? Object.keys(json) : [];
  // A message with no body is printed as its header alone.
  const isOwnField =
    first.kind === 'value' &&
    first.shape.kind === 'struct' &&
    first.shape.fields.length === keys.length &&
    first.shape.fields.every(({ name }) => keys.includes(name));
  const isNamed = empty !== first && keys.includes(first.label) && !isOwnField;
  const given = new Map(isNamed ? Object.entries(json as object) : [[first.label, json]]);

  let bytes: Uint8Array = new Uint8Array(0);
  for (let count = 0, part: TreeNode | undefined = first; part;) {
    if (given.has(part.label))
      bytes = concatBytes(bytes, encodePart(part, given.get(part.label), isNamed));
    else if (part.kind === 'value')
      throw badValue(`this message needs "${part.label}" after its header`);
    else break;
    given.delete(part.label);
    part = partsOf(open(concatBytes(bytes, MORE)))[++count];
  }
  const [extra] = given.keys();
  if (extra !== undefined) throw badValue(`a message with this header has no "${extra}"`);
  return withRightLength(bytes, partsOf(open(bytes))[0]!);
}
