#!/usr/bin/env node
// Loads the command's other files, each with the bytecode that the build kept for it. Compiling them
// would take longer than most commands do, and Node 20 has no such cache of its own.
import { readFileSync } from 'node:fs';
import { Script } from 'node:vm';

// The engine does not check all that bytecode depends on, so only the same Node may use it.
const BYTECODE = `${__dirname}/bytecode-${process.version}-${process.platform}-${process.arch}`;
const PARAMETERS = 'exports, require, module, __filename, __dirname';

const modules = new Map<string, { exports: unknown }>();

function bytecodeOf(name: string): Buffer | undefined {
  try {
    return readFileSync(`${BYTECODE}/${name}.bin`);
  } catch {
    return undefined;
  }
}

function load(name: string): unknown {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  if (!name.startsWith('./')) return require(name);
  if (!modules.has(name)) {
    const module = { exports: {} };
    modules.set(name, module);
    const filename = __dirname + name.slice(1);
    const source = `(function (${PARAMETERS}) {${readFileSync(filename, 'utf8')}\n})`;
    const script = new Script(source, { filename, cachedData: bytecodeOf(name) });
    const run = script.runInThisContext() as (...given: unknown[]) => void;
    run(module.exports, load, module, filename, __dirname);
  }
  return modules.get(name)!.exports;
}

load('./main.js');
