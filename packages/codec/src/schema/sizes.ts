import { MinHeap } from './min-heap.ts';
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

/** The parts whose sizes add up to a type's own; for a union, those of which the least counts. */
function sizedParts(type: XdrType): XdrType[] {
  return type.kind === 'union' ? partsOf(type).slice(1) : partsOf(type);
}

/**
 * The fewest bytes each type can take; Infinity for a type that always contains itself.
 * `types` must come from `reachableTypes`.
 *
 * Types are settled from the smallest up, as in Dijkstra's search for shortest paths: a union as
 * soon as one arm is, any other type when all its parts are. So each is worked out once or twice.
 */
export function leastSizes(types: readonly XdrType[]): Map<XdrType, number> {
  const sizes = new Map<XdrType, number>(types.map((type) => [type, Infinity]));
  const sizeOf = (type: XdrType): number => sizes.get(type)!;
  const users = new Map<XdrType, { type: XdrType; waitingFor: number }[]>();
  const ready = new MinHeap<XdrType>();
  for (const type of types) {
    const size = leastSize(type, () => Infinity);
    if (size < Infinity) {
      ready.push(size, type);
      continue;
    }
    const parts = sizedParts(type);
    const user = { type, waitingFor: type.kind === 'union' ? 1 : parts.length };
    for (const part of parts) {
      if (users.has(part)) users.get(part)!.push(user);
      else users.set(part, [user]);
    }
  }
  for (let next = ready.pop(); next; next = ready.pop()) {
    sizes.set(next.item, next.key);
    for (const user of users.get(next.item) ?? [])
      if (--user.waitingFor === 0) ready.push(leastSize(user.type, sizeOf), user.type);
  }
  return sizes;
}
