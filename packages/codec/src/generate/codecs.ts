import { typeName } from '../schema/labels.ts';
import type { UnionArm, UnionType, XdrType } from '../schema/types.ts';
import type { Scope } from './scope.ts';
import { block, braces, quoted, valueKey } from './syntax.ts';
import { variantsOf } from './variants.ts';

const call = (name: string, ...parts: (string | undefined)[]): string =>
  `xdr.${name}(${parts.filter((part) => part !== undefined).join(', ')})`;

function unionCodec(union: UnionType, scope: Scope): string {
  const armCodec = ({ field }: UnionArm): string =>
    field ? braces([`${valueKey(field.name)}: ${codecOf(field.type, scope)}`], ',') : 'xdr.void';
  const { cases, otherwise } = variantsOf(union);
  const arms = cases.flatMap(({ arm, selectors = [] }) => {
    const codec = armCodec(arm);
    return selectors.map((selector) => `${valueKey(String(selector))}: ${codec}`);
  });
  const { name, type } = union.discriminant;
  const defaultArm = otherwise && armCodec(otherwise.arm);
  return call('union', quoted(name), codecOf(type, scope), block(arms, ','), defaultArm);
}

function definition(type: XdrType, scope: Scope): string {
  switch (type.kind) {
    case 'alias':
      return codecOf(type.target, scope);
    case 'enum': {
      const members = type.members.map(({ name, value }) => `${valueKey(name)}: ${value}`);
      return call('enum', block(members, ','));
    }
    case 'struct': {
      const fields = type.fields.map((f) => `${valueKey(f.name)}: ${codecOf(f.type, scope)}`);
      return call('struct', block(fields, ','));
    }
    case 'union':
      return unionCodec(type, scope);
    case 'opaque':
    case 'string':
      return call(type.fixed ? 'fixedOpaque' : type.kind, scope.lengthOf(type));
    case 'array': {
      const element = codecOf(type.element, scope);
      return call(type.fixed ? 'fixedArray' : 'array', element, scope.lengthOf(type));
    }
    case 'optional':
    case 'list':
      return call(type.kind, codecOf(type.element, scope));
    case 'undefined':
      return scope.importFor(type) ?? call('missing', quoted(type.missing));
    default:
      return `xdr.${type.kind}`;
  }
}

/** An expression whose value is the type. */
export function codecOf(type: XdrType, scope: Scope): string {
  const name = scope.nameOf(type);
  if (!name) return definition(type, scope);
  return scope.written.has(type) ? name : call('lazy', `() => ${name}`);
}

export function codecDeclaration(type: XdrType, scope: Scope): string {
  const name = scope.nameOf(type)!;
  const codec = call('named', quoted(typeName(type)), definition(type, scope));
  scope.written.add(type);
  return `export const ${name}: XdrType<${name}> = ${codec};`;
}
