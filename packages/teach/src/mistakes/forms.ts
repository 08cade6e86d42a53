// How each mistake changes a piece (see `Cursor.piece`), and how that is undone.
import { Op, type Entry } from '@xdray/codec/layout';
import { namesOf, padded, paddingAfter } from '@xdray/codec/schema';
import { concatBytes, wordBytes } from '@xdray/document';
import { isData, isHeaded, isScalar, lengthIn, need, type Cursor } from './cursor.ts';

/** One way in which encoders make a mistake. */
export interface Form {
  readonly applies: (entry: Entry) => boolean;
  /** What is sent for a right piece. `size` is that of the whole value, with its parts. */
  readonly make: (piece: Uint8Array, entry: Entry, size: number) => Uint8Array;
  /** Reads what was sent, and gives the right piece. */
  readonly undo: (sent: Cursor, entry: Entry) => Uint8Array;
}

const zeros = (count: number): Uint8Array => new Uint8Array(count);
const NOTHING = zeros(0);
const isString = ({ op }: Entry): boolean => op === Op.string;
const hasLength = (entry: Entry): boolean => isString(entry) || entry.op === Op.opaque;

const dataIn = (piece: Uint8Array, entry: Entry): Uint8Array =>
  hasLength(entry) ? piece.subarray(4, 4 + lengthIn(piece)) : piece.subarray(0, entry.length);

function dataPiece(entry: Entry, data: Uint8Array, fill = paddingAfter(data.length)): Uint8Array {
  return concatBytes(hasLength(entry) ? wordBytes(data.length) : NOTHING, data, zeros(fill));
}

/** The length and the data are right, and `fill` says how many zeros follow them. */
const filled = (applies: Form['applies'], fill: (length: number) => number): Form => ({
  applies,
  make(piece, entry) {
    const data = dataIn(piece, entry);
    return dataPiece(entry, data, fill(data.length));
  },
  undo(sent, entry) {
    const data = sent.take(sent.length(entry));
    sent.skipZeros(fill(data.length));
    return dataPiece(entry, data);
  },
});

export const NO_PADDING = [filled(isData, () => 0)];

export const EXTRA_PADDING = [filled(isData, (length) => 4 - (length % 4))];

/** The padding after the NUL goes by the text alone, or by both, or is forgotten. */
export const NUL_SENT = [
  filled(isString, (length) => 1 + paddingAfter(length)),
  filled(isString, (length) => 1 + paddingAfter(length + 1)),
  filled(isString, () => 1),
];

/** The length takes in some zeros after the data. `count` says how many; `guess` finds that out. */
const overcounted = (
  applies: Form['applies'],
  count: (length: number) => number,
  guess: (sent: Cursor, stated: number) => number,
): Form => ({
  applies,
  make(piece, entry) {
    const data = dataIn(piece, entry);
    return dataPiece(entry, concatBytes(data, zeros(count(data.length))));
  },
  undo(sent, entry) {
    const stated = sent.word();
    const length = stated - guess(sent, stated);
    need(length >= 0 && length + count(length) === stated);
    const data = sent.take(length);
    sent.skipZeros(padded(stated) - length);
    return dataPiece(entry, data);
  },
});

/** How many of the last three of the `stated` bytes to come are zeros. */
function zerosAtEnd({ bytes, at }: Cursor, stated: number): number {
  let count = 0;
  while (count < Math.min(stated, 3) && bytes[at + stated - count - 1] === 0) count++;
  return count;
}

export const NUL_COUNTED = [
  overcounted(
    isString,
    () => 1,
    () => 1,
  ),
];

export const PADDING_COUNTED = [
  overcounted(hasLength, paddingAfter, (sent, stated) => {
    const most = zerosAtEnd(sent, stated);
    return most - sent.choose(most + 1);
  }),
];

/** Text has no zeros, so a string that does has run on into its padding or the next field. */
export const LENGTH_TOO_LARGE: Form[] = [
  {
    applies: isString,
    make: (piece) => concatBytes(wordBytes(lengthIn(piece) + 6), piece.subarray(4)),
    undo(sent, entry) {
      const stated = sent.word();
      const end = sent.bytes.subarray(sent.at, sent.at + stated).indexOf(0);
      const data = sent.take(end < 0 ? stated : end);
      sent.skipZeros(paddingAfter(data.length));
      return dataPiece(entry, data);
    },
  },
];

export const COUNT_IN_BYTES: Form[] = [
  {
    applies: ({ op, parts }) => op === Op.array && parts[0]!.leastSize > 0,
    make: (_piece, _entry, size) => wordBytes(size - 4),
    undo(sent) {
      const size = sent.word();
      need(size % 4 === 0 && size <= sent.bytes.length - sent.at);
      sent.itemsEnd = sent.at + size;
      return zeros(4);
    },
  },
];

const lengthBefore = (...ops: number[]): Form => ({
  applies: ({ op }) => ops.includes(op),
  make: (piece, entry) => concatBytes(wordBytes(entry.length), piece),
  undo(sent, entry) {
    need(sent.word() === entry.length);
    return sent.piece(entry);
  },
});

export const LENGTH_BEFORE_FIXED = [
  lengthBefore(Op.fixedArray, Op.fixedOpaque),
  lengthBefore(Op.fixedArray),
  lengthBefore(Op.fixedOpaque),
];

/** What is absent is sent as `absent` zeros. */
const flagless = (absent: number): Form => ({
  applies: ({ op }) => op === Op.optional,
  make: (piece) => (lengthIn(piece) ? NOTHING : zeros(absent)),
  undo(sent) {
    if (sent.choose(2) === 0) return wordBytes(1);
    sent.skipZeros(absent);
    return zeros(4);
  },
});

export const NO_FLAG = [flagless(0), flagless(4)];

/** How many bytes C gives a `char` or a `short`; 0 for all other types. */
function widthInC(entry: Entry): number {
  const { shape, type } = entry;
  if (shape.kind !== 'int' && shape.kind !== 'uint') return 0;
  const names = [...namesOf(type), shape.cName ?? ''];
  if (names.some((name) => /^(u_?)?(char|int8)(_t)?$/.test(name))) return 1;
  return names.some((name) => /^(u_?)?(short|int16)(_t)?$/.test(name)) ? 2 : 0;
}

const narrow = (widthOf: (entry: Entry) => number): Form => ({
  applies: (entry) => widthOf(entry) > 0,
  make: (piece, entry) => piece.subarray(4 - widthOf(entry)),
  undo(sent, entry) {
    const low = sent.take(widthOf(entry));
    const piece = zeros(4).fill(entry.op === Op.int && low[0]! >= 0x80 ? 0xff : 0);
    piece.set(low, 4 - low.length);
    return piece;
  },
});

export const TOO_NARROW = [
  narrow((entry) => (entry.op === Op.bool ? 1 : widthInC(entry))),
  narrow(({ op }) => (op === Op.bool ? 1 : 0)),
  narrow(widthInC),
  narrow((entry) =>
    entry.op === Op.bool || entry.op === Op.optional || entry.op === Op.list ? 1 : widthInC(entry),
  ),
];

/** Every 4-byte word reversed, as a dump of words on a little-endian machine shows them. */
export function reverseWords(bytes: Uint8Array): Uint8Array {
  const whole = bytes.length & ~3;
  const reversed = new Uint8Array(bytes.length);
  for (let at = 0; at < bytes.length; at++) reversed[at] = bytes[at < whole ? at ^ 3 : at]!;
  return reversed;
}

/** The right bytes in another order. `reorder` is its own inverse, and keeps a length first. */
const reordered = (
  applies: Form['applies'],
  reorder: (piece: Uint8Array, entry: Entry) => Uint8Array,
): Form => ({
  applies,
  make: reorder,
  undo(sent, entry) {
    if (!hasLength(entry)) return reorder(sent.piece(entry), entry);
    const start = sent.at;
    sent.take(padded(lengthIn(reorder(sent.take(4), entry))));
    return reorder(sent.bytes.subarray(start, sent.at), entry);
  },
});

const hasNumber = (entry: Entry): boolean => isScalar(entry) || isHeaded(entry) || hasLength(entry);

export const LITTLE_ENDIAN_WORDS = [
  reordered((entry) => hasNumber(entry) || isData(entry), reverseWords),
];

export const LITTLE_ENDIAN_NUMBERS = [
  reordered(hasNumber, (piece, entry) => {
    const copy = new Uint8Array(piece);
    (hasLength(entry) ? copy.subarray(0, 4) : copy).reverse();
    return copy;
  }),
];

export const HALVES_SWAPPED = [
  reordered(
    ({ op }) => op === Op.hyper || op === Op.uhyper,
    (piece) => concatBytes(piece.subarray(4), piece.subarray(0, 4)),
  ),
];
