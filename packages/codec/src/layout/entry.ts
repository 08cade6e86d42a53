import { isNestedOptional, shapeOf } from '../schema/shape.ts';
import type { Conversion, Field, Shape, XdrType } from '../schema/types.ts';
import { opOf } from './ops.ts';

const NONE: never[] = [];

export type PlainObjectMaker = new () => Record<string, unknown>;

/** A type as the codec's loops want it: one class for all kinds, so their reads stay monomorphic. */
export class Entry {
  readonly id: number;
  readonly type: XdrType;
  readonly shape: Shape;
  readonly op: number;
  readonly leastSize: number;
  /** The fixed length or the bound. */
  readonly length: number;
  /** An optional of an optional, whose present value is wrapped in an array of one. */
  readonly wraps: boolean;
  /** Outermost first. */
  conversions: readonly Conversion[] | undefined = undefined;
  /** A struct's fields, or a union's discriminant. */
  fields: readonly Field[] = NONE;
  /** The names of `fields`, or of an enum's members. */
  keys: readonly string[] = NONE;
  /** The types of `fields`, or the one type of the elements. */
  parts: readonly Entry[] = NONE;
  /** An enum's values by name. */
  values: ReadonlyMap<string, number> | undefined = undefined;

  /** Makes the object for a struct or union; set when the first is decoded. */
  PlainObject: PlainObjectMaker | undefined = undefined;

  constructor(id: number, type: XdrType, leastSize: number) {
    this.id = id;
    this.type = type;
    this.shape = shapeOf(type);
    this.op = opOf(this.shape);
    this.leastSize = leastSize;
    this.length = 'length' in this.shape ? this.shape.length : 0;
    this.wraps = isNestedOptional(this.shape);
  }
}

export interface ArmEntry {
  readonly field: Field;
  readonly key: string;
  readonly entry: Entry;
  PlainObject: PlainObjectMaker | undefined;
}
