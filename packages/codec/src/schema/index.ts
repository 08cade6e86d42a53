// Reflection on compiled types, and paths into their values. Not published.
export { formatPath, samePath, startsWithPath } from '../path.ts';
export { selectorLabel, typeLabel, typeName, whyUndefined } from './labels.ts';
export {
  armFor,
  armsOf,
  memberFor,
  namesOf,
  partsOnTheWire,
  reachableTypes,
  shapeOf,
} from './shape.ts';
export { leastSizes, padded, paddingAfter, PRIMITIVE_SIZES } from './sizes.ts';
export {
  UNBOUNDED,
  type Documented,
  type EnumMember,
  type EnumType,
  type Extent,
  type Field,
  type OptionalType,
  type Shape,
  type UnionType,
} from './types.ts';
