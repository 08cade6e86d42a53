import { cpSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { expect, it } from 'vitest';
import { builtCommand } from './command.ts';

const { folder, script, run, write } = builtCommand();
const DECODE = ['decode', '--type', 'SCVal', '--format', 'sep51'];
const INPUT = 'AAAAAwAAACo=';

/** The files that a run loads, each with whether its bytecode was used. */
function loadedBy(args) {
  const spy = write(
    'spy.cjs',
    `const vm = require('node:vm');
    vm.Script = class extends vm.Script {
      constructor(source, options) {
        super(source, options);
        console.error('loaded', require('node:path').basename(options.filename), this.cachedDataRejected === false);
      }
    };`,
  );
  const { stderr } = run(process.execPath, ['--require', `./${spy}`, script, ...args], INPUT);
  return [...stderr.matchAll(/^loaded (\S+) (\w+)/gm)].map(([, name, used]) => ({ name, used }));
}

it('decodes a Stellar value from kept bytecode, without the code of NFS or of reports', () => {
  const loaded = loadedBy(['decode', '--protocol', 'stellar']);
  expect(loaded.map(({ name }) => name)).toContain('main.js');
  expect(loaded.filter(({ name, used }) => used !== 'true' || /^(nfs|report)-/.test(name))).toEqual(
    [],
  );
});

it('lists a capture from kept bytecode too, though under other flags', () => {
  const loaded = loadedBy(['messages', resolve('src/examples/captures/nfs41.pcap')]);
  expect(loaded.filter(({ name }) => name.startsWith('nfs-'))).toHaveLength(1);
  expect(loaded.filter(({ used }) => used !== 'true')).toEqual([]);
});

it('waits for input on a pipe that does not block', () => {
  // Node's own stream switches a pipe to that mode.
  const touch = write('touch.cjs', 'process.stdin.pause();');
  const line = `(sleep 0.5; echo ${INPUT}) | "$0" --require ./${touch} "$@"`;
  const { stdout } = run('sh', ['-c', line, process.execPath, script, ...DECODE]);
  expect(stdout).toBe('{"u32":42}\n');
});

it.each([
  ['none, as under another Node', (bytecode) => rmSync(bytecode, { recursive: true })],
  [
    'some that the engine refuses',
    (bytecode) => writeFileSync(join(bytecode, 'main.js.bin'), 'x'.repeat(99)),
  ],
])('works where its bytecode is %s', (name, spoil) => {
  const copy = join(folder, name);
  cpSync(dirname(script), copy, { recursive: true });
  for (const file of readdirSync(copy)) if (file.startsWith('bytecode-')) spoil(join(copy, file));
  const { status, stdout } = run(process.execPath, [join(copy, 'xdray.js'), ...DECODE], INPUT);
  expect([status, stdout]).toEqual([0, '{"u32":42}\n']);
});
