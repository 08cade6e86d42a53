// Finds and lays out what the opaques of a flat layout hold, with no tree.
import type { Schema, XdrType } from '@xdray/codec';
import { layOut, Op, type Entry, type FlatLayout, type Table } from '@xdray/codec/layout';
import { namesOf } from '@xdray/codec/schema';
import type { PlacedValue, ProgramFamily } from '../../rpc/specs.ts';
import { hasNamedForm } from '../lens/forms.ts';
import { PACKED_FIELDS, packedParts, type PackedPart } from '../packed.ts';
import { childAt } from './values.ts';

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

/** Which of `PACKED_FIELDS` ends this struct, if one does. */
export function packedFieldOf({ type, op, keys, parts }: Entry): string | undefined {
  if (op !== Op.struct || parts.at(-1)?.op !== Op.opaque) return undefined;
  return namesOf(type)
    .map((name) => `${name}.${keys.at(-1)}`)
    .find((field) => PACKED_FIELDS.includes(field));
}

export function packedValueOf(
  field: string,
  layout: FlatLayout,
  node: number,
  schemas: readonly Schema[],
  onRead?: (offset: number) => void,
): PlacedValue | undefined {
  const opaque = childAt(layout, node, layout.entryOf(node).keys.length - 1)!;
  const parts = packedParts(field, layout, node, opaque, schemas, onRead);
  if (!parts) return undefined;
  const start = layout.startOf(opaque) + 4;
  const name = parts.length === 1 ? parts[0]!.name : undefined;
  return { name, type: asOneType(parts), start, end: start + layout.wordOf(opaque) };
}

const TREE_ONLY = Symbol('text with a friendly form');
const roleOf = (entry: Entry) =>
  entry.op === Op.string && hasNamedForm(entry.type) ? TREE_ONLY : packedFieldOf(entry);
const roles = new WeakMap<Table, ReturnType<typeof roleOf>[]>();

export const visitParts: ProgramFamily['visitParts'] = (top, bytes, schemas, visitor) => {
  const values = [top];
  for (const value of values) {
    const layout = layOut(value.type, bytes, value, false);
    if (layout.walk.faults || !visitor.visit(layout, value.name)) return false;
    const { table } = layout;
    if (!roles.has(table)) roles.set(table, table.entries.map(roleOf));
    const byType = roles.get(table)!;
    for (let node = 0; node < layout.nodeCount; node++) {
      const role = byType[layout.typeIdOf(node)];
      if (role === TREE_ONLY) return false;
      const packed = role && packedValueOf(role, layout, node, schemas, visitor.onRead);
      if (packed) values.push(packed);
    }
  }
  return true;
};
