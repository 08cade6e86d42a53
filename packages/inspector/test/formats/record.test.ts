import { readText, STYLES } from '@xdray/input';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { NewerFormatError } from '../../src/formats/errors.ts';
import { readStoredWork, Recorder } from '../../src/formats/record.ts';
import { parseStoredWork, printStoredWork } from '../../src/formats/record-text.ts';
import { overflowOf, readShelf } from '../../src/formats/shelf.ts';
import { fixture, runs, stored } from './samples.ts';

let keys = 0;
const newRecorder = () => new Recorder(() => `key-${keys++}`);
const sample = () => parseStoredWork(fixture('v1/stored.json').toString());
const counting = (length) => Uint8Array.from({ length }, (_, i) => (i * i) % 251);

function reopened(written) {
  const { record, parts } = parseStoredWork(printStoredWork(written));
  return newRecorder().read(record, parts);
}

describe('stored work', () => {
  it('opens whole from the sample of version 1', () => {
    const { record, parts } = sample();
    expect(record).toMatchObject({ savedAt: 1797724800000, listed: true, size: 16 });
    expect(newRecorder().read(record, parts)).toEqual(stored);
  });

  it.each([
    '0x00, 0x01',
    'AAAAAQ==',
    'DE AD BE EF',
    '00000000: 0000 0001 6162 6364  ....abcd',
    String.raw`b'\x00\x00\x00\x01'`,
  ])('keeps the way of printing %s', (text) => {
    const [{ bytes, style }] = readText(text).readings;
    expect(reopened(newRecorder().write({ bytes, style }, true, 1)).style).toEqual(style);
  });

  it('is kept even when its way of printing cannot be', () => {
    const work = { ...stored, style: { ...STYLES.cArray, digits: 1e9 } };
    expect(reopened(newRecorder().write(work, true, 1))).toEqual({ ...stored, style: undefined });
  });

  it('has the same bytes after any run of edits', () => {
    const edit = fc.tuple(fc.nat(), fc.nat(600), fc.uint8Array({ maxLength: 600, size: 'max' }));
    const property = fc.property(fc.nat(90_000), fc.array(edit), (length, edits) => {
      const recorder = newRecorder();
      const original = counting(length);
      let bytes = original;
      for (const [place, removed, added] of edits) {
        const at = place % (bytes.length + 1);
        bytes = Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + removed)]);
        const { record, parts } = recorder.write({ bytes, original }, true, 1);
        const read = newRecorder().read(record, parts);
        expect(Buffer.compare(read.bytes, bytes)).toBe(0);
        expect(read.original).toBe(original);
      }
    });
    fc.assert(property, { ...runs, numRuns: runs.numRuns / 5 });
  });

  it('needs no new part for a selection or a small edit, also after it is read back', () => {
    const original = counting(1 << 20);
    const first = newRecorder().write({ ...stored, bytes: original, original }, true, 1);
    const recorder = newRecorder();
    const work = recorder.read(first.record, first.parts);
    const middle = 500_000;
    // A record mark at the start changes with an insertion far from it.
    const edited = Buffer.concat([
      Buffer.from('mark'),
      original.subarray(4, middle),
      Buffer.from('more'),
      original.subarray(middle),
    ]);
    for (const change of [{ selection: ['body'] }, { bytes: edited }]) {
      const { record } = recorder.write({ ...work, ...change }, true, 2);
      expect(record.parts).toEqual(first.record.parts);
      expect(JSON.stringify(record).length).toBeLessThan(2500);
    }
  });

  it('is refused when a part is gone, or its edits do not fit', () => {
    const { record, parts } = sample();
    const read = (change, from) => () => newRecorder().read({ ...record, ...change }, from);
    expect(read({}, new Map())).toThrow('its bytes are missing');
    expect(read({ size: 20 }, parts)).toThrow('its edits do not fit its bytes');
    expect(read({ size: 12, patch: [{ from: 16, to: 20, bytes: '' }] }, parts)).toThrow('not fit');
    expect(() => readStoredWork(null)).toThrow('no valid format version');
    expect(() => readStoredWork({ version: 2 })).toThrow(NewerFormatError);
  });
});

describe('the shelf', () => {
  const { record } = sample();
  const entries = (listed) =>
    Array.from({ length: 22 }, (_, i) => [`${listed} ${i}`, { ...record, listed, savedAt: i }]);
  const newer = ['newer', { version: 2, parts: { bytes: 'theirs' } }];
  const shelf = readShelf([newer, ...entries(true), ...entries(false)]);

  it('lets the oldest go, but not the one in use or one of a newer version', () => {
    const ids = overflowOf(shelf, 'true 0').map(({ id }) => id);
    expect(ids).toEqual(['true 2', 'true 1', 'false 1', 'false 0']);
  });

  it("knows a newer record's parts, so that they are kept", () => {
    const { partKeys, refusal } = shelf.find(({ id }) => id === 'newer');
    expect(partKeys).toEqual(['theirs']);
    expect(refusal).toMatch(/newer xdray/);
  });
});
