// Compares a field with a filter's values straight from an item's flat layouts, sparing its tree.
import { Op, readWord, type Entry, type FlatLayout } from '@xdray/codec/layout';
import { sameBytes } from '@xdray/input';
import type { FlatVisitor } from '@xdray/protocols/messages';
import type { OpenItem } from '../list/item.ts';
import type { FieldCatalog } from './catalog.ts';
import { ACCEPTS, isEqual, order, type Literal } from './literal.ts';
import { includesBytes, wantedBytes, wantedNumber } from './match-node.ts';
import { spellingsOf } from './occurrences.ts';
import type { Operator } from './parse.ts';

/** Whether the field occurs, and whether an occurrence satisfies the comparison. */
export type FlatAnswer = 'absent' | 'unmet' | 'met';

/** An integer, enum or bool, or the discriminant of a union. */
function numberAt(layout: FlatLayout, node: number, { op, parts }: Entry) {
  const kind = op === Op.union ? parts[0]!.op : op;
  const word = layout.wordOf(node);
  if (kind === Op.int || kind === Op.enum) return word;
  if (kind === Op.uint || kind === Op.bool) return word >>> 0;
  if (kind !== Op.hyper && kind !== Op.uhyper) return undefined;
  const low = readWord(layout.bytes, layout.startOf(node) + 4) >>> 0;
  return word === 0 ? low : (BigInt(kind === Op.hyper ? word : word >>> 0) << 32n) + BigInt(low);
}

/** A union also stands for an arm of text or bytes, which only a tree compares. */
function hasArmOfBytes(layout: FlatLayout, node: number): boolean {
  if (layout.entryOf(node).op !== Op.union || layout.nextOf(node) <= node + 2) return false;
  const { kind } = layout.entryOf(layout.unwrap(node + 2)).shape;
  return kind === 'opaque' || kind === 'string';
}

/**
 * Gives a function that answers for an item, or gives undefined where the tree has to. It looks at
 * every field of that name, whatever its parents.
 */
export function flatMatcher(
  catalog: FieldCatalog,
  field: string,
  literals: readonly Literal[],
  operator: Operator,
): (open: OpenItem) => FlatAnswer | undefined {
  const spellingsIn = spellingsOf(field);
  const accepts = operator === 'contains' ? undefined : ACCEPTS[operator];
  const testText = operator === 'contains' ? includesBytes : accepts === isEqual && sameBytes;
  let texts: Uint8Array[] | undefined;
  let [occurs, isMet, needsTree] = [false, false, false];

  const consider = (layout: FlatLayout, outer: number): void => {
    const node = layout.unwrap(outer);
    const entry = layout.entryOf(node);
    occurs = true;
    if (entry.op === Op.string && testText) {
      const start = layout.startOf(node) + 4;
      const data = layout.bytes.subarray(start, start + layout.wordOf(node));
      texts ??= literals.flatMap((literal) => wantedBytes(entry.shape, literal));
      return void (isMet ||= texts.some((text) => testText(data, text)));
    }
    const number = accepts && numberAt(layout, node, entry);
    if (number === undefined) return void (needsTree = true);
    needsTree ||= hasArmOfBytes(layout, node);
    for (const literal of literals) {
      const value = wantedNumber(entry.shape, literal);
      if (value === undefined) needsTree = true;
      else isMet ||= accepts!(order(number, value));
    }
  };

  const holds = ([name, typeName]: [string, string]): boolean =>
    name === field ||
    catalog.typesOfParent(typeName).some((type) => catalog.namesBelow(type).has(field));
  const wanted = new Map<object, boolean>();

  const visitor: FlatVisitor = {
    wants(parts) {
      if (!wanted.has(parts)) wanted.set(parts, Object.entries(parts).some(holds));
      return wanted.get(parts)!;
    },
    find(layout, name) {
      const nodes = name?.toLowerCase() === field && layout.nodeCount > 0 ? [0] : [];
      const spellings = spellingsIn(layout.table);
      for (let node = 0; node < layout.nodeCount; node++) {
        const spelling = spellings[layout.typeIdOf(node)];
        const position = spelling === undefined ? -1 : layout.positionOf(node, spelling);
        if (position >= 0) nodes.push(layout.childrenOf(node)[position]!);
      }
      return nodes;
    },
    visit: consider,
  };

  return (open) => {
    occurs = isMet = needsTree = false;
    if (!open.visitFlat?.(visitor)) return undefined;
    if (isMet) return 'met';
    return needsTree ? undefined : occurs ? 'unmet' : 'absent';
  };
}
