import { expect, test } from 'vitest';
import { toHex } from '../../../test-support/bytes.ts';
import { documentOf, words } from '../../../test-support/xdr.ts';
import { diagramOf } from '../src/diagram.ts';
import { diagramSvg } from '../src/diagram-file.ts';
import { diagramText } from '../src/diagram-text.ts';

function drawn(spec, bytes, options) {
  const document = documentOf(spec, bytes);
  return diagramOf(document, document.root, options);
}

function ofString(text) {
  const data = Buffer.from(text);
  const padding = '00'.repeat(-data.length & 3);
  return drawn('typedef string t<>;', words(data.length, toHex(data) + padding));
}

const notesOf = ({ rows }) => rows.flatMap((row) => row.note ?? []);

test('the text is a box drawing 32 bits wide', () => {
  const spec = 'struct t { string s<>; hyper h; float f; };';
  expect(diagramText(drawn(spec, words(5, '6465706f74000000', 0, 9, 0xc1400000)))).toBe(
    `t: struct, 24 bytes

      0                   1                   2                   3
      0 1 2 3 4 5 6 7 8 9 0 1 2 3 4 5 6 7 8 9 0 1 2 3 4 5 6 7 8 9 0 1
     +-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+
0000 |                          s: length 5                          |
     +-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+
0004 |                          s = "depot"                          |
     +               +-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+
0008 |               |                    padding                    |
     +-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+
000c |                             h = 9                             |
     +                                                               +
0010 |                                                               |
     +-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+
0014 |S| exponent 130  |              fraction; f = -12              |
     +-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+
`,
  );
});

test('payload text stays text', () => {
  const diagram = ofString('</text>&\n\u202e\uffff');
  const svg = diagramSvg(diagram);
  expect(svg).toContain('&#60;/text&#62;&#38;\\n\\u{202e}\\u{ffff}');
  expect(svg).not.toMatch(/[\u202e\uffff]|var\(/);
  expect(diagramText(diagram)).toContain('"</text>&\\n\\u{202e}');
});

test('wide characters take two columns', () => {
  const line = diagramText(ofString('日本語')).split('\n')[7];
  expect(line).toContain('日本語');
  expect(line.length).toBe(70 - 3);
});

test('long data is drawn by its ends', () => {
  const diagram = ofString('x'.repeat(1001));
  expect(diagram.rows.map(({ start }) => start)).toEqual([0, 4, 8, 12, 16, 1004]);
  expect(notesOf(diagram)).toEqual(['988 more bytes']);
});

test('a long array is abridged, unless the focus is in it', () => {
  const spec = 'struct t { int a[100000]; int z; };';
  const bytes = new Uint8Array(400_004);
  const abridged = drawn(spec, bytes);
  expect(notesOf(abridged)).toEqual(['99,996 more items of a, 399,984 bytes']);
  expect(abridged.rows.at(-1).cells[0].label).toBe('z = 0');

  const middle = drawn(spec, bytes, { from: 200_000, focus: 200_000 });
  expect(middle.rows[1].cells[0].label).toBe('a[50000] = 0');
  expect(middle.rows.length).toBeLessThan(100);
  expect(notesOf(middle)).toEqual(['200,000 earlier bytes', expect.stringContaining('more bytes')]);
});

test('bytes that are left out before the first row are counted from the start of the field', () => {
  const document = documentOf('struct t { hyper a; int b[4]; };', words(0, 0, 1, 2, 3, 4));
  const diagram = diagramOf(document, document.find(['b']), { from: 20 });
  expect(notesOf(diagram)).toEqual(['12 earlier bytes']);
});
