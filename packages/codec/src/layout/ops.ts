import type { Shape } from '../schema/types.ts';

/*
 * What the walker does at a step. The switches in the hot loops spell these as literals checked
 * with `satisfies`, because the engine builds a jump table only from literal cases.
 */
export const Op = {
  int: 0,
  uint: 1,
  float: 2,
  hyper: 3,
  uhyper: 4,
  double: 5,
  quadruple: 6,
  void: 7,
  fixedOpaque: 8,
  opaque: 9,
  string: 10,
  bool: 11,
  enum: 12,
  struct: 13,
  union: 14,
  optional: 15,
  fixedArray: 16,
  array: 17,
  list: 18,
  undefined: 19,
  /** The open struct, union or optional is complete. */
  close: 20,
  nextElement: 21,
  nextEntry: 22,
  finish: 23,
} as const;

export type Op = typeof Op;

/** A step is a type's id above an op. */
export const OP_BITS = 5;

/** Whether it begins with a count of its bytes. */
export const hasLength = ({ op }: { op: number }): boolean => op === Op.opaque || op === Op.string;

export function opOf(shape: Shape): number {
  if (shape.kind === 'opaque' && shape.fixed) return Op.fixedOpaque;
  if (shape.kind === 'array' && shape.fixed) return Op.fixedArray;
  return Op[shape.kind];
}
