// A brief listing takes rows from patterns. A full one reads every message, and so is the reference.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { corpusFolder, corpusPath } from '../../../../test-support/corpus.ts';
import {
  buildCapture,
  concat,
  rpcCall,
  rpcReply,
  words,
} from '../../../capture/test/build-capture.ts';
import { scan } from '../../../capture/test/scan.ts';
import { listMessages } from '../../src/capture.ts';
import { family } from '../../src/nfs/index.ts';
import { PatternTable } from '../../src/rpc/list/pattern-table.ts';
import { lookup, NOENT, opaque, schemaOf, unix } from './support.ts';

const exampleOf = (name) => readFileSync(`src/examples/captures/${name}.pcap`);

async function cellsOf(capture, brief, own = undefined) {
  const cells = [];
  const onRow = ({ frame, kind, summary, subject, type, operations, names, problems }) =>
    cells.push({
      ...{ frame, summary, subject, type, operations, problems },
      names: kind === 'call' ? names : names.slice(0, 4),
    });
  await listMessages(new Blob([capture]), own, { brief, onRow });
  return cells;
}

async function expectSameRows(capture, own = undefined) {
  const full = await cellsOf(capture, false, own);
  // The second time, the patterns of the first are known.
  for (let i = 0; i < 2; i++) expect(await cellsOf(capture, true, own)).toEqual(full);
  return full;
}

/** The last patterns that a table gives, once it has seen each message many times. */
async function patternsOf(messages) {
  const table = new PatternTable({ schemas: [family.builtIn()], family });
  const scanned = await scan(buildCapture(Array(30).fill(messages).flat()));
  return scanned.messages.map((one) => table.find(one, one.bytes)).slice(-messages.length);
}

describe('a pattern', () => {
  test('holds for other numbers, handles and names of the same length', async () => {
    const [first, second] = await patternsOf([lookup(1, 'abc'), lookup(2, 'xyz', unix('server'))]);
    expect(first.parts.map(({ name }) => name)).toEqual(['arguments', 'header', 'sys']);
    expect(second).toBe(first);
  });

  test('does not hold for a name of another length in as many bytes', async () => {
    const patterns = await patternsOf([lookup(1, 'abc'), lookup(2, 'abcd')]);
    expect(new Set(patterns.filter(Boolean)).size).toBe(2);
  });

  test('is not made of a faulty message, and does not hold for one', async () => {
    const dirty = lookup(2, 'abc').with(-1, 9);
    expect(await patternsOf([lookup(1, 'abc'), dirty])).toEqual([expect.anything(), undefined]);
  });
});

describe('brief rows are those of a full listing', () => {
  test.each(
    ['captures', 'reports/nfs']
      .flatMap((folder) => corpusFolder(folder).map((name) => corpusPath(folder, name)))
      .filter((path) => /\.pcap(ng)?$/.test(path))
      .concat('src/examples/captures/nfs3.pcap'),
  )('in %s', async (path) => {
    await expectSameRows(readFileSync(path));
  });

  test.each(['nfs3', 'nfs41'])(
    'after a change to any one word of the messages in %s',
    async (name) => {
      const { messages } = await scan(exampleOf(name));
      const kinds = new Map(
        messages
          .filter(({ kind, length }) => kind === 'reply' && length < 400)
          .map((reply) => [`${reply.procedure} ${reply.length}`, reply]),
      );
      const sent = [];
      for (const reply of [...kinds.values()].slice(-12)) {
        const exchange = [messages[reply.call].bytes, reply.bytes].map((bytes) =>
          bytes.slice(0, 400),
        );
        const send = (side, at) => {
          const copies = exchange.map((bytes) => concat(words(sent.length), bytes.subarray(4)));
          if (at) copies[side][at] ^= 1;
          sent.push(...copies);
        };
        for (let i = 0; i < 8; i++) send();
        for (const [side, { length }] of exchange.entries())
          for (let at = 15; at < length; at += 4) send(side, at);
      }
      const rows = await expectSameRows(buildCapture(sent));
      expect(rows.filter(({ problems }) => problems.length > 0).length).toBeGreaterThan(50);
    },
  );

  test('when only the second copy of a call has its name', async () => {
    const call = lookup(1, 'abc');
    const rows = await expectSameRows(buildCapture([call.slice(0, -8), call, rpcReply(1, NOENT)]));
    expect(rows.map(({ subject }) => subject)).toEqual(['', 'abc', '']);
  });

  test("for a user's own program, with names that need escapes", async () => {
    const own = schemaOf(
      'typedef string filename<>; program P { version V { void GET(filename) = 1; } = 1; } = 536870913;',
    );
    const calls = Array.from({ length: 256 }, (_, byte) =>
      rpcCall(byte, opaque([97, byte]), { program: 536870913, version: 1 }),
    );
    const rows = await expectSameRows(buildCapture(calls), own);
    expect(rows[98].summary).toBe('P v1 GET call "ab"');
  });
});
