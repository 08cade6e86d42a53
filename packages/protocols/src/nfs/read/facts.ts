import type { Schema, XdrType } from '@xdray/codec';
import { layOut, Op, type Entry, type FlatLayout } from '@xdray/codec/layout';
import { namesOf, selectorLabel, shapeOf, type EnumType } from '@xdray/codec/schema';
import { isAllowed } from '../../rpc/allowed.ts';
import { cached } from '../../rpc/cached.ts';
import { FULL_QUOTA, MOST_KEPT } from '../../rpc/facts.ts';
import { isStatusType, statusOf, type Status } from '../../rpc/status.ts';
import { builtInSchema } from '../built-in.ts';
import {
  BY_FIELD,
  BY_TYPE,
  FOR_SUMMARY,
  notePath,
  type Collector,
  type Visit,
} from './collectors.ts';
import { Operation, type NfsFacts } from './operation.ts';
import { packedFieldOf, packedValueOf } from './packed-values.ts';

/** A leading status comes first or, in NLM, after a cookie. */
const LAST_STATUS_NODE = 3;
/** Attributes can hold a layout hint, and a notification attributes; nothing real goes deeper. */
const DEEPEST_PACKING = 4;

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

const collectPacked =
  (field: string): Collector =>
  ({ packed, layout, schemas, depth, op, file }, node) => {
    if (!layout.isWhole(node) || depth >= DEEPEST_PACKING) return;
    const value = packedValueOf(field, layout, node, schemas);
    if (!value) return;
    const { type, start, end } = value;
    packed.push({ type, start, end, depth: depth + 1, op, file });
  };

function collectStatus(type: EnumType): Collector {
  const statuses = new Map<number, Status>();
  const describe = (code: number): Status => statusOf(type, code);
  return (visit, node) => {
    const { facts, layout, depth, op } = visit;
    if (op.status?.isError || !layout.isWhole(node)) return;
    const status = cached(statuses, layout.wordOf(node), describe);
    if (!status.isError) {
      op.status ??= status;
      op.statusesBefore++;
      if (depth === 0 && node <= LAST_STATUS_NODE) facts.status ??= status;
      return;
    }
    op.status = status;
    notePath(visit, 'status', node);
    // A COMPOUND's own status only repeats that of its last operation, which is the better place.
    if (!facts.status?.isError) facts.status = status;
    if (facts.status.code === status.code) facts.errorPath = op.paths?.status ?? facts.errorPath;
  };
}

const collectOperation =
  (nameOf: (opcode: number) => string): Collector =>
  (visit, node) => {
    const { facts, layout } = visit;
    const { length } = facts.operations;
    if (length >= MOST_KEPT || layout.startOf(node) + 4 > layout.limit) return true;
    const name = nameOf(layout.wordOf(node));
    facts.operations.push(name);
    if (facts.ops) facts.ops[length] = visit.file = visit.op = new Operation(name, length);
    return false;
  };

function collectFields(keys: readonly string[]): Collector | undefined {
  const byPosition = keys.map((key) => BY_FIELD.get(key));
  if (!byPosition.some(Boolean)) return undefined;
  return (visit, node) => {
    const { layout } = visit;
    const end = layout.nextOf(node);
    for (let i = 0, child = node + 1; child < end; i++, child = layout.nextOf(child))
      byPosition[i]?.(visit, child);
  };
}

function collectorFor(entry: Entry, state: boolean): Collector | undefined {
  const { type, shape, keys } = entry;
  const names = namesOf(type);
  const known = state ? BY_TYPE : FOR_SUMMARY;
  const named = names.find((name) => known.has(name));
  const byType = named === undefined ? undefined : known.get(named);
  if (shape.kind !== 'struct') {
    const nameOperation = operationNamer(type);
    if (nameOperation) return collectOperation(nameOperation);
    return byType ?? (isStatusType(shape) ? collectStatus(shape) : undefined);
  }
  const field = packedFieldOf(entry);
  if (field) return collectPacked(field);
  const byField = state ? collectFields(keys) : undefined;
  return byType && byField
    ? (visit, node) => byType(visit, node) || byField(visit, node)
    : (byType ?? byField);
}

/** By type id; null where a type has none. */
type Collectors = WeakMap<FlatLayout['table'], (Collector | null)[]>;
const [withState, withoutState]: [Collectors, Collectors] = [new WeakMap(), new WeakMap()];

function collect(visit: Visit, root: number): void {
  const { layout } = visit;
  const { table } = layout;
  const { state } = visit.quota;
  const collectors = state ? withState : withoutState;
  let byType = collectors.get(table);
  if (!byType)
    collectors.set(table, (byType = table.entries.map((e) => collectorFor(e, state) ?? null)));
  if (layout.walk.faults?.some(({ node }) => !isAllowed(layout, node))) visit.facts.clean = false;
  if (layout.nodeCount === 0) return;
  for (let node = root, end = layout.nextOf(root); node < end;)
    node = byType[layout.typeIdOf(node)]?.(visit, node) ? layout.nextOf(node) : node + 1;
}

/** Takes what collectors note where no state is wanted. Only its status is read again. */
const unread = new Operation('', -1);

/** One walk over a value, and over what is packed inside it. */
export function factsOf(
  layout: FlatLayout,
  schemas: readonly Schema[],
  root = 0,
  quota = FULL_QUOTA,
): NfsFacts {
  const op = quota.state ? new Operation('', -1) : unread;
  op.status = undefined;
  const facts: NfsFacts = {
    status: undefined,
    errorPath: undefined,
    operations: [],
    names: [],
    nameOffsets: quota.state ? undefined : [],
    path: undefined,
    keys: [],
    clean: true,
    ops: quota.state ? [op] : undefined,
  };
  const visit: Visit = { facts, quota, schemas, packed: [], layout, depth: 0, op, file: op };
  // GETPORT's result is a bare number.
  if (layout.nodeCount === 1 && layout.entryOf(0).op === Op.uint && layout.complete)
    op.port = layout.wordOf(0);
  collect(visit, root);
  for (const { type, start, end, depth, op: owner, file } of visit.packed) {
    visit.layout = layOut(type, layout.bytes, { start, end }, false);
    visit.depth = depth;
    visit.op = owner;
    visit.file = file;
    collect(visit, 0);
  }
  return facts;
}
