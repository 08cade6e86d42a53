import { formatCount } from '@xdray/codec/text';
import { lengthIn } from './cursor.ts';
import * as forms from './forms.ts';
import type { MistakeName } from './names.ts';
import type { Site } from './reread.ts';

export interface Mistake {
  /** What the encoder did, as a sentence with no field in it and no full stop. */
  readonly title: string;
  /** The same, of the fields that `where` names, and then what XDR asks for. */
  readonly cause: (where: string, sites: readonly Site[]) => string;
  /** For a button. */
  readonly action: string;
  /** The most usual one first. */
  readonly forms: readonly forms.Form[];
  /** By default an encoder may make it in all fields or in one. */
  readonly only?: 'everywhere' | 'in one field';
  /** It is not named where another mistake comes to the same bytes. */
  readonly isVague?: boolean;
}

export const MISTAKES: Readonly<Record<MistakeName, Mistake>> = {
  'swap-each-word': {
    title: 'Every word is little-endian',
    cause: () => 'The words are little-endian; XDR is big-endian.',
    action: 'Swap each word',
    forms: forms.LITTLE_ENDIAN_WORDS,
    only: 'everywhere',
  },
  'swap-the-numbers': {
    title: 'Numbers are little-endian',
    cause: (where, sites) =>
      sites.length > 1
        ? 'The numbers are little-endian, though text is in order.'
        : `A number in ${where} is little-endian; XDR is big-endian.`,
    action: 'Swap the numbers',
    forms: forms.LITTLE_ENDIAN_NUMBERS,
    isVague: true,
  },
  'swap-the-halves': {
    title: 'The halves of a hyper are swapped',
    cause: (where) => `The two halves of ${where} are swapped. The high word comes first.`,
    action: 'Swap the halves',
    forms: forms.HALVES_SWAPPED,
  },
  'add-padding': {
    title: 'Padding is left out',
    cause: (where) =>
      `The padding after ${where} is left out. Zeros must fill the data up to a multiple of four bytes.`,
    action: 'Add the padding',
    forms: forms.NO_PADDING,
  },
  'remove-padding': {
    title: 'Padding is added where none belongs',
    cause: (where) =>
      `Four zeros too many follow ${where}. Data that is a multiple of four bytes gets no padding.`,
    action: 'Remove the padding',
    forms: forms.EXTRA_PADDING,
  },
  'uncount-padding': {
    title: 'A length counts the padding',
    cause: (where) => `The length of ${where} counts the padding. It must count only the data.`,
    action: 'Correct the length',
    forms: forms.PADDING_COUNTED,
  },
  'uncount-nul': {
    title: 'A length counts a NUL after the text',
    cause: (where) => `The length of ${where} counts a NUL at its end. An XDR string has none.`,
    action: 'Leave out the NUL',
    forms: forms.NUL_COUNTED,
  },
  'remove-nul': {
    title: 'A NUL is sent after a string',
    cause: (where) => `A NUL is sent after ${where}. Only padding follows an XDR string.`,
    action: 'Remove the NUL',
    forms: forms.NUL_SENT,
  },
  'count-items': {
    title: 'An array’s count is given in bytes',
    cause: (where) => `The count of ${where} is given in bytes. It must be the number of items.`,
    action: 'Count the items',
    forms: forms.COUNT_IN_BYTES,
  },
  'remove-length': {
    title: 'A length is sent before something of fixed length',
    cause: (where) => `A length is sent before ${where}. A length that the spec fixes is not sent.`,
    action: 'Remove the length',
    forms: forms.LENGTH_BEFORE_FIXED,
  },
  'add-flag': {
    title: 'An optional has no flag',
    cause: (where) =>
      `No flag is sent for ${where}. An optional begins with 1 if it is present, and 0 if not.`,
    action: 'Add the flag',
    forms: forms.NO_FLAG,
  },
  widen: {
    title: 'A bool or a short takes fewer than four bytes',
    cause: (where) =>
      `Fewer than four bytes are sent for ${where}. Even a bool, a char or a short takes a whole word.`,
    action: 'Widen to four bytes',
    forms: forms.TOO_NARROW,
  },
  'correct-length': {
    title: 'A string’s length is too large',
    cause(where, [site]) {
      const [right, sent] = [site!.right, site!.sent].map((piece) => formatCount(lengthIn(piece)));
      return `The length of ${where} looks wrong: with ${right} in place of ${sent}, every byte fits.`;
    },
    action: 'Correct the length',
    forms: forms.LENGTH_TOO_LARGE,
    only: 'in one field',
    isVague: true,
  },
};
