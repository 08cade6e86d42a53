import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { afterAll, expect } from 'vitest';
import { compileSpec, XdrError } from '../../src/index.ts';
import { isNestedOptional, shapeOf } from '../../src/schema/shape.ts';

export const CODEC = fileURLToPath(new URL('../..', import.meta.url));
export const REPOSITORY = join(CODEC, '../..');

/** A folder outside the checkout that goes when the test file ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'xdray-library-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function writeFiles(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

/** The output of a program that must succeed. */
export function run(cwd, command, args, options = {}) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, ...options });
  if (status !== 0) throw new Error(`${command} failed: ${error ?? ''}\n${stdout}\n${stderr}`);
  return stdout;
}

export function tsc(folder, compilerOptions, files) {
  const config = { compilerOptions: { strict: true, types: [], ...compilerOptions }, files };
  writeFiles(folder, { 'tsconfig.json': JSON.stringify(config) });
  run(folder, process.execPath, [join(REPOSITORY, 'node_modules/typescript/bin/tsc')]);
}

export function schemaOf(text) {
  const { schema, diagnostics } = compileSpec([{ name: 'test.x', text }]);
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  return schema;
}

export function errorOf(action) {
  try {
    action();
  } catch (error) {
    expect(error).toBeInstanceOf(XdrError);
    return error;
  }
  throw new Error('nothing was thrown');
}

export async function collect(items) {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}

export const concat = (pieces) => new Uint8Array(Buffer.concat(pieces));

export function* chunksOf(bytes, size) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

/** What decides a type's bytes and values, and the types that it leads to. */
function describeShape(shape) {
  const cases = shape.arms?.flatMap(({ cases, field }) => cases.map(({ value }) => [value, field]));
  const trustsDefault = shape.defaultArm && !shape.undefinedLabels?.length;
  const parts = {
    struct: () => shape.fields.map((field, i) => [i, field]),
    union: () => [
      ['switch', shape.discriminant],
      ...cases.sort(([a], [b]) => a - b),
      ...(trustsDefault ? [['default', shape.defaultArm.field]] : []),
    ],
  }[shape.kind]?.() ?? [[0, shape.element && { type: shape.element }]];
  const members = shape.members?.map(({ name, value }) => [name, value]);
  const keys = parts.map(([key, field]) => [key, field?.name]);
  return {
    text: JSON.stringify([shape.kind, shape.fixed, shape.length, members, keys]),
    types: parts.flatMap(([, field]) => field?.type ?? []),
  };
}

export function expectSameLayouts(expected, found) {
  const waiting = expected.map((type, i) => [type, found[i], type.name]);
  const compared = new Map();
  for (const [a, b, name] of waiting) {
    expect(b, name).toBeDefined();
    const shapes = [shapeOf(a), shapeOf(b)];
    if (!compared.has(shapes[0])) compared.set(shapes[0], new Set());
    if (compared.get(shapes[0]).has(shapes[1])) continue;
    compared.get(shapes[0]).add(shapes[1]);
    if (shapes.every(({ kind }) => kind === 'undefined')) continue;
    const [wanted, got] = shapes.map(describeShape);
    expect(got.text, name).toBe(wanted.text);
    wanted.types.forEach((type, i) => waiting.push([type, got.types[i], type.name ?? name]));
  }
}

const LEAVES = {
  int: fc.integer(),
  uint: fc.integer({ min: 0, max: 2 ** 32 - 1 }),
  hyper: fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
  uhyper: fc.bigInt(0n, 2n ** 64n - 1n),
  float: fc.float(),
  double: fc.double(),
  bool: fc.boolean(),
};

function unionValues({ discriminant, arms, defaultArm }, values) {
  const selector = shapeOf(discriminant.type);
  const numberOf = (value) => selector.members?.find((m) => m.name === value).value ?? +value;
  const valueOf = (number) =>
    selector.members?.find((m) => m.value === number).name ??
    (selector.kind === 'bool' ? number === 1 : number);
  const named = fc.constantFrom(...arms.flatMap(({ cases }) => cases.map((c) => valueOf(c.value))));
  return (defaultArm ? fc.oneof(named, values(selector)) : named).chain((value) => {
    const arm = arms.find(({ cases }) => cases.some((c) => c.value === numberOf(value)));
    const { field } = arm ?? defaultArm;
    const chosen = { [discriminant.name]: value };
    if (!field) return fc.constant(chosen);
    return values(field.type).map((inner) => ({ ...chosen, [field.name]: inner }));
  });
}

/** Random values of a compiled type. `byName` overrides those of some typedefs. */
export function valuesOf(type, byName = {}, depth = 4) {
  if (byName[type.name]) return byName[type.name];
  if (type.kind === 'alias') return valuesOf(type.target, byName, depth);
  const values = (part) => valuesOf(part, byName, depth - 1);
  const sizes = type.fixed
    ? { minLength: type.length, maxLength: type.length }
    : { maxLength: Math.min(type.length ?? 4, 9) };
  switch (type.kind) {
    case 'enum':
      return fc.constantFrom(...type.members.map(({ name }) => name));
    case 'opaque':
      return fc.uint8Array(sizes);
    case 'string':
      return fc
        .string({ unit: fc.constantFrom(...'aZ "\\\né€😀'), ...sizes })
        .filter((text) => Buffer.byteLength(text) <= type.length);
    case 'struct':
      return fc
        .tuple(...type.fields.map((field) => values(field.type)))
        .map((all) => Object.fromEntries(type.fields.map(({ name }, i) => [name, all[i]])));
    case 'union':
      return unionValues(type, values);
    case 'optional':
      if (depth <= 0) return fc.constant(null);
      return fc.option(values(type.element).map((v) => (isNestedOptional(type) ? [v] : v)));
    case 'array':
    case 'list':
      return depth <= 0 && !type.fixed ? fc.constant([]) : fc.array(values(type.element), sizes);
    default:
      return LEAVES[type.kind];
  }
}

/** Every kind of type that rpcgen takes, which is all but quadruple. */
export const EVERYTHING = `
const FEW = 3;
enum colour { RED = 2, YELLOW = 3, BLUE = -5 };
typedef opaque digest[5];
typedef string label<12>;
struct point { int x; unsigned int y; };
typedef point *maybe_point;
struct entry { label name; hyper size; entry *next; };
struct tree { tree *left; tree *right; int leaf; };
union paint switch (colour c) { case RED: case BLUE: double gloss; default: void; };
union reply switch (int status) { case 0: point at; case -1: void; default: label why; };
union flagged switch (bool on) { case TRUE: unsigned hyper since; case FALSE: void; };
union wide switch (unsigned int n) { case 4000000000: digest d; case 1: int few<FEW>; };
struct narrow {
  char c; u_char uc; short s; u_short us; long l; u_long ul;
  int8_t i8; uint8_t u8; int16_t i16; uint16_t u16;
  int32_t i32; uint32_t u32; int64_t i64; uint64_t u64;
};
struct everything {
  int i; unsigned int u; hyper h; unsigned hyper uh; float f; double d; bool b; colour c;
  digest fixed; opaque bytes<>; opaque bounded<6>; string text<>; label name;
  point corners[FEW]; float samples<>; label names<FEW>;
  point *origin; maybe_point *twice; entry *entries; tree root;
  paint p; reply replies<>; flagged flag; wide w; narrow n;
};`;
