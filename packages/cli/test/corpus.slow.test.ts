import { createHash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { toHex } from '../../../test-support/bytes.ts';
import {
  corpusBytes,
  corpusFolder,
  corpusJsonLines,
  corpusPath,
  corpusTable,
  hasCorpus,
} from '../../../test-support/corpus.ts';
import { builtCommand, jsonLines } from './command.ts';

const { xdray, write } = builtCommand();

describe.skipIf(!hasCorpus)('the corpus', () => {
  it.each(corpusJsonLines('cases.jsonl'))('holds for $id', (line) => {
    const { spec, type, hex, json, problem, refused } = line;
    const types = `--spec ${write('case.x', spec)} --type ${type} --format json`;
    const decoded = hex === undefined ? undefined : xdray(`decode ${types}`, hex);
    const encoded = json === undefined ? undefined : xdray(`encode ${types}`, JSON.stringify(json));
    if (problem) {
      const { severity, offset, path } = problem;
      expect(decoded.status).toBe(1);
      expect(decoded.stderr).toMatch(
        new RegExp(`^${severity} at offset ${offset} \\S+${path && ` in ${path}`}: `),
      );
    } else if (refused) {
      expect(encoded.status).toBe(1);
      expect(encoded.stderr).toContain(`in ${refused.path}: `);
    } else {
      expect([decoded.status, JSON.parse(decoded.stdout)]).toEqual([0, json]);
      expect(encoded.stdout).toBe(`${hex}\n`);
    }
  });

  it.each(corpusFolder('specs').filter((name) => !name.endsWith('.md')))('checks %s', (family) => {
    expect(xdray(['check', corpusPath('specs', family)]).status).toBe(0);
  });

  it.each(corpusTable('pastes', 'manifest.tsv'))('reads $text', ({ text, bin }) => {
    const bytes = corpusBytes('pastes', bin);
    // A value is whole words, which a frame is not.
    const start = bytes.length % 4;
    const spec = write('all.x', `typedef opaque all[${bytes.length - start}];`);
    const flags = `--spec ${spec} --type all --start ${start} --format json`.split(' ');
    const { stdout } = xdray(['decode', corpusPath('pastes', text), ...flags]);
    expect(JSON.parse(stdout)).toBe(toHex(bytes.subarray(start)));
  });

  it.each(corpusTable('stellar', 'large', 'manifest.tsv'))('round-trips $file', (row) => {
    const decoded = xdray([
      'decode',
      corpusPath('stellar', 'large', row.file),
      '--format',
      'sep51',
    ]);
    expect([decoded.status, jsonLines(decoded.stdout).length]).toEqual([0, Number(row.records)]);
    const framing = row.framing === 'single' ? 'single' : 'records';
    const line = `encode --type ${row.type} --format sep51 --output binary --framing ${framing}`;
    const { bytes } = xdray(line, decoded.stdout);
    expect(createHash('sha256').update(bytes).digest('hex')).toBe(row.xdr_sha256);
  });

  it('guesses a payload, and takes the type from the key of a response', () => {
    const [{ type, xdr }] = corpusJsonLines('stellar', 'payloads.jsonl');
    expect(xdray('guess', xdr).stdout.split(' ')[0]).toBe(type);
    const response = corpusPath('stellar', 'responses', 'rpc-getTransaction.json');
    const { stdout } = xdray(['guess', response, '--key', 'resultMetaXdr']);
    expect(stdout).toMatch(/^TransactionMeta /);
  });

  it('lists the messages that tshark finds', () => {
    const { status, stdout } = xdray([
      ...['messages', corpusPath('captures', 'v41-session.pcap')],
      ...['--format', 'jsonl'],
    ]);
    const rows = corpusTable('captures', 'v41-session.expected.tsv');
    expect(status).toBe(0);
    expect(jsonLines(stdout).map(({ frame, xid }) => [frame, xid])).toEqual(
      rows.map(({ frame, xid }) => [Number(frame), Number(xid)]),
    );
  });
});
