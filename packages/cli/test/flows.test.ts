import { describe, expect, test } from 'vitest';
import { corpusPath, hasCorpus } from '../../../test-support/corpus.ts';
import { concat, pcap, words } from '../../capture/test/build-capture.ts';
import { connection, datagrams, FRAME, text } from '../../inspector/test/flows/support.ts';
import { builtCommand, jsonLines } from './command.ts';

const { xdray, write } = builtCommand();

const reading = (i) => concat(words(600), text(`probe ${i}`), words(20 + i));
const READINGS = [0, 1, 2, 3].map(reading);

function run(args) {
  write('own.x', 'enum tag { READING = 600 }; struct reading { tag t; string name<>; int heat; };');
  const udp = datagrams(READINGS.slice(0, 2), { host: 2, port: 7401 });
  write('own.pcap', pcap([...connection(READINGS.map(FRAME.length)), ...udp]));
  return xdray(args);
}

test('says how each flow is read, and filters on a field', () => {
  const { status, stdout, stderr } = run(
    'messages own.pcap --spec own.x --filter heat>=21 --fields heat --format jsonl',
  );
  expect(jsonLines(stdout).map(({ fields }) => fields.heat[0])).toEqual([21, 22, 23, 21]);
  expect([status, stderr]).toEqual([
    0,
    'note: read TCP port 7400 as reading; a length that counts itself (sure)\n' +
      'note: read UDP port 7401 as reading; one value a datagram (sure)\n',
  ]);
});

test('with no spec it shows the flows, and one can be chosen', () => {
  const { stdout, stderr } = run('messages own.pcap');
  expect(stdout).toBe('');
  expect(stderr).toMatch(/tcp\/7400 .* 4 .* 00000018 00000258 .* has a length that counts itself/);
  const chosen = run('messages own.pcap --port udp/7401 --spec own.x --type tag --format jsonl');
  expect([chosen.status, jsonLines(chosen.stdout).map(({ type }) => type)]).toEqual([
    1,
    ['tag', 'tag'],
  ]);
});

test('decodes one frame without its length', () => {
  const { stdout } = run('decode own.pcap --frame 4 --spec own.x --format json');
  expect(JSON.parse(stdout)).toEqual({ t: 'READING', name: 'probe 1', heat: 21 });
});

test.each([
  ['--port 9', 'no flow to port 9'],
  ['--port 7401 --framing values', 'UDP port 7401 cannot be read as values back to back'],
  ['--type readin', 'did you mean "reading"?'],
])('refuses %s', (flags, message) => {
  const { status, stderr } = run(`messages own.pcap --spec own.x ${flags}`);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});

describe.skipIf(!hasCorpus)("the user's own rpcgen program", () => {
  const spec = () => ['--spec', corpusPath('other', 'lab-rpcgen.x')];

  test('encode takes back a call as decode printed it', () => {
    const { stdout } = xdray(['encode', corpusPath('reports', 'own/rpc-call.json'), ...spec()]);
    // Frame 4 as tshark gives it, after its record mark.
    expect(stdout.trim()).toBe(
      'e6f7d02a0000000000000002234511110000000100000001000000000000000000000000000000003fc000003dcccccd0000002a',
    );
  });

  test('and a reply after its call, or with its procedure named', () => {
    const capture = corpusPath('other', 'lab-rpcgen.pcap');
    const [call, reply] = ['4', '6'].map(
      (frame) => xdray(['decode', capture, '--frame', frame, '--format', 'json', ...spec()]).stdout,
    );
    const expected = 'e6f7d02a00000001000000000000000000000000000000003e19999a\n';
    expect(xdray(['encode', ...spec()], call + reply).stdout.endsWith(expected)).toBe(true);
    expect(xdray(['encode', '--procedure', '591728913.1.1', ...spec()], reply).stdout).toBe(
      expected,
    );
    expect(xdray(['encode', ...spec()], reply).stderr).toContain('--procedure');
  });
});
