import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  buildCapture,
  concat,
  rpcCall,
  rpcReply,
  words,
} from '../../../capture/test/build-capture.ts';
import { listMessages, MessageTable } from '../../src/capture.ts';
import * as list from '../../src/messages.ts';
import { family } from '../../src/nfs/index.ts';
import { openRow } from '../../src/rpc/list/open-row.ts';
import { builtIn, lookup, nodeAt, NOENT, opaque, open, rowsOf, schemaOf } from './support.ts';
import { fuzzRuns } from '../../../../test-support/fuzz.ts';

const getattr4 = (xid, handle) =>
  rpcCall(xid, concat(words(0, 0, 2, 22), opaque(handle), words(9, 1, 2)), { version: 4 });
const attributes4 = (xid) => rpcReply(xid, words(0, 0, 2, 22, 0, 9, 0, 1, 2, 4, 1));

function tableOf(rows) {
  let text = '';
  const table = new MessageTable((bytes) => (text += new TextDecoder().decode(bytes)));
  for (const row of rows) table.add(row);
  table.flush();
  return text.split('\n').slice(0, -1);
}

// Frames are a millisecond apart.
const MESSAGES = [
  lookup(1, 'missing.txt'),
  lookup(2, 'Found.txt'),
  rpcReply(2, concat(words(0), opaque('file'), words(0, 0))),
  rpcReply(1, NOENT),
  getattr4(3, 'file'),
  attributes4(3),
  lookup(0xabcdef12, 'lost'),
  lookup(1, 'missing.txt'),
];
const capture = buildCapture(MESSAGES, { transport: 'udp' });
const rows = await rowsOf(capture);
const indexes = (some) => some.map(({ index }) => index);

describe('the list', () => {
  it("gives a failed reply its call's file name", () => {
    expect(rows[3]).toMatchObject({
      programLabel: 'NFS v3',
      procedureLabel: 'LOOKUP',
      subject: 'missing.txt',
      status: { name: 'NFS3ERR_NOENT', code: 2, isError: true },
    });
    expect(structuredClone(rows)).toEqual(rows);
  });

  it('finds a handle in either version', () => {
    const document = open(MESSAGES[2], list.contextOf(rows[2]));
    const handle = list.trackedKey(nodeAt(document, 'results.resok.object'))?.key;
    expect(list.trackedKey(nodeAt(document, 'results.resok.object.data'))?.key).toBe(handle);
    expect(list.trackedKey(nodeAt(document, 'results.status'))?.key).toBeUndefined();
    expect(indexes(rows.filter(({ keys }) => keys.includes(handle)))).toEqual([2, 4]);
  });

  it('pairs calls and replies, retransmissions too', () => {
    expect([...list.partnersOf(rows)]).toEqual([3, 2, 1, 0, 5, 4, -1, 3]);
  });

  it('sums up each procedure', () => {
    const [lookups, compounds] = list.statisticsOf(rows);
    expect(lookups).toMatchObject({ procedureLabel: 'LOOKUP', count: 3, errors: 1, unanswered: 1 });
    expect(Object.values(lookups.latency).map(list.latencyText)).toEqual([
      '1.000 ms',
      '2.000 ms',
      '2.000 ms',
      '3.000 ms',
    ]);
    expect(compounds).toMatchObject({ procedureLabel: 'COMPOUND GETATTR', count: 1, errors: 0 });
  });

  it('prints the numbers of a table as toFixed does', () => {
    const halves = fc.integer().map((n) => n / 2e6);
    const seconds = fc.oneof(
      fc.double(),
      halves,
      fc.double({ min: -2, max: 2 }),
      fc.constant(0.9999996),
    );
    const property = fc.property(seconds, fc.nat(), fc.nat(2 ** 32 - 1), (time, frame, xid) => {
      const [, line] = tableOf([{ ...rows[3], frame, xid, elapsed: time, latency: time }]);
      const start = `${String(frame).padStart(7)}  ${time.toFixed(6).padStart(11)}  10.`;
      expect(line.slice(0, start.length)).toBe(start);
      const hex = xid.toString(16).padStart(8, '0');
      expect(line).toContain(`0x${hex}  ${list.latencyText(time).padStart(10)}  NFS`);
    });
    fc.assert(property, fuzzRuns(500));
  });

  it('prints the same table from brief rows', async () => {
    const brief = [];
    const onRow = (row) => brief.push(row);
    await listMessages(new Blob([capture]), undefined, { brief: true, onRow });
    expect(brief.flatMap(({ keys }) => keys)).toEqual([]);
    expect(tableOf(brief)).toEqual(tableOf(rows));
  });

  it('prints long tables and long lines whole', () => {
    const summaries = Array.from({ length: 3000 }, (_, i) => 'é…'.repeat(i === 9 ? 1e5 : i % 40));
    const lines = tableOf(summaries.map((summary) => ({ ...rows[0], summary })));
    const start = lines[0].indexOf('Message');
    expect(lines.slice(1).map((line) => line.slice(start))).toEqual(summaries);
  });

  it('prints a row as a line of a table', () => {
    expect(tableOf([rows[3]])[1]).toMatch(
      /^ +4 .*10\.0\.0\.2:2049 .* 3\.000 ms {2}NFS v3 LOOKUP reply NFS3ERR_NOENT \(for missing.txt\)$/,
    );
  });

  it("knows the failures of a user's own program", async () => {
    const own = schemaOf(`
      enum outcome { SENT_OK = 0, NOT_OK = 1 };
      program POST { version V { outcome SEND(void) = 1; } = 3; } = 77;`);
    const messages = [0, 1].flatMap((code) => [
      rpcCall(code + 5, words(), { program: 77 }),
      rpcReply(code + 5, words(code)),
    ]);
    const listed = await rowsOf(buildCapture(messages), own);
    expect(listed.filter(({ status }) => status?.isError).map(({ summary }) => summary)).toEqual([
      'POST v3 SEND reply NOT_OK',
    ]);
  });

  it('sees a problem in a damaged message exactly when its tree has one', async () => {
    const damage = fc.tuple(
      fc.nat(MESSAGES.length - 1),
      fc.nat(200),
      fc.constantFrom(0, 1, 6, 255),
    );
    let faulty = 0;
    for (const [which, place, byte] of fc.sample(damage, fuzzRuns(600))) {
      const messages = MESSAGES.map((message) => message.slice());
      messages[which][place % messages[which].length] = byte;
      const onRow = (row, bytes) => {
        const { problems } = openRow(row, bytes, { schemas: [builtIn], family });
        expect(row.problems.length).toBe(problems.length);
        faulty += problems.length;
      };
      await listMessages(new Blob([buildCapture(messages)]), undefined, { onRow });
    }
    expect(faulty).toBeGreaterThan(100);
  });
});
