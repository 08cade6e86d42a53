import type { Schema, XdrType } from '@xdray/codec';
import { layOut, Op, type Entry, type FlatLayout } from '@xdray/codec/layout';
import { namesOf, selectorLabel, shapeOf } from '@xdray/codec/schema';
import { decodeUtf8, escapeBytes } from '@xdray/codec/text';
import { cached } from '../rpc/cached.ts';
import { emptyFacts, FULL_QUOTA, MOST_KEPT, type Facts, type Quota } from '../rpc/facts.ts';
import { isStatusType, statusOf, type Status } from '../rpc/status.ts';
import { builtInSchema } from './built-in.ts';
import { HANDLE_TYPES, keyAt } from './handles.ts';
import { PACKED_FIELDS, packedParts, type PackedPart } from './packed.ts';

const LONGEST_NAME = 1024;
/** Printable, and no backslash: such a name needs no escapes. */
const PLAIN_ASCII = /^[ -[\]-~]*$/;
/** A status comes first or, in NLM, after a cookie. One further in is about some item. */
const LAST_STATUS_NODE = 3;
/** Attributes can hold a layout hint, and a notification attributes; nothing real goes deeper. */
const DEEPEST_PACKING = 4;

interface Visit {
  readonly facts: Facts;
  readonly quota: Quota;
  readonly layout: FlatLayout;
  readonly schemas: readonly Schema[];
  readonly depth: number;
  /** Opaques to look into afterwards, since a layout that is not kept ends with the next walk. */
  readonly packed: { type: XdrType; start: number; end: number; depth: number }[];
}

/** Takes what it wants from a node. True means that the nodes inside are of no interest. */
type Collector = (visit: Visit, node: number) => boolean | void;

/** Of a name that is cut short, as much as is there. */
function textOf(layout: FlatLayout, node: number): string | undefined {
  const { op } = layout.entryOf(node);
  const start = layout.startOf(node) + 4;
  const hasText = layout.isWhole(node) || start < layout.limit;
  if ((op !== Op.string && op !== Op.opaque) || !hasText) return undefined;
  const length = Math.min(layout.wordOf(node) >>> 0, layout.limit - start, LONGEST_NAME);
  const text = decodeUtf8(layout.bytes, start, start + length);
  const isPlain = text !== undefined && PLAIN_ASCII.test(text);
  return isPlain ? text : escapeBytes(layout.bytes.subarray(start, start + length));
}

const collectName: Collector = ({ facts, quota, layout }, node) => {
  const name = facts.names.length < quota.names ? textOf(layout, node) : undefined;
  if (name !== undefined) facts.names.push(name);
};

const collectHandle: Collector = ({ facts, quota, layout }, node) => {
  const key = facts.handles.length < quota.handles ? keyAt(layout, node) : undefined;
  if (key !== undefined) facts.handles.push(key);
  return true;
};

const collectPath: Collector = ({ facts, layout }, node) => {
  if (node === 0) facts.path = textOf(layout, node);
};

const skip: Collector = () => true;

const BY_TYPE_NAME = new Map<string, Collector>([
  ...HANDLE_TYPES.map((name) => [name, collectHandle] as const),
  ...['filename', 'filename2', 'filename3', 'component4'].map((n) => [n, collectName] as const),
  ['dirpath', collectPath],
  // These are made of component4, but name no file that the call is about.
  ['pathname4', skip],
  ['xattrkey4', skip],
]);

const OPERATION_ENUMS = new Map([
  ['nfs_argop4', 'nfs_opnum4'],
  ['nfs_resop4', 'nfs_opnum4'],
  ['nfs_cb_argop4', 'nfs_cb_opnum4'],
  ['nfs_cb_resop4', 'nfs_cb_opnum4'],
]);

/** How to name the operations of a COMPOUND's item; undefined for any other type. */
export function operationNamer(type: XdrType): ((opcode: number) => string) | undefined {
  const shape = shapeOf(type);
  const enumName = OPERATION_ENUMS.get(shape.name ?? '');
  if (!enumName || shape.kind !== 'union') return undefined;
  // The RFCs switch callbacks on a plain number.
  const own = shape.discriminant.type;
  const opcodes = shapeOf(own).kind === 'enum' ? own : builtInSchema().type(enumName);
  const known = new Map<number, string>();
  const name = (opcode: number): string => selectorLabel(opcodes, opcode).replace(/^OP_/, '');
  return (opcode) => cached(known, opcode, name);
}

const UNKNOWN: XdrType = { kind: 'undefined', missing: 'a packed value' };
const structs = new WeakMap<readonly PackedPart[], XdrType>();

/** One walk over a struct of the parts is several times faster than a walk for each. */
function asOneType(parts: readonly PackedPart[]): XdrType {
  if (parts.length === 1) return parts[0]!.type ?? UNKNOWN;
  if (!structs.has(parts)) {
    const fields = parts.map(({ name, type = UNKNOWN }) => ({ name, type }));
    structs.set(parts, { kind: 'struct', fields });
  }
  return structs.get(parts)!;
}

const collectPacked =
  (field: string, position: number): Collector =>
  ({ packed, layout, schemas, depth }, node) => {
    if (!layout.isWhole(node) || depth >= DEEPEST_PACKING) return;
    let opaque = node + 1;
    for (let i = 0; i < position; i++) opaque = layout.nextOf(opaque);
    const parts = packedParts(field, layout, node, opaque, schemas);
    if (!parts) return;
    const start = layout.startOf(opaque) + 4;
    packed.push({
      type: asOneType(parts),
      start,
      end: start + layout.wordOf(opaque),
      depth: depth + 1,
    });
  };

function collectorFor({ type, shape, keys, parts }: Entry): Collector | undefined {
  const names = namesOf(type);
  const named = names.find((name) => BY_TYPE_NAME.has(name));
  if (named) return BY_TYPE_NAME.get(named);
  if (isStatusType(shape)) {
    const statuses = new Map<number, Status>();
    const describe = (code: number): Status => statusOf(shape, code);
    return ({ facts, layout, depth }, node) => {
      if (facts.status || depth > 0 || node > LAST_STATUS_NODE || !layout.isWhole(node)) return;
      facts.status = cached(statuses, layout.wordOf(node), describe);
    };
  }
  const nameOperation = operationNamer(type);
  if (nameOperation) {
    return ({ facts: { operations }, layout }, node) => {
      if (operations.length < MOST_KEPT && layout.startOf(node) + 4 <= layout.limit)
        operations.push(nameOperation(layout.wordOf(node)));
    };
  }
  if (shape.kind !== 'struct' || parts.at(-1)?.op !== Op.opaque) return undefined;
  const field = names
    .map((name) => `${name}.${keys.at(-1)}`)
    .find((f) => PACKED_FIELDS.includes(f));
  return field ? collectPacked(field, keys.length - 1) : undefined;
}

/** By type id; null where a type has none. */
const collectors = new WeakMap<FlatLayout['table'], (Collector | null)[]>();

function collect(visit: Visit, root: number): void {
  const { layout } = visit;
  const { table } = layout;
  let byType = collectors.get(table);
  if (!byType) collectors.set(table, (byType = table.entries.map((e) => collectorFor(e) ?? null)));
  if (layout.walk.faults) visit.facts.clean = false;
  if (layout.nodeCount === 0) return;
  for (let node = root, end = layout.nextOf(root); node < end;)
    node = byType[layout.typeIdOf(node)]?.(visit, node) ? layout.nextOf(node) : node + 1;
}

export function factsOf(
  layout: FlatLayout,
  schemas: readonly Schema[],
  root = 0,
  quota = FULL_QUOTA,
): Facts {
  const facts = emptyFacts();
  const packed: Visit['packed'] = [];
  collect({ facts, quota, layout, schemas, depth: 0, packed }, root);
  for (const { type, start, end, depth } of packed) {
    const inside = layOut(type, layout.bytes, { start, end }, false);
    collect({ facts, quota, layout: inside, schemas, depth, packed }, 0);
  }
  return facts;
}
