import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';

const repository = join(import.meta.dirname, '../../..');
// A Stellar payment.
const PAYMENT =
  'AAAAAgAAAABIQUFpc4QvtTNPll/4hRfRpNutcJDDdvnhNB9ulL8rpgAAAGQAAAQYk3S8awAAAAEAAAAAAAAAAAAA' +
  'AABw29iAAAAAAQAAAA9MdW5jaCBvbiBGcmlkYXkAAAAAAQAAAAAAAAABAAAAAJuw7gN9AZ1XzA+WdG606mQVPg1D' +
  'AZne79HuLnNNOOpRAAAAAAAAAAAHc1lAAAAAAAAAAAGUvyumAAAAQIY69tlm9meuj5JmIqr6Tig/Q+V3ZnsDWr0m' +
  'Z6Ci80LeX2GhVI+nRonu46yQy68Qzz2bHreJXbZ+g4vCZkSjTQA=';

const capture = (name: string): string => join(repository, `src/examples/captures/${name}.pcap`);

/** Usual runs, with their input. What they do not reach is compiled when it is first called. */
const USUAL_RUNS: [args: string[], input?: string][] = [
  [['decode'], PAYMENT],
  [['decode', '--format', 'json'], PAYMENT],
  [['messages', capture('nfs41')]],
  [['messages', capture('nfs3'), '--filter', 'offset > 0']],
];

/** Does at build time what each start of the command would do: compiles its specs and its code. */
export function quickStart(): Plugin {
  return {
    name: 'quick-start',
    writeBundle({ dir }) {
      const built = (name: string): string => join(dir!, name);
      const node = (args: string[], input = ''): unknown =>
        execFileSync(process.execPath, args, { input, stdio: 'pipe' });
      writeFileSync(built('package.json'), '{ "type": "commonjs" }\n');
      node([built('store-specs.js')]);
      rmSync(built('store-specs.js'));
      const hook = join(repository, 'packages/cli/build/keep-bytecode.cjs');
      for (const [args, input] of USUAL_RUNS)
        node(['--require', hook, built('xdray.js'), ...args], input);
    },
  };
}
