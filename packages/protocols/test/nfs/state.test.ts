import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fuzzRuns } from '../../../../test-support/fuzz.ts';
import { listMessages } from '../../src/capture.ts';
import { trackedKey } from '../../src/messages.ts';
import { explain, textOf } from './report-support.ts';
import {
  B,
  failed3,
  failed4,
  MOUNT,
  NLM,
  nlm,
  opaque,
  Scenario,
  SERVER,
  v3,
  v4,
} from './scenario.ts';
import { staleExample } from './stale-example.ts';
import { nodeAt, openValue } from './support.ts';

const tree3 = () =>
  new Scenario()
    .rpc(v3.mount('/srv', 'srv'), MOUNT)
    .rpc(v3.lookup('srv', 'd', 'd'))
    .rpc(v3.create('d', 'a', 'a'));
const tree4 = () =>
  new Scenario()
    .compound([v4.putrootfh, v4.lookup('srv'), v4.lookup('d'), v4.getfh('d')])
    .compound([v4.putfh('d'), v4.open('a', 'open'), v4.getfh('a')]);
const read4 = (file) => [v4.putfh(file), v4.read('open')];

describe('the path of a handle', () => {
  it.each([
    ['from MOUNT, LOOKUP and CREATE', tree3().rpc(v3.read('a')), '/srv/d/a'],
    [
      'from READDIRPLUS',
      tree3()
        .rpc(v3.readdirplus('d', { '.': 'd', '..': 'srv', b: 'b' }))
        .rpc(v3.read('b')),
      '/srv/d/b',
    ],
    [
      'after its directory is renamed',
      tree3()
        .rpc(v3.read('a'))
        .rpc(v3.rename('srv', 'd', 'srv', 'e'))
        .rpc(v3.read('a')),
      '/srv/e/a',
    ],
    [
      'after a rename that failed',
      tree3()
        .rpc(failed3(v3.rename('d', 'a', 'd', 'b'), 13))
        .rpc(v3.read('a')),
      '/srv/d/a',
    ],
    [
      'by the hard link last looked up',
      tree3()
        .rpc(v3.lookup('srv', 'link', 'a'))
        .rpc(v3.read('a')),
      '/srv/link',
    ],
    ['after a late start', new Scenario().rpc(v3.lookup('d', 'a', 'a')).rpc(v3.read('a')), 'a'],
    [
      'once its directory gets a name',
      new Scenario()
        .rpc(v3.lookup('d', 'a', 'a'))
        .rpc(v3.mount('/d', 'd'), MOUNT)
        .rpc(v3.read('a')),
      '/d/a',
    ],
    [
      'when a directory seems to lie in itself',
      tree3()
        .rpc(v3.lookup('a', 'loop', 'd'))
        .rpc(v3.read('a')),
      '/srv/d/a',
    ],
    ['for another client', tree3().rpc(v3.read('a'), { from: B }), '/srv/d/a'],
    ['on another server', tree3().rpc(v3.read('a'), { to: { ...SERVER, host: 2 } }), null],
    ['in NLM', tree3().rpc(nlm.lock('a', 1, 0), NLM), '/srv/d/a'],
    ['from a walk and an OPEN', tree4().compound(read4('a')), '/srv/d/a'],
    [
      'from READDIR with handles',
      tree4()
        .compound([v4.putfh('d'), v4.readdir(0, [3, 4], true)])
        .compound(read4('F4')),
      '/srv/d/f4',
    ],
    [
      'after a v4 RENAME',
      tree4()
        .compound([v4.putfh('d'), v4.savefh, v4.putrootfh, v4.rename('a', 'b')])
        .compound(read4('a')),
      '/b',
    ],
    ['in a callback', tree4().compound([v4.recall('deleg', 'a')], { callback: true }), '/srv/d/a'],
    ['by a stateid alone', tree4().compound([v4.testStateid({ open: 0 })]), '/srv/d/a'],
  ])('%s', async (_, capture, path) => {
    const { rows } = await explain(capture);
    expect(rows.slice(-2).map((row) => row.path)).toEqual([path, path]);
  });
});

describe('a row', () => {
  it.each([
    [
      v3.write('a', 65536, 0x11, { data: 'x'.repeat(1024) }),
      '1 KiB at 65536, UNSTABLE',
      '1 KiB, UNSTABLE, verifier 0000000000000011',
    ],
    [v3.read('a', 0, 'x', 1), '1 byte at 0', '1 byte, eof'],
    [v3.commit('a', 0x22), 'whole file', 'verifier 0000000000000022'],
    [v3.readdir('d', 3, [4, 5]), 'cookie 3', '2 entries, to cookie 5'],
    [v3.access('a', 0x25, 1), 'asks read modify execute, uid 1000', 'grants read'],
    [v3.rename('d', 'a', 'srv', 'b'), 'to /srv/b', ''],
  ])('has the details of its operation: %#', async (procedure, ...details) => {
    const { rows } = await explain(tree3().rpc(procedure));
    expect(rows.slice(-2).map((row) => row.details)).toEqual(details);
  });

  it('has the main operation of a COMPOUND, or the one that failed', async () => {
    const { rows } = await explain(
      tree4().compound([
        v4.sequence(1),
        failed4(v4.putfh('a'), 70),
        v4.read('open'),
        v4.getmode(0),
      ]),
    );
    expect(rows.map(({ op }) => op)).toEqual(['LOOKUP', 'LOOKUP', 'OPEN', 'OPEN', 'READ', 'PUTFH']);
    expect(rows.at(-1)).toMatchObject({ type: 'COMPOUND4res', details: 'before READ' });
  });

  it('has the key of a stateid, whatever its seqid', async () => {
    const { rows } = await explain(
      tree4()
        .compound(read4('a'))
        .compound([v4.putfh('a'), v4.read('other')]),
    );
    const stateid = openValue('stateid4', Buffer.from('\0\0\0\x09open........'));
    const { key, noun } = trackedKey(nodeAt(stateid, 'other'));
    expect(noun).toBe('stateid');
    expect(rows.filter(({ keys }) => keys.includes(key)).map(({ index }) => index)).toEqual([3, 4]);
    expect(trackedKey(openValue('stateid4', new Uint8Array(16)).root)).toBeUndefined();
    expect(trackedKey(openValue('nfs_fh4', opaque('a')).root).noun).toBe('file handle');
  });
});

describe('the example of a stale handle', () => {
  const example = staleExample();

  it('is the file that the page has', () => {
    const url = new URL('../../../../src/examples/captures/stale-handle.pcap', import.meta.url);
    expect(new Uint8Array(readFileSync(url))).toEqual(example);
  });

  it('has one error, and its files', async () => {
    const { alarms, findings, report } = await explain(example);
    expect(alarms).toEqual(['error stale-handle']);
    expect(findings[0].text).toMatch(/sales.csv, 2 times.*10.0.0.11 renamed another file over it/);
    const [first, second] = report.tables[0].rows;
    expect(first.cells.map(textOf)).toEqual([
      '/srv/data/reports/sales.csv (removed)',
      '5',
      '64 bytes',
      '',
      '2',
    ]);
    expect(second.filter).toBe(
      'path in {"/srv/data/reports/sales.csv.new", "/srv/data/reports/sales.csv"}',
    );
    expect(structuredClone(report)).toEqual(report);
  });
});

it('a damaged capture gives a whole report, and the same rows as without one', async () => {
  const fixture = (name) => readFileSync(new URL(name, import.meta.url));
  const captures = [
    staleExample(),
    fixture('../../../../src/examples/captures/nfs41.pcap'),
    fixture('../fixtures/v40-pynfs-locks.pcap').subarray(0, 12_000),
  ];
  const damage = fc.array(fc.tuple(fc.nat(), fc.constantFrom(0, 1, 2, 10, 13, 18, 22, 70, 255)), {
    minLength: 5,
    maxLength: 40,
  });
  const property = fc.asyncProperty(fc.nat(captures.length - 1), damage, async (which, changes) => {
    const bytes = Uint8Array.from(captures[which]);
    for (const [place, byte] of changes) bytes[200 + (place % (bytes.length - 200))] = byte;
    const plain = [];
    await listMessages(new Blob([bytes]), undefined, { onRows: (rows) => plain.push(...rows) });
    expect((await explain(bytes)).rows).toEqual(plain);
  });
  await fc.assert(property, fuzzRuns(60));
});
