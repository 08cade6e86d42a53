#!/usr/bin/env node
// Loads the command's other files, each with the bytecode that the build kept for it. Compiling them
// would take longer than most commands do, and Node 20 has no such cache of its own.
import { readFileSync } from 'node:fs';
import { cachedDataVersionTag, setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
// Every command needs these. Node has bytecode for its own modules, but only until a flag is set.
import 'node:child_process';
import 'node:tty';

/** A small value is decoded before optimising could repay its cost, so optimising begins later. */
const FOR_A_VALUE = ['--interrupt-budget=200000', '--no-regexp-peephole-optimization'];
/**
 * A listing is over in seconds, too soon for deep inlining to repay its compile time. And messages
 * wait just long enough for V8 to mistake them for long-lived.
 */
const FOR_A_LIST = [
  '--max-inlined-bytecode-size-cumulative=120',
  '--no-allocation-site-pretenuring',
];

const { argv, version, platform, arch } = process;
// Later engines have other compilers, and complain of flags that they lack.
if (version.startsWith('v20.')) {
  const isList = ['messages', 'explain'].includes(argv[2]!);
  for (const flag of isList ? FOR_A_LIST : FOR_A_VALUE) setFlagsFromString(flag);
}

// The engine does not check all that bytecode depends on, so only the same Node may use it.
const BYTECODE = `${__dirname}/bytecode-${version}-${platform}-${arch}-${cachedDataVersionTag()}`;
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
