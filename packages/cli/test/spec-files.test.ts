import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { readSpec } from '../src/spec-files.ts';

/** Writes the files to a scratch folder, and reads the spec that `paths` name in it. */
async function read(files, paths, defines?) {
  const folder = mkdtempSync(join(tmpdir(), 'xdray-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries<string>(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  const { schema, diagnostics } = await readSpec(
    paths.map((path) => join(folder, path)),
    defines,
  );
  return { names: schema.types.map(({ name }) => name), diagnostics };
}

const MAIN = '#include "types.x"\nstruct top { id_t2 id; };';

test('an include loads the file beside it', async () => {
  const files = { 'inc/main.x': MAIN, 'inc/types.x': 'typedef int id_t2;' };
  expect(await read(files, ['inc/main.x'])).toEqual({ names: ['top', 'id_t2'], diagnostics: [] });
});

test('a file that was named is taken in place of the one beside', async () => {
  const files = { 'main.x': MAIN, 'types.x': '@', 'new/types.x': 'typedef hyper id_t2;' };
  expect((await read(files, ['main.x', 'new/types.x'])).diagnostics).toEqual([]);
});

test('files that include each other are read once', async () => {
  const files = {
    'a.x': '#include "sub/b.x"\ntypedef int a;',
    'sub/b.x': '#include "../a.x"\n#include "./b.x"\ntypedef a b;',
  };
  expect(await read(files, ['a.x'])).toEqual({ names: ['a', 'b'], diagnostics: [] });
});

test('only the includes in force are loaded', async () => {
  const files = {
    'main.x': '#include "set.x"\n#ifdef NEW\n#include "new.x"\n#else\n#include "old.x"\n#endif',
    'set.x': '#define NEW',
    'new.x': 'typedef hyper wide;',
    'old.x': 'typedef int narrow;',
  };
  expect((await read(files, ['main.x'])).names).toEqual(['wide']);
});

test('a missing file is named, unless it is a C header', async () => {
  const { diagnostics } = await read({ 'main.x': `#include <rpc/types.h>\n${MAIN}` }, ['main.x']);
  expect(diagnostics).toMatchObject([
    { severity: 'warning', line: 2, message: expect.stringMatching(/no file .*types\.x to incl/) },
    { message: 'the type "id_t2" is not defined' },
  ]);
});

test('too many includes are refused', async () => {
  const chain = Array.from({ length: 300 }, (_, i) => [`${i}.x`, `#include "${i + 1}.x"`]);
  await expect(read(Object.fromEntries(chain), ['0.x'])).rejects.toThrow('limit of 256 files');
});

test('a folder stands for its .x and .xg files', async () => {
  const files = { 'a.x': 'typedef int a;', 'b.xg': 'typedef int b;', 'c.txt': 'typedef int c;' };
  expect((await read(files, ['.'])).names).toEqual(['a', 'b']);
});
