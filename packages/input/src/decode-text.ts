import { isPrintable } from './characters.ts';
import { SAMPLE } from './scanning.ts';

interface DecodedText {
  text: string;
  encoding: 'UTF-8' | 'UTF-16' | 'Latin-1';
}

// eslint-disable-next-line no-control-regex -- these characters are what tells binary from text
const CONTROL = /[\0-\x08\x0e-\x1a\x1c-\x1f\x7f]/;

const isPlain = (code: number) => isPrintable(code) || code === 9 || code === 10 || code === 13;

/** The share of plain ASCII among the first code units. */
function plainShare(text: string): number {
  const sample = [...text.slice(0, SAMPLE)];
  return sample.filter((char) => isPlain(char.charCodeAt(0))).length / sample.length;
}

function decodeAs(label: string, bytes: Uint8Array): string | undefined {
  try {
    // Nearly all binary fails in its first bytes, which spares decoding the rest.
    const head = new TextDecoder(label).decode(bytes.subarray(0, SAMPLE));
    if (CONTROL.test(head)) return undefined;
    const text = new TextDecoder(label, { fatal: true }).decode(bytes);
    return CONTROL.test(text) ? undefined : text;
  } catch {
    return undefined;
  }
}

/** Without a mark, fewer bytes than this could as well be a number or two. */
const SHORTEST_UNMARKED = 12;

function decodeUtf16(bytes: Uint8Array, label: string, mark: number): string | undefined {
  const marked = ((bytes[0]! << 8) | bytes[1]!) === mark;
  const mayBeText =
    marked || (bytes.length >= SHORTEST_UNMARKED && bytes.subarray(0, 64).includes(0));
  const text = mayBeText ? decodeAs(label, bytes) : undefined;
  if (text === undefined) return undefined;
  return text === '' || plainShare(text) > (marked ? 0.5 : 0.9) ? text : undefined;
}

/** The text that the bytes hold, or undefined when they are binary. */
export function decodeText(bytes: Uint8Array): DecodedText | undefined {
  const utf8 = decodeAs('utf-8', bytes);
  if (utf8 !== undefined) return { text: utf8, encoding: 'UTF-8' };
  const utf16 = decodeUtf16(bytes, 'utf-16le', 0xfffe) ?? decodeUtf16(bytes, 'utf-16be', 0xfeff);
  if (utf16 !== undefined) return { text: utf16, encoding: 'UTF-16' };
  const latin1 = decodeAs('latin1', bytes);
  if (latin1 === undefined || plainShare(latin1) <= 0.8) return undefined;
  return { text: latin1, encoding: 'Latin-1' };
}
