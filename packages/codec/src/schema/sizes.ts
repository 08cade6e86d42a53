import { armsOf, partsOf } from './shape.ts';
import type { XdrType } from './types.ts';

export const PRIMITIVE_SIZES = {
  void: 0,
  int: 4,
  uint: 4,
  bool: 4,
  enum: 4,
  float: 4,
  hyper: 8,
  uhyper: 8,
  double: 8,
  quadruple: 16,
} as const;

export const paddingAfter = (length: number): number => -length & 3;

export const padded = (length: number): number => length + paddingAfter(length);

function leastSize(type: XdrType, sizeOf: (part: XdrType) => number): number {
  switch (type.kind) {
    case 'alias':
      return sizeOf(type.target);
    case 'opaque':
    case 'string':
      return type.fixed ? padded(type.length) : 4;
    case 'array':
      if (!type.fixed) return 4;
      return type.length && capped(sizeOf(type.element), type.length);
    case 'struct':
      return capped(type.fields.reduce((sum, field) => sum + sizeOf(field.type), 0));
    case 'union': {
      const sizes = armsOf(type).map((arm) => (arm.field ? sizeOf(arm.field.type) : 0));
      const hasUnknownArm = sizes.length === 0 || !!type.undefinedLabels?.length;
      return 4 + sizes.reduce((a, b) => Math.min(a, b), hasUnknownArm ? 0 : Infinity);
    }
    case 'optional':
    case 'list':
    case 'undefined':
      return 4;
    default:
      return PRIMITIVE_SIZES[type.kind];
  }
}

// Keeps "too large" apart from Infinity, which means that a type contains itself.
function capped(size: number, times = 1): number {
  return size === Infinity ? size : Math.min(size * times, Number.MAX_SAFE_INTEGER);
}

/**
 * The fewest bytes each type can take; Infinity for a type that always contains itself.
 * `types` must come from `reachableTypes`.
 */
export function leastSizes(types: readonly XdrType[]): Map<XdrType, number> {
  const sizes = new Map<XdrType, number>();
  const users = new Map<XdrType, XdrType[]>(types.map((type) => [type, []]));
  for (const type of types) for (const part of partsOf(type)) users.get(part)!.push(type);

  const sizeOf = (type: XdrType): number => sizes.get(type) ?? Infinity;
  // A Set visits what is added during the loop, which makes it a queue without repeats.
  const waiting = new Set(types);
  for (const type of waiting) {
    waiting.delete(type);
    const size = leastSize(type, sizeOf);
    if (size < sizeOf(type)) for (const user of users.get(type)!) waiting.add(user);
    sizes.set(type, size);
  }
  return sizes;
}
