import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { fromBase64, fromHex, toBase64 } from '../../../../test-support/bytes.ts';
import * as corpus from '../../../../test-support/corpus.ts';
import * as source from '../../src/index.ts';
import {
  CODEC,
  errorOf,
  EVERYTHING,
  expectSameLayouts,
  REPOSITORY,
  run,
  schemaOf,
  scratchFolder,
  tsc,
  writeFiles,
} from './helpers.ts';

const { compileSpec, decode, encode, generateTypeScript } = source;

const scratch = scratchFolder();
const project = join(scratch, 'project');
const installed = join(project, 'node_modules/@xdray/codec');
const read = (...parts) => readFileSync(join(...parts), 'utf8');
const node = (folder, ...args) => String(run(folder, process.execPath, args));

// Neither DOM nor Node types, and no skipLibCheck.
const BARE = { module: 'nodenext', target: 'es2022', lib: ['es2022'] };

beforeAll(() => {
  // Packs a copy, so that the build leaves the checkout alone.
  const copy = join(scratch, 'codec');
  cpSync(CODEC, copy, { recursive: true, filter: (path) => path !== join(CODEC, 'dist') });
  const PATH = [join(REPOSITORY, 'node_modules/.bin'), process.env.PATH].join(delimiter);
  const npm = (folder, ...args) => run(folder, 'npm', args, { env: { ...process.env, PATH } });
  npm(copy, 'pack');
  const tarball = readdirSync(copy).find((name) => name.endsWith('.tgz'));
  writeFiles(project, { 'package.json': '{ "type": "module" }' });
  npm(project, 'install', '--offline', '--no-audit', '--no-fund', join(copy, tarball));
}, 300_000);

describe('the installed package', () => {
  test('stands alone, without the workbench', () => {
    const packages = readdirSync(join(project, 'node_modules'));
    expect(packages.filter((name) => !name.startsWith('.'))).toEqual(['@xdray']);
    expect(readdirSync(installed).sort()).toEqual(['LICENSE', 'README.md', 'dist', 'package.json']);
    expect(existsSync(join(installed, 'dist/workbench.js'))).toBe(false);
  });

  test('compiles a spec, then inspects, decodes and encodes', () => {
    const job = `
      import { compileSpec, decode, encode, inspect } from '@xdray/codec';
      const type = compileSpec([{ name: 't.x', text: 'struct t { string s<>; };' }]).schema.type('t');
      const bytes = Buffer.from('0000000161000000', 'hex');
      const value = decode(type, bytes);
      console.log(value, bytes.equals(encode(type, value)), inspect(type, bytes.subarray(0, 5)).problems[0].code);`;
    expect(node(project, '--input-type=module', '-e', job)).toBe("{ s: 'a' } true truncated\n");
  });

  test('infers values, and refuses wrong ones, for a bundler', () => {
    const folder = join(project, 'types');
    writeFiles(folder, { 'main.ts': read(CODEC, 'test/library/value-types.ts') });
    const options = { ...BARE, module: 'esnext', moduleResolution: 'bundler', noEmit: true };
    expect(() => tsc(folder, options, ['main.ts'])).not.toThrow();
  });
});

describe('the guide and the README', () => {
  const folder = join(project, 'docs');
  const guide = read(REPOSITORY, 'docs/library.md');
  const blocks = (guide + read(CODEC, 'README.md')).matchAll(/^```ts\n(.*?)^```/gms);
  const examples = [...blocks].map(([, code], i) => ({ name: `example-${i + 1}`, code }));

  beforeAll(() => {
    const [, spec] = /^```c file=post.x\n(.*?)^```/ms.exec(guide);
    const files = Object.fromEntries(examples.map(({ name, code }) => [`${name}.ts`, code]));
    writeFiles(folder, { ...files, 'post.ts': generateTypeScript(schemaOf(spec)) });
    const platform = { types: ['node'], typeRoots: [join(REPOSITORY, 'node_modules/@types')] };
    const options = { ...BARE, ...platform, lib: ['es2022', 'dom'], skipLibCheck: true };
    tsc(folder, options, Object.keys(files));
  }, 300_000);

  // What is printed stands in a comment after each console.log, or on the lines below it.
  test.each(examples)('$name prints what it says', ({ name, code }) => {
    const said = [...code.matchAll(/console\.log\(.*?\);\s(\/\/.*(?:\n\/\/.*)*)/g)];
    const expected = said.map(([, comment]) => `${comment.replace(/^\/\/ ?/gm, '')}\n`).join('');
    expect(expected).not.toBe('');
    expect(node(folder, `${name}.js`)).toBe(expected);
  });

  test('names every export', () => {
    const names = [...Object.keys(source), ...Object.keys(source.xdr)];
    expect(names.filter((name) => !new RegExp(`[\`.]${name}\\b`).test(guide))).toEqual([]);
  });
});

const HOSTILE = String.raw`
// */ export const escaped = 1; /* ${'\u2028 \u202e'} ${'`${x}`'}
const class = 1;
const class_ = 2;
const huge = 0xffffffffffffffff;
const words = "it's \" */ \\";
// @ts-expect-error
typedef int xdr;
typedef opaque Uint8Array[class_];
typedef Uint8Array XdrType<>;
typedef bool number;
enum null { __proto__ = 1, constructor = 2, same = 2, toString = 3 };
struct Object { xdr __proto__; number constructor; null new; };
struct huge { XdrType a; };
struct empty { void; };
union await switch (null this) { case __proto__: int __proto__; case same: int this; case 9: void; default: void; };
union signs switch (int n) { case -1: struct { enum { A = 1 } e<>; string s<>; } inner<>; case UNKNOWN: void; default: void; };
typedef nest *nest;
struct node { int v; node *next; };
struct holder { node *first; node only; absent *gone; opaque odd[SIZE]; u_int c; };
namespace a { struct t { int x; }; }
namespace b { struct t { a::t x; }; }
program import { version __proto__ { void delete(void) = 0; string both(int, node) = 1; } = 1; } = NO_NUMBER;`;

const USER = `
import { decode, encode } from '@xdray/codec';
import { user } from './supplied.js';
import { everything, paint } from './everything.js';

export const id: RegExp = decode(user, new Uint8Array([0, 0, 0, 1, 97, 0, 0, 0, 0, 0, 0, 0])).id;
export function wrong(value: everything): void {
  if (value.p.c === 'RED') value.p.gloss.toFixed();
  // @ts-expect-error
  value.p.gloss;
  // @ts-expect-error
  encode(paint, { c: 'YELLOW', gloss: 1 });
  // @ts-expect-error
  encode(everything, { ...value, h: 1 });
}`;

describe('generated modules', () => {
  const folder = join(project, 'generated');
  const families = corpus.corpusFolder('specs').filter((name) => !name.endsWith('.md'));
  const schemas = {
    hostile: schemaOf(HOSTILE),
    everything: schemaOf(EVERYTHING),
    empty: schemaOf(''),
    ...Object.fromEntries(families.map((f) => [f, compileSpec(corpus.corpusSpec(f)).schema])),
  };
  const load = (name) => import(pathToFileURL(join(folder, `${name}.js`)).href);

  async function expectSameTypes(name) {
    const exported = Object.entries(await load(name)).filter(([, item]) => item.kind);
    const { types } = schemas[name];
    const names = types.map((type) => type.name);
    // A list's node has the name of its struct, and its identifier says so.
    const twins = new Map(
      exported
        .filter(([key]) => !/_item(_\d+)?$/.test(key) || names.includes(key))
        .map(([, type]) => [type.name, type]),
    );
    expectSameLayouts(
      types,
      names.map((name) => twins.get(name)),
    );
  }

  beforeAll(() => {
    const user = schemaOf('struct user { pattern id; pattern *other; };');
    const files = {
      ...Object.fromEntries(
        Object.entries(schemas).map(([n, s]) => [`${n}.ts`, generateTypeScript(s)]),
      ),
      'user.ts': USER,
      'codec.ts': "export * from '@xdray/codec';",
      'pattern.ts': `import { xdr } from '@xdray/codec';
        export const pattern = xdr.convert(xdr.text(), { decode: (s) => new RegExp(s), encode: (r) => r.source });`,
      'supplied.ts': generateTypeScript(user, {
        codecModule: './codec.js',
        typeModules: { pattern: './pattern.js' },
      }),
    };
    writeFiles(folder, files);
    const fussy = { declaration: true, noUnusedLocals: true, verbatimModuleSyntax: true };
    tsc(folder, { ...BARE, ...fussy }, Object.keys(files));
  }, 300_000);

  test.each(['hostile', 'everything'])('%s has the types of its spec', expectSameTypes);

  test('hostile names and comments stay what they are', async () => {
    const module = await load('hostile');
    expect(module).toMatchObject({ class_: 2, class_2: 1, huge_2: 2n ** 64n - 1n });
    expect(module.words).toBe(schemas.hostile.constants.at(-1).value);
    expect(module.escaped).toBeUndefined();
    expect(read(folder, 'hostile.ts')).not.toMatch(/[\u2028\u202e]/);
    const value = decode(module.await_, fromHex('00000001 00000005'));
    expect(JSON.stringify(value)).toBe('{"this":"__proto__","__proto__":5}');
    const [{ procedures }] = Object.values(module.import_.versions);
    const call = encode(procedures.both.argument, { arg1: 1, arg2: { v: 2, next: [] } });
    expect([procedures.both.number, call]).toEqual([1, fromHex('00000001 00000002 00000000')]);
  });

  test('an undefined type comes from the module that the caller names', async () => {
    expect((await load('user')).id).toEqual(/a/);
    const options = { typeModules: { absnet: './a.js' } };
    expect(errorOf(() => generateTypeScript(schemas.hostile, options)).message).toContain('absent');
  });

  describe.skipIf(!corpus.hasCorpus)('from the corpus', () => {
    test('each family has the types of its spec', async () => {
      expect(families).toHaveLength(16);
      for (const family of families) await expectSameTypes(family);
    });

    test('the Stellar module round-trips every payload', async () => {
      const [module, codec] = [await load('stellar'), await load('codec')];
      const payloads = corpus.corpusJsonLines('stellar', 'payloads.jsonl');
      expect(payloads).toHaveLength(305);
      for (const { id, type, xdr } of payloads) {
        const generated = module[type === 'LedgerEntryData' ? 'LedgerEntry_data' : type];
        const value = codec.decode(generated, fromBase64(xdr));
        expect(toBase64(codec.encode(generated, value)), id).toBe(xdr);
      }
    });
  });
});
