/** A stretch of one line of a spec. Lines and columns count from 1; `endColumn` is exclusive. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endColumn: number;
}

/** What a spec says about a thing, beside its layout. */
export interface Documented {
  readonly place?: Place;
  readonly comment?: string;
}

interface TypeBase extends Documented {
  /** Set on types that a spec defines by name. */
  readonly name?: string;
  /** Set on anonymous structs, unions and enums: where they stand, as `LedgerEntry.data`. */
  readonly path?: string;
}

export type PrimitiveKind =
  'int' | 'uint' | 'hyper' | 'uhyper' | 'float' | 'double' | 'quadruple' | 'bool' | 'void';

export interface PrimitiveType extends TypeBase {
  readonly kind: PrimitiveKind;
  /** `short` where a spec writes `unsigned short`, and so on. It is a whole word on the wire. */
  readonly cName?: string;
}

export interface EnumMember extends Documented {
  readonly name: string;
  readonly value: number;
}

export interface EnumType extends TypeBase {
  readonly kind: 'enum';
  readonly members: readonly EnumMember[];
}

/** `[length]` when fixed, else `<length>`. */
export interface Extent {
  readonly fixed: boolean;
  /** The exact length, or the most allowed: 2^32 - 1 when the spec gives no bound. */
  readonly length: number;
  /** The length as the spec writes it, when that is a name. */
  readonly lengthName?: string;
}

export interface BytesType extends TypeBase, Extent {
  readonly kind: 'opaque' | 'string';
}

export interface ArrayType extends TypeBase, Extent {
  readonly kind: 'array';
  readonly element: XdrType;
}

export interface OptionalType extends TypeBase {
  readonly kind: 'optional';
  readonly element: XdrType;
}

/** A linked list: each element follows a 1, and a 0 ends it. The element has no link field. */
export interface ListType extends TypeBase {
  readonly kind: 'list';
  readonly element: XdrType;
}

export interface Field extends Documented {
  /** The key in values and paths. */
  readonly name: string;
  readonly type: XdrType;
}

export interface StructType extends TypeBase {
  readonly kind: 'struct';
  readonly fields: readonly Field[];
}

export interface UnionCase {
  readonly value: number;
  /** As the spec writes it. */
  readonly label: string;
}

export interface UnionArm extends Documented {
  /** Empty for the default arm. */
  readonly cases: readonly UnionCase[];
  /** Absent for `void`. */
  readonly field?: Field;
}

export interface UnionType extends TypeBase {
  readonly kind: 'union';
  readonly discriminant: Field;
  readonly arms: readonly UnionArm[];
  readonly defaultArm?: UnionArm;
  /** Case labels whose value the spec does not give. */
  readonly undefinedLabels?: readonly string[];
}

/** Turns the plain value of a type into a program's own, and back. Either side may throw. */
export interface Conversion {
  decode(plain: unknown): unknown;
  encode(value: unknown): unknown;
}

/** A typedef. */
export interface AliasType extends TypeBase {
  readonly kind: 'alias';
  readonly target: XdrType;
  /** Applies to values only; JSON always has the plain form. */
  readonly conversion?: Conversion;
}

/** Stands where the layout is not known. Reaching it in a value is an error. */
export interface UndefinedType extends TypeBase {
  readonly kind: 'undefined';
  /** The name that the spec does not define, or whose definition has an error. */
  readonly missing: string;
  readonly hasError?: boolean;
}

/** A type with its typedefs seen through. */
export type Shape =
  | PrimitiveType
  | EnumType
  | BytesType
  | ArrayType
  | OptionalType
  | ListType
  | StructType
  | UnionType
  | UndefinedType;

declare const valueType: unique symbol;

/** An XDR type, as data. `T` is the type of its values, where that is known. */
export type XdrType<T = unknown> = (Shape | AliasType) & { readonly [valueType]?: T };

export interface Procedure extends Documented {
  readonly name: string;
  /** Undefined when the spec gives it as a name that it does not define. */
  readonly number: number | undefined;
  /** Several arguments are one struct, since that is how they lie on the wire. */
  readonly argument: XdrType;
  readonly result: XdrType;
}

export interface ProgramVersion extends Documented {
  readonly name: string;
  readonly number: number | undefined;
  readonly procedures: readonly Procedure[];
}

export interface Program extends Documented {
  readonly name: string;
  readonly number: number | undefined;
  readonly versions: readonly ProgramVersion[];
}

export const UNBOUNDED = 0xffff_ffff;
