// Preloaded into runs of the built command: keeps the bytecode of all that each has compiled, where
// src/launch.ts looks for it. A later run begins with that of the earlier ones, and adds to it.
/* eslint-disable @typescript-eslint/no-require-imports -- `--require` takes CommonJS. */
const { mkdirSync, writeFileSync } = require('node:fs');
const { basename, dirname, join } = require('node:path');
const { cachedDataVersionTag } = require('node:v8');
const vm = require('node:vm');

vm.Script = class extends vm.Script {
  constructor(source, options) {
    super(source, options);
    const { version, platform, arch } = process;
    const name = `bytecode-${version}-${platform}-${arch}-${cachedDataVersionTag()}`;
    const folder = join(dirname(options.filename), name);
    process.on('exit', () => {
      mkdirSync(folder, { recursive: true });
      writeFileSync(join(folder, `${basename(options.filename)}.bin`), this.createCachedData());
    });
  }
};
