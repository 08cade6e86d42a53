import type { Entry, UnionCase } from '../layout/entry.ts';
import { Op } from '../layout/ops.ts';
import type { Table } from '../layout/table.ts';

/** A discriminant as `decode` gives it; undefined for a word that its type does not have. */
function discriminantOf(table: Table, selector: Entry, word: number): unknown {
  if (selector.op === Op.enum) return selector.keys[table.memberIndex(selector, word)];
  if (selector.op === Op.bool) return [false, true][word];
  return selector.op === Op.uint ? word >>> 0 : word;
}

/**
 * All that follows from a union's discriminant; undefined when that is a problem.
 * It is kept in the union's `cases`, unless it is one of the countless that a default takes.
 */
export function findCase(table: Table, union: Entry, word: number): UnionCase | undefined {
  const chosen = discriminantOf(table, union.parts[0]!, word);
  const arm = table.arm(union, word);
  if (chosen === undefined || arm === undefined) return undefined;
  const found = { word, chosen, arm };
  if (typeof chosen !== 'number' || table.hasCase(union, word))
    union.cases!.set(word, found).set(chosen, found);
  return found;
}
