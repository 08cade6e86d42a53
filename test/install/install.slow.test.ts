import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, it } from 'vitest';
import {
  PARCEL,
  PARCEL_HEX,
  PARCEL_SPEC,
  repository,
  serve,
} from '../../packages/cli/test/command.ts';

const scratch = mkdtempSync(join(tmpdir(), 'xdray-install-'));
const copy = join(scratch, 'copy');
// npm and git pass the place of this checkout down to what they run.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_config_local_prefix|NODE_ENV|GIT_(DIR|INDEX_FILE|WORK_TREE))$/.test(name),
  ),
);
Object.assign(env, { npm_config_prefer_offline: 'true', npm_config_audit: 'false' });

const run = (cwd, program, args, input?) =>
  execFileSync(program, args, { cwd, env, input, encoding: 'utf8', stdio: 'pipe' });

const USE = `
import { compileSpec, decode } from 'xdray';
import { encode } from 'xdray/codec';
import { parcel } from './parcel.js';

const bytes = encode(parcel, { id: 7n, recipient: 'a', via: { by: 'GROUND' }, grams: [] });
const id: bigint = decode(parcel, bytes).id;
// @ts-expect-error: a hyper is not a string
export const wrong: string = decode(parcel, bytes).id;
console.log(\`\${id} \${bytes.length} \${compileSpec([]).diagnostics.length}\`);
`;

beforeAll(() => {
  const listed = run(repository, 'git', ['ls-files', '-z', '-co', '--exclude-standard']);
  for (const file of listed
    .split('\0')
    .filter((name) => name && existsSync(join(repository, name))))
    cpSync(join(repository, file), join(copy, file));
  run(copy, 'git', ['init']);
  run(copy, 'git', ['add', '.']);
  run(copy, 'git', ['-c', 'user.name=test', '-c', 'user.email=', 'commit', '-m', 'Copy']);
}, 120_000);
afterAll(() => rmSync(scratch, { recursive: true }), 120_000);

it.for([
  ['a tarball', () => join(copy, run(copy, 'npm', ['pack']).trim().split('\n').at(-1))],
  ['a git URL', () => `git+${pathToFileURL(copy)}`],
])('installs from %s', { timeout: 900_000 }, async ([, source]) => {
  const folder = mkdtempSync(join(scratch, 'project-'));
  const files = { 'package.json': '{"type":"module"}', 'parcel.x': PARCEL_SPEC, 'use.ts': USE };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  run(folder, 'npm', ['install', source()]);
  const bin = join(folder, 'node_modules/.bin/xdray');
  const xdray = (line, input?) => run(folder, bin, line.split(' '), input);

  const json = xdray('decode --spec parcel.x --format json', PARCEL_HEX);
  expect(JSON.parse(json)).toEqual(PARCEL);
  expect(xdray('encode --spec parcel.x --type parcel', json)).toBe(`${PARCEL_HEX}\n`);
  expect(xdray('decode --type SCVal --format sep51', 'AAAAAwAAACo=')).toBe('{"u32":42}\n');

  xdray('generate parcel.x --out parcel.ts');
  const tsc = join(repository, 'node_modules/typescript/bin/tsc');
  run(folder, process.execPath, [tsc, '--strict', '--module', 'nodenext', 'use.ts']);
  expect(run(folder, process.execPath, ['use.js'])).toBe('7 24 0\n');

  const url = await serve(bin, [], folder);
  const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(url)).text());
  expect((await fetch(new URL(script, url))).headers.get('content-type')).toMatch(/javascript/);
});
