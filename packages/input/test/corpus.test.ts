import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { fromBase64, fromHex, toHex } from '../../../test-support/bytes.ts';
import {
  corpusBytes,
  corpusFolder,
  corpusJsonLines,
  corpusTable,
  corpusText,
  hasCorpus,
} from '../../../test-support/corpus.ts';
import { decodeText } from '../src/decode-text.ts';
import { openFile, readText } from '../src/index.ts';

const open = (...parts) => openFile(new Blob([corpusBytes(...parts)]), parts.at(-1));

describe.skipIf(!hasCorpus)('the corpus', () => {
  test('each paste gives exactly its bytes, however it was saved', async () => {
    for (const row of corpusTable('pastes', 'manifest.tsv')) {
      const text = corpusText('pastes', row.text);
      const crlf = text.replaceAll('\n', '\r\n');
      const utf16 = [crlf, `\ufeff${crlf}`].map((saved) => Buffer.from(saved, 'utf16le'));
      const bigEndian = utf16.map((bytes) => Buffer.from(bytes).swap16());
      for (const saved of [text, crlf, text.replaceAll('\n', '\r'), ...utf16, ...bigEndian]) {
        const { readings } = readText((await openFile(new Blob([saved]), row.text)).text);
        expect(readings[0]?.bytes, row.text).toEqual(corpusBytes('pastes', row.bin));
      }
    }
  });

  test('each payload is read from base64 and hex, and is never taken for text', () => {
    const payloads = corpusJsonLines('stellar', 'payloads.jsonl').map(({ xdr }) => xdr);
    for (const xdr of payloads) {
      const hex = toHex(fromBase64(xdr));
      for (const text of [xdr, hex, xdr.replaceAll('+', ' '), xdr.replaceAll('=', '')]) {
        expect(toHex(readText(text).readings[0]?.bytes ?? []), text).toBe(hex);
      }
      expect(readText(JSON.stringify({ id: 1, xdr })).embedded[0]?.text).toBe(xdr);
      expect(decodeText(fromHex(hex))).toBeUndefined();
    }
    for (const { hex } of corpusJsonLines('cases.jsonl').filter(({ hex }) => hex)) {
      expect(decodeText(fromHex(hex)), hex).toBeUndefined();
    }
  });

  test('each large file opens to the bytes of its manifest', async () => {
    for (const row of corpusTable('stellar', 'large', 'manifest.tsv')) {
      const { bytes } = await open('stellar', 'large', row.file);
      expect(createHash('sha256').update(bytes).digest('hex'), row.file).toBe(row.xdr_sha256);
    }
  }, 60_000);

  test('captures are told by their content', async () => {
    for (const name of corpusFolder('captures').filter((name) => name.includes('.pcap'))) {
      expect((await open('captures', name)).kind, name).toBe('capture');
    }
  });

  test('each response lists every value under a key that names XDR', () => {
    for (const name of corpusFolder('stellar', 'responses')) {
      const text = corpusText('stellar', 'responses', name);
      const listed = readText(text).embedded.map(({ key, text }) => [key, text]);
      const named = [...text.matchAll(/"(\w*xdr)": "(.+?)"/gi)].map((match) => match.slice(1));
      expect(named.length).toBeGreaterThan(0);
      expect(listed).toEqual(expect.arrayContaining(named));
    }
  });
});
