import type { XdrType } from '@xdray/codec';
import {
  armsOf,
  leastSizes,
  padded,
  partsOnTheWire,
  PRIMITIVE_SIZES,
  reachableTypes,
  UNBOUNDED,
  whyUndefined,
  type Extent,
} from '@xdray/codec/schema';
import { formatCount, plural } from '@xdray/codec/text';

const mostItems = ({ fixed, length }: Extent): number =>
  !fixed && length === UNBOUNDED ? Infinity : length;

// Any number of empty items is empty, and so are no items of any size.
const times = (count: number, size: number): number => (count && size ? count * size : 0);

function mostSize(type: XdrType, sizeOf: (part: XdrType) => number): number {
  switch (type.kind) {
    case 'alias':
      return sizeOf(type.target);
    case 'opaque':
    case 'string':
      return (type.fixed ? 0 : 4) + padded(mostItems(type));
    case 'array':
      return (type.fixed ? 0 : 4) + times(mostItems(type), sizeOf(type.element));
    case 'struct':
      return type.fields.reduce((sum, field) => sum + sizeOf(field.type), 0);
    case 'union':
      return armsOf(type).reduce(
        (most, { field }) => Math.max(most, 4 + (field ? sizeOf(field.type) : 0)),
        4,
      );
    case 'optional':
      return 4 + sizeOf(type.element);
    case 'list':
    case 'undefined':
      return Infinity;
    default:
      return PRIMITIVE_SIZES[type.kind];
  }
}

/** A type's size on the wire, as a sentence. */
export function describeSize(type: XdrType): string {
  const types = reachableTypes([type], partsOnTheWire);
  const unknown = types.find((part) => part.kind === 'undefined');
  if (unknown) return `Size unknown: ${whyUndefined(unknown)}`;

  const mosts = new Map<XdrType, number>();
  // Parts come before wholes, so a part that has no size yet contains itself.
  const mostOf = (part: XdrType): number => mosts.get(part) ?? Infinity;
  for (const part of types) mosts.set(part, mostSize(part, mostOf));
  const most = mostOf(type);
  const least = leastSizes(reachableTypes([type])).get(type)!;

  if (least >= Number.MAX_SAFE_INTEGER) return 'Too large for any wire';
  if (least === most) return `${plural(least, 'byte')} on the wire, fixed`;
  if (most <= Number.MAX_SAFE_INTEGER)
    return `${formatCount(least)} to ${plural(most, 'byte')} on the wire`;
  const bound = most === Infinity ? 'unbounded' : 'and up to petabytes or more';
  return `At least ${plural(least, 'byte')} on the wire, ${bound}`;
}
