import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';
import { STELLAR_EXAMPLES } from '../../protocols/src/stellar/examples.ts';

const repository = join(import.meta.dirname, '../../..');
const [payment] = STELLAR_EXAMPLES;

/** Usual runs, with their input. What they do not reach is compiled when it is first called. */
const USUAL_RUNS: [args: string[], input?: string][] = [
  [['decode'], payment!.base64],
  [['decode', '--format', 'json'], payment!.base64],
  [['messages', join(repository, 'src/examples/captures/nfs41.pcap')]],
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
