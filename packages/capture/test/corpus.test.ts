import { describe, expect, test } from 'vitest';
import { corpusBytes, corpusFolder, corpusTable, hasCorpus } from '../../../test-support/corpus.ts';
import { locatePayload, readMessage } from '../src/index.ts';
import { concat } from './build-capture.ts';
import { scan } from './scan.ts';

const COLUMNS = ['frame', 'xid', 'kind', 'program', 'version', 'procedure'];
const key = (row) => COLUMNS.map((column) => row[column] ?? '').join();

/** Real messages that tshark does not list, as the notes of the corpus describe them. */
const EXTRAS = {
  'nfstrace-v3-tcp-head.pcap': ['99 call end-of-capture'],
  'nfstrace-v40-head.pcap': ['442 call end-of-capture'],
  'v3-lost-segment.pcap': ['98 reply lost-segment'],
  'nfstrace-v3-udp-retransmit.pcap': [
    ...[14, 15, 16, 17, 47, 107].map((frame) => `${frame} reply whole`),
    '199 call missing-fragment',
  ],
};

function withoutMarks(wire) {
  const fragments = [];
  for (let at = 0; at + 4 <= wire.length;) {
    const end = at + 4 + (Buffer.from(wire.subarray(at, at + 4)).readUInt32BE() & 0x7fffffff);
    fragments.push(wire.subarray(at + 4, end));
    at = end;
  }
  return concat(fragments);
}

describe.skipIf(!hasCorpus)('corpus', () => {
  const names = corpusFolder('captures').filter((name) => /\.pcap(ng)?$/.test(name));

  test.each(names)('%s gives the rows of tshark', async (name) => {
    const { file, messages } = await scan(corpusBytes('captures', name));
    const rows = corpusTable('captures', name.replace(/\.\w+$/, '.expected.tsv')).map(key);
    const expected = new Set(rows);
    expect(messages.map(key).filter((row) => expected.has(row))).toEqual(rows);

    const extras = messages.filter((message) => !expected.has(key(message)));
    expect(extras.map((m) => `${m.frame} ${m.kind} ${m.cut?.reason ?? 'whole'}`)).toEqual(
      EXTRAS[name] ?? [],
    );
    for (const { kind, program, call, source } of extras) {
      if (kind === 'call' || call !== null) expect(program).toBe(100003);
      else expect(source.port).toBe(2049);
    }

    for (const message of messages) {
      const wire = await readMessage(file, message);
      const again = message.transport === 'tcp' ? withoutMarks(wire) : wire;
      expect(Buffer.compare(again, message.bytes)).toBe(0);
      expect(message.bytes.length + (message.cut?.missing ?? 0)).toBe(message.length);
    }
  });

  test('finds all three RPCSEC_GSS services, on replies too', async () => {
    const { messages } = await scan(corpusBytes('captures', 'v41-krb5-krb5i-krb5p.pcap'));
    const data = messages.filter(({ kind, gss }) => kind === 'reply' && gss?.procedure === 0);
    expect(new Set(data.map(({ gss }) => gss.service))).toEqual(new Set([1, 2, 3]));
  });

  test.each(['frame.bin', 'packet.bin'])('finds the message in %s', (name) => {
    const bytes = corpusBytes('pastes', name);
    const { offset, length } = locatePayload(bytes);
    expect(bytes.slice(offset, offset + length)).toEqual(corpusBytes('pastes', 'message.bin'));
  });
});
