import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { afterAll, beforeAll, onTestFinished } from 'vitest';

export const repository = join(import.meta.dirname, '../../..');

export const PARCEL_SPEC = `
enum speed { GROUND = 0, AIR = 1 };
union route switch (speed by) { case GROUND: void; case AIR: unsigned int flight; };
struct parcel { unsigned hyper id; string recipient<32>; route via; int grams<>; };
`;
export const PARCEL_HEX =
  '0020000000000001000000056465706f7400000000000001000001a100000002000004b00000015e';
export const PARCEL = {
  id: '9007199254740993',
  recipient: 'depot',
  via: { by: 'AIR', flight: 417 },
  grams: [1200, 350],
};

/** Starts `xdray open` for the length of a test, and gives the address that it prints. */
export async function serve(script, args, cwd) {
  const server = spawn(process.execPath, [script, 'open', '--port', '0', ...args], { cwd });
  onTestFinished(() => void server.kill());
  const [printed] = await once(server.stdout, 'data');
  return new URL(String(printed));
}

/** Vite runs one build of a project at a time, so this waits for that of another test file to end. */
async function build(outDir) {
  const args = [join(repository, 'node_modules/vite/bin/vite.js'), 'build', '--outDir', outDir];
  for (;;) {
    const cwd = join(repository, 'packages/cli');
    const { status, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
    if (status === 0) return;
    if (!stderr.includes('Found another Vite build')) throw new Error(stderr);
    await setTimeout(500 + 1000 * Math.random());
  }
}

/** Builds the command into a scratch folder, which is also where it runs. */
export function builtCommand() {
  const folder = mkdtempSync(join(tmpdir(), 'xdray-'));
  const script = join(folder, 'dist/cli/xdray.js');

  function write(name, content) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
    return name;
  }

  function run(program, args, input = '') {
    const result = spawnSync(program, args, { cwd: folder, input, maxBuffer: 2 ** 30 });
    const { status, stdout, stderr } = result;
    return { status, bytes: stdout, stdout: String(stdout), stderr: String(stderr) };
  }

  beforeAll(async () => {
    await build(dirname(script));
    write('package.json', '{ "type": "module" }');
    write('parcel.x', PARCEL_SPEC);
  }, 120_000);
  afterAll(() => rmSync(folder, { recursive: true }));

  return {
    folder,
    script,
    write,
    run,
    /** The arguments are a list, or one string to split at spaces. */
    xdray: (args, input?) =>
      run(process.execPath, [script, ...(Array.isArray(args) ? args : args.split(' '))], input),
    shell: (line) =>
      run('bash', ['-c', `xdray() { "${process.execPath}" "${script}" "$@"; }\n${line}`]),
  };
}

export const jsonLines = (text) =>
  text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
