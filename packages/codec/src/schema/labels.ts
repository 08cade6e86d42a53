import { memberFor, shapeOf } from './shape.ts';
import { UNBOUNDED, type Extent, type UndefinedType, type XdrType } from './types.ts';

const SPELLED_OUT: Partial<Record<XdrType['kind'], string>> = {
  uint: 'unsigned int',
  uhyper: 'unsigned hyper',
};

export function extentLabel({ fixed, length, lengthName }: Extent, byName = false): string {
  const number = length === UNBOUNDED && !fixed ? undefined : length;
  const size = byName ? (lengthName ?? number) : number;
  return fixed ? `[${size}]` : `<${size ?? ''}>`;
}

/**
 * A type as a spec would refer to it: `route`, `string<32>`, `bool *`.
 * With `byName`, a bound keeps the name it has in the spec.
 */
export function typeLabel(type: XdrType, byName = false): string {
  if (type.name) return type.name;
  switch (type.kind) {
    case 'alias':
      return typeLabel(type.target, byName);
    case 'opaque':
    case 'string':
      return type.kind + extentLabel(type, byName);
    case 'array':
      return typeLabel(type.element, byName) + extentLabel(type, byName);
    case 'optional':
    case 'list':
      return `${typeLabel(type.element, byName)} *`;
    case 'undefined':
      return type.missing;
    default:
      return SPELLED_OUT[type.kind] ?? type.kind;
  }
}

/** The name under which a schema finds the type, or else its label. */
export function typeName(type: XdrType): string {
  return type.name ?? type.path ?? typeLabel(type);
}

export function whyUndefined({ missing, hasError }: UndefinedType): string {
  return `${missing} ${hasError ? 'has an error' : 'is not defined'}`;
}

/** A value of an enum, bool or integer type, as a reader knows it. */
export function selectorLabel(type: XdrType, value: number): string {
  const shape = shapeOf(type);
  if (shape.kind === 'enum') return memberFor(shape, value)?.name ?? String(value);
  if (shape.kind === 'bool' && value >>> 1 === 0) return value ? 'true' : 'false';
  return String(value);
}
