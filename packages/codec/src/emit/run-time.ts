import { compiled, type Table } from '../layout/table.ts';
import { shapeOf } from '../schema/shape.ts';
import type { XdrType } from '../schema/types.ts';
import { Code, objectMaker } from './code.ts';
import { Emitter } from './emitter.ts';
import { shortcuts, type Shortcut } from './registry.ts';

// Making a type's code and warming it up costs about as much as this many bytes on the general path.
const COST_OF_A_TYPE = 1024;
const LEAST_COST = 64 * COST_OF_A_TYPE;
// A call on the general path costs as much as this many bytes, however small the value.
const COST_OF_A_CALL = 256;

/** The bytes that the types of each table have put through the general path. */
const work = new WeakMap<Table, number>();
let isForbidden = false;

type Link = (
  xdr: { objectMaker: typeof objectMaker },
  known: readonly (Shortcut | undefined)[],
) => Pick<Code, 'read' | 'write'>[];

/** Makes code for a type and all that it leads to, which must have no conversions. */
export function makeCode(type: XdrType): void {
  const emitter = new Emitter([type], 'js');
  emitter.functionsOf(type);
  const source = emitter.source((shape) => shortcuts.has(shape));
  const shapes = [...emitter.numbers.keys()];
  const known = shapes.map((shape) => shortcuts.get(shape));
  const pairs = shapes.map((shape) => {
    const { read, write } = emitter.functionsOf(shape);
    return `{ read: ${read}, write: ${write} }`;
  });
  const imports = pairs.map((pair, i) => (known[i] ? `const ${pair} = known[${i}];\n` : ''));
  const text = `'use strict';\n${imports.join('')}${source}\nreturn [${pairs.join(', ')}];`;
  // eslint-disable-next-line no-new-func, @typescript-eslint/no-implied-eval
  const link = new Function('xdr', 'known', text) as Link;
  link({ objectMaker }, known).forEach(({ read, write }, i) =>
    shortcuts.set(shapes[i]!, new Code(read, write)),
  );
  shortcuts.set(type, shortcuts.get(shapeOf(type))!);
}

/** Counts a use of the general path, and makes the type's code once that pays. */
export function makeCodeWhenWorthIt(type: XdrType, size: number): void {
  const { table } = compiled(type);
  // Giving up halfway would run a program's own conversions twice.
  if (isForbidden || table.hasConversions) return;
  const done = (work.get(table) ?? 0) + size + COST_OF_A_CALL;
  work.set(table, done);
  if (done < LEAST_COST + table.entries.length * COST_OF_A_TYPE) return;
  try {
    makeCode(type);
  } catch (error) {
    // As under `node --disallow-code-generation-from-strings`.
    if (!(error instanceof EvalError)) throw error;
    isForbidden = true;
  }
}
