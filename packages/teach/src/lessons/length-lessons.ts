import { plural } from '@xdray/codec/text';
import type { Lesson } from './lesson.ts';

const LABEL_SPEC = `struct label {
    string text<32>;
    unsigned int copies;
};
`;

export const padding: Lesson = {
  text: 'A string is its length in bytes, then those bytes, with nothing to mark their end. Up to three zeros of padding follow, so that the next field starts on a multiple of four. The length does not count the padding.',
  task: 'Change `text` so that the whole `label` is exactly 16 bytes, one of which is padding.',
  hint: 'The length and `copies` take 4 bytes each. That leaves 8 for the text and its padding together.',
  moral: '4 + 7 + 1 + 4 = 16. Any text of five to eight bytes takes the same room.',
  spec: LABEL_SPEC,
  type: 'label',
  hex: '00000003 74656100 00000002',
  selection: ['text'],
  objection({ root, size }) {
    const { length } = root.get('text')!.data!;
    if (size !== 16)
      return `It is ${size} bytes: the text of ${plural(length, 'byte')} is too ${size < 16 ? 'short' : 'long'}.`;
    return length === 7
      ? undefined
      : `It is 16 bytes, but with ${plural(8 - length, 'byte')} of padding.`;
  },
};

export const lengths: Lesson = {
  text: 'Nothing separates one field from the next, so a decoder has to trust each length. If one is wrong it swallows the next field, and the error only shows later. Press “Step through” below to watch that happen.',
  task: 'These bytes should be the text “coffee” with 2 `copies`. Repair the length.',
  hint: 'Count the letters, then change the first word in the Bytes box or in the Grid view.',
  moral: 'The decoder complained about `copies`, but the fault lay 16 bytes earlier.',
  spec: LABEL_SPEC,
  type: 'label',
  hex: '0000000c 636f6666 65650000 00000002',
  selection: ['text'],
  objection({ root, at }) {
    const { length } = root.get('text')!.data!;
    if (length !== 6)
      return `The length says ${length}. It counts the bytes of “coffee” alone, not the padding.`;
    if (at('text') !== 'coffee') return 'The length is right, but the text is no longer “coffee”.';
    return at('copies') === 2 ? undefined : '`copies` should still be 2.';
  },
};

export const arrays: Lesson = {
  text: 'An array starts with a count of items, and each item takes at least a whole word, however small its value. An `opaque` starts with a count of bytes, packs them tightly and is padded once, at the end. With `[n]` in place of `<>`, neither sends a count.',
  task: '`wide` holds the numbers 1 to 5. Put the same five into `packed`, a byte each, and compare their sizes.',
  hint: 'An opaque is typed as hex, two digits to a byte. It has `01` so far.',
  moral: 'The same five numbers take 24 bytes as an array and 12 as an opaque.',
  spec: `struct samples {
    unsigned int wide<>;  /* a word each */
    opaque packed<>;      /* a byte each */
};
`,
  type: 'samples',
  hex: '00000005 00000001 00000002 00000003 00000004 00000005 00000001 01000000',
  selection: ['wide'],
  objection({ at }) {
    const packed = at<Uint8Array>('packed');
    if (at<number[]>('wide').join() !== '1,2,3,4,5') return '`wide` should still hold 1 to 5.';
    if (packed.length !== 5)
      return `\`packed\` has ${plural(packed.length, 'byte')}, and needs five.`;
    return packed.join() === '1,2,3,4,5'
      ? undefined
      : `\`packed\` holds ${packed.join(', ')}, not 1 to 5.`;
  },
};
