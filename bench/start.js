// The whole process of one short command, against one that does nothing.
import { execFileSync } from 'node:child_process';
import { smallPayloads } from './inputs.js';
import { median, ms, printTable } from './measure.js';

const ROUNDS = 41;
const XDRAY = 'dist/cli/xdray.js';

const envelopes = smallPayloads
  .filter(({ type }) => type === 'TransactionEnvelope')
  .sort((a, b) => a.bytes.length - b.bytes.length);
const { base64, bytes } = envelopes[envelopes.length >> 1];

const NAMED = ['--protocol', 'stellar', '--type', 'TransactionEnvelope'];
const COMMANDS = {
  '`xdray --version`': [XDRAY, '--version'],
  '`xdray decode`, type guessed, as a tree': [XDRAY, 'decode'],
  '`xdray decode`, type given, as JSON': [XDRAY, 'decode', ...NAMED, '--format', 'json'],
  'Node, with an empty script': ['--eval', ''],
};

// With this set Node reads certificates at each start, which would flatter every ratio.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

const results = Object.keys(COMMANDS).map(() => []);
for (let round = 0; round < ROUNDS; round++) {
  for (const [i, args] of Object.values(COMMANDS).entries()) {
    const start = performance.now();
    execFileSync(process.execPath, args, {
      input: args[1] === 'decode' ? base64 : undefined,
      stdio: 'pipe',
      env,
    });
    results[i].push(performance.now() - start);
  }
}
const medians = results.map(median);
printTable(
  `Starting the command, for a Stellar envelope of ${bytes.length} bytes`,
  ['Command', 'Time', 'Against `--version`'],
  Object.keys(COMMANDS).map((name, i) => [
    name,
    ms(medians[i]),
    `${(medians[i] / medians[0]).toFixed(2)}×`,
  ]),
);
