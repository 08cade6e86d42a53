import { reachableTypes, shapeOf } from '../schema/shape.ts';
import { leastSizes } from '../schema/sizes.ts';
import type { Shape, XdrType } from '../schema/types.ts';
import {
  arrayBodies,
  enumBodies,
  listBodies,
  literal,
  optionalBodies,
  structBodies,
  unionBodies,
  type Bodies,
  type Links,
} from './bodies.ts';

// A switch on names tries them one by one, and engines do not optimise a very long function.
const MOST_CHOICES = 512;

const GIVING_UP: Bodies = { read: ['return r.giveUp();'], write: ['w.giveUp();'] };

/** The method of `CodeInput` and `CodeOutput` for a type with no parts, and its last argument. */
function leafCall(shape: Shape): [method: string, ...length: string[]] | undefined {
  switch (shape.kind) {
    case 'opaque':
    case 'string':
      return [
        shape.kind === 'opaque' && shape.fixed ? 'fixedOpaque' : shape.kind,
        literal(shape.length),
      ];
    case 'int':
    case 'uint':
    case 'hyper':
    case 'uhyper':
    case 'float':
    case 'double':
    case 'quadruple':
    case 'bool':
    case 'void':
      return [shape.kind];
    default:
      return undefined;
  }
}

function widthOf(shape: Shape): number {
  if (shape.kind === 'enum') return shape.members.length;
  if (shape.kind === 'struct') return shape.fields.length;
  if (shape.kind !== 'union') return 0;
  const cases = shape.arms.reduce((sum, arm) => sum + arm.cases.length, 0);
  return Math.max(cases, widthOf(shapeOf(shape.discriminant.type)));
}

/**
 * Writes a function that reads and one that writes for each type, as JavaScript or TypeScript.
 * They are named by number, as `read$7` and `write$7`. Conversions are not applied.
 * The only name that they take from outside is `xdr`, for `xdr.objectMaker`.
 */
export class Emitter implements Links {
  /** The shapes whose functions have been named, each with its number, in that order. */
  readonly numbers = new Map<Shape, number>();
  readonly #sizes: ReadonlyMap<XdrType, number>;
  readonly #typed: boolean;
  readonly #constants = new Map<string, string>();

  /** Any type that `roots` lead to can be asked for. */
  constructor(roots: readonly XdrType[], language: 'js' | 'ts') {
    this.#sizes = leastSizes(reachableTypes(roots));
    this.#typed = language === 'ts';
  }

  /** The names of a type's functions, which `source` will then define. */
  functionsOf(type: XdrType): { read: string; write: string } {
    const shape = shapeOf(type);
    if (!this.numbers.has(shape)) this.numbers.set(shape, this.numbers.size);
    const number = this.numbers.get(shape)!;
    return { read: `read$${number}`, write: `write$${number}` };
  }

  read(type: XdrType): string {
    const [method, ...length] = leafCall(shapeOf(type)) ?? [];
    return method
      ? `r.${method}(${length.join()})`
      : `${this.functionsOf(type).read}(r, depth + 1)`;
  }

  write(type: XdrType, value: string): string {
    const [method, ...length] = leafCall(shapeOf(type)) ?? [];
    if (method) return `w.${method}(${[value, ...length].join(', ')});`;
    return `${this.functionsOf(type).write}(w, ${value}, depth + 1);`;
  }

  keys(keys: readonly string[]): string {
    return this.#constant(
      'keys',
      `[${keys.map(literal).join(', ')}]${this.#typed ? ' as const' : ''}`,
    );
  }

  maker(keys: readonly string[]): string {
    const parameters = keys.map((_, i) => `v${i}`).join(', ');
    const body = keys.map((key, i) => ` this[${literal(key)}] = v${i};`).join('');
    return this.#constant('Make', `xdr.objectMaker(function (${parameters}) {${body} })`);
  }

  /** Defines the functions that were named and all that they call, but for those that `exist`. */
  source(exists: (shape: Shape) => boolean = () => false): string {
    const functions: string[] = [];
    // The map grows as the bodies name further functions.
    for (const shape of this.numbers.keys()) {
      if (exists(shape)) continue;
      const names = this.functionsOf(shape);
      const { read, write } = this.#bodiesOf(shape);
      functions.push(
        this.#function(names.read, { r: 'xdr.CodeInput', depth: 'number' }, 'unknown', read),
        this.#function(
          names.write,
          { w: 'xdr.CodeOutput', value: 'unknown', depth: 'number' },
          'void',
          write,
        ),
      );
    }
    const constants = [...this.#constants].map(([value, name]) => `const ${name} = ${value};`);
    return [...constants, ...functions].join('\n');
  }

  #constant(prefix: string, expression: string): string {
    const name = this.#constants.get(expression) ?? `${prefix}$${this.#constants.size}`;
    this.#constants.set(expression, name);
    return name;
  }

  #bodiesOf(shape: Shape): Bodies {
    if (leafCall(shape))
      return { read: [`return ${this.read(shape)};`], write: [this.write(shape, 'value')] };
    if (widthOf(shape) > MOST_CHOICES) return GIVING_UP;
    switch (shape.kind) {
      case 'enum':
        return enumBodies(shape);
      case 'struct':
        return structBodies(shape, this);
      case 'union':
        return unionBodies(shape, this);
      case 'optional':
        return optionalBodies(shape, this);
      case 'list':
        return listBodies(shape, this);
      case 'array':
        // Elements that take no bytes have a limit of their own.
        return this.#sizes.get(shape.element) === 0 ? GIVING_UP : arrayBodies(shape, this);
      default:
        return GIVING_UP;
    }
  }

  #function(
    name: string,
    parameters: Record<string, string>,
    result: string,
    body: readonly string[],
  ): string {
    const text = body.map((line) => `  ${line}\n`).join('');
    // The underscore is for the sake of `noUnusedParameters`.
    const code = text.replace(/'(?:[^'\\]|\\.)*'/g, '');
    const list = Object.entries(parameters).map(([parameter, type]) => {
      if (!this.#typed) return parameter;
      return `${code.includes(parameter) ? '' : '_'}${parameter}: ${type}`;
    });
    return `function ${name}(${list.join(', ')})${this.#typed ? `: ${result}` : ''} {\n${text}}`;
  }
}
