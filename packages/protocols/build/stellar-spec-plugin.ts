import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Plugin } from 'vite';
import { assembleSpec, LICENCE_FILE, licenceText } from './stellar-spec.ts';

const SDK = '@stellar/stellar-sdk';
const MODULE = 'virtual:stellar-spec';
const RESOLVED = `\0${MODULE}`;

/** The SDK does not export its package.json, so it is looked for where Node would look. */
function sdkFolder(): string {
  const folders = createRequire(import.meta.url).resolve.paths(SDK) ?? [];
  const folder = folders.map((modules) => join(modules, SDK)).find((path) => existsSync(path));
  if (!folder) throw new Error(`${SDK} is not installed, and Stellar's spec is built from it`);
  return folder;
}

/** Serves Stellar's spec as `virtual:stellar-spec`, and adds its licence to what is built. */
export function stellarSpec(): Plugin {
  return {
    name: 'stellar-spec',
    resolveId: (id) => (id === MODULE ? RESOLVED : undefined),
    load: (id) =>
      id === RESOLVED ? `export default ${JSON.stringify(assembleSpec(sdkFolder()))};` : undefined,
    generateBundle() {
      if (!this.getModuleInfo(RESOLVED)) return;
      this.emitFile({ type: 'asset', fileName: LICENCE_FILE, source: licenceText(sdkFolder()) });
    },
  };
}
