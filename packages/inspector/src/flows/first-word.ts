import { MAX_FOUND_LENGTH } from '@xdray/capture';
import type { XdrType } from '@xdray/codec';
import { armFor, memberFor, shapeOf, type Shape } from '@xdray/codec/schema';

/** The shape of what a value begins with, inside any structs. */
export function firstShape(type: XdrType): Shape {
  let shape = shapeOf(type);
  for (const seen = new Set(); shape.kind === 'struct' && shape.fields[0] && !seen.has(shape);) {
    seen.add(shape);
    shape = shapeOf(shape.fields[0].type);
  }
  return shape;
}

/** A quick test that every sound value's first word passes, and most other words do not. */
export function firstWordTest(type: XdrType): (word: number) => boolean {
  const shape = firstShape(type);
  switch (shape.kind) {
    case 'enum':
      return (word) => memberFor(shape, word) !== undefined;
    case 'union': {
      const isSelector = firstWordTest(shape.discriminant.type);
      return (word) => isSelector(word) && !!(armFor(shape, word) ?? armFor(shape, word >>> 0));
    }
    case 'bool':
    case 'optional':
    case 'list':
      return (word) => word === 0 || word === 1;
    case 'string':
    case 'opaque':
    case 'array':
      return 'fixed' in shape && shape.fixed
        ? () => true
        : (word) => word >>> 0 <= MAX_FOUND_LENGTH;
    default:
      return () => true;
  }
}
