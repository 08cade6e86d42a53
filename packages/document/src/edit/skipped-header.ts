// Bytes before a document's start are not read, but may state its length. Only their values tell.
import { LAST_FRAGMENT, readWord } from '@xdray/codec/layout';
import { plural } from '@xdray/codec/text';
import { sizeChange, wordBytes, type Change } from './splice.ts';

/** A word of a header that holds the length of the input, or of its rest. */
export interface LengthPrefix {
  readonly at: number;
  /** With the top bit set, for a record mark. */
  readonly value: number;
  readonly isLittleEndian: boolean;
}

// Inside a header, a small number that equals the length is too likely to be something else.
const LEAST_INNER_LENGTH = 16;

function lengthAt(bytes: Uint8Array, start: number, at: number): LengthPrefix | undefined {
  const lengths = [bytes.length - start, bytes.length - at - 4, bytes.length - at, bytes.length];
  const isLength = (value: number): boolean =>
    lengths.includes(value) && (at === 0 || value >= LEAST_INNER_LENGTH);
  const value = readWord(bytes, at);
  if (isLength(value & ~LAST_FRAGMENT)) return { at, value, isLittleEndian: false };
  const swapped = readWord(wordBytes(value).reverse(), 0);
  return isLength(swapped) ? { at, value: swapped, isLittleEndian: true } : undefined;
}

/** The length in the first or the last word of the `start` bytes that are skipped, if there is one. */
export function lengthPrefixOf(bytes: Uint8Array, start: number): LengthPrefix | undefined {
  if (start < 4 || start > bytes.length) return undefined;
  return lengthAt(bytes, start, 0) ?? lengthAt(bytes, start, start - 4);
}

/** The change that keeps a skipped length right when the input grows by `growth` bytes. */
export function refitHeader(bytes: Uint8Array, start: number, growth: number): Change[] {
  const prefix = growth === 0 ? undefined : lengthPrefixOf(bytes, start);
  if (!prefix) return [];
  const word = wordBytes(prefix.value + growth);
  if (prefix.isLittleEndian) word.reverse();
  return [{ from: prefix.at, to: prefix.at + 4, bytes: word }];
}

/** What to tell the user after `planEdit`'s changes, if skipped bytes may no longer be right. */
export function staleHeaderWarning(
  { bytes, start }: { readonly bytes: Uint8Array; readonly start: number },
  changes: readonly Change[],
): string | undefined {
  const prefix = lengthPrefixOf(bytes, start);
  if (start === 0 || (prefix && start === 4)) return undefined;
  const header = `the skipped header of ${plural(start, 'byte')}`;
  if (sizeChange(changes) === 0) return `Any checksum in ${header} is now stale.`;
  return prefix
    ? `The length in ${header} was updated. Any other length or checksum in it is now stale.`
    : `Any length or checksum in ${header} is now stale.`;
}
