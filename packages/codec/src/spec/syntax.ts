import type { PrimitiveKind } from '../schema/types.ts';
import type { Expression, NameUse } from './expression.ts';
import type { Token } from './token.ts';

/** Something with a name in the text. */
export interface NamedSyntax {
  readonly name: Token;
  readonly comment?: string;
}

export interface MemberSyntax extends NamedSyntax {
  readonly value?: Expression;
}

export interface ArmSyntax {
  readonly opening: Token;
  readonly labels: Expression[];
  readonly isDefault: boolean;
  readonly field?: FieldSyntax;
  readonly comment?: string;
}

export interface ExtentSyntax {
  readonly fixed: boolean;
  readonly length?: Expression;
}

export type BodySyntax = { readonly token: Token } & (
  | { readonly kind: 'enum'; readonly members: MemberSyntax[] }
  | { readonly kind: 'struct'; readonly fields: FieldSyntax[] }
  | { readonly kind: 'union'; readonly discriminant: FieldSyntax; readonly arms: ArmSyntax[] }
);

export type TypeSyntax =
  | BodySyntax
  | { readonly kind: 'primitive'; readonly primitive: PrimitiveKind; readonly cName?: string }
  | { readonly kind: 'reference'; readonly use: NameUse }
  | { readonly kind: 'bytes'; readonly bytes: 'opaque' | 'string'; readonly extent: ExtentSyntax }
  | { readonly kind: 'array'; readonly element: TypeSyntax; readonly extent: ExtentSyntax }
  | { readonly kind: 'optional'; readonly element: TypeSyntax };

export interface FieldSyntax extends NamedSyntax {
  readonly type: TypeSyntax;
}

export interface NumberedSyntax extends NamedSyntax {
  readonly value: Expression;
}

export interface ProcedureSyntax extends NumberedSyntax {
  readonly parameters: { readonly name?: Token; readonly type: TypeSyntax }[];
  readonly result: TypeSyntax;
}

export interface VersionSyntax extends NumberedSyntax {
  readonly procedures: ProcedureSyntax[];
}

export type DefinitionBody =
  | { readonly kind: 'const'; readonly value: Expression | string }
  | { readonly kind: 'typedef'; readonly type: TypeSyntax }
  /** A struct, union or enum with a name. */
  | { readonly kind: 'body'; readonly type: BodySyntax }
  | { readonly kind: 'program'; readonly value: Expression; readonly versions: VersionSyntax[] };

export type Definition = DefinitionBody &
  NamedSyntax & {
    /** The enclosing namespaces, each followed by `::`. */
    readonly scope: string;
    readonly tokens: readonly Token[];
    /** Part of it could not be read, so its layout is not to be trusted. */
    readonly broken: boolean;
  };

/** The members of every enum in a type, however deep it is written. */
export function enumsIn(type: TypeSyntax): MemberSyntax[][] {
  switch (type.kind) {
    case 'enum':
      return [type.members];
    case 'struct':
      return type.fields.flatMap((field) => enumsIn(field.type));
    case 'union':
      return [type.discriminant, ...type.arms.flatMap((arm) => arm.field ?? [])].flatMap((field) =>
        enumsIn(field.type),
      );
    case 'array':
    case 'optional':
      return enumsIn(type.element);
    default:
      return [];
  }
}
