/** Texts that hold values by name: JSON, `key=value` logs, links and printed objects. */
import { findEmbedded } from './embedded.ts';
import { findInLink } from './links.ts';
import { SAMPLE } from './scanning.ts';
import type { EmbeddedValue } from './types.ts';

const LONGEST_JSON = 1 << 23;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.e+-]*/gi;

export const PRINTED_OBJECT =
  'This is an object as an SDK prints it, not its bytes: call toXDR("base64") on it and paste the result';

export const isPrintedObject = (text: string) =>
  /\b_(?:attributes|switch|armType)\\?["']?: ?\S/.test(text.slice(0, 16 * SAMPLE));

/** Base64 with zeros in it, which no hash, id or address has. */
export const isPayload = ({ text }: EmbeddedValue) =>
  text.includes('AAAA') && !/^[A-Z2-7]{56,}$/.test(text);

export function valuesIn(text: string): EmbeddedValue[] {
  const linked = /^[[{]/.test(text) ? [] : findInLink(text);
  if (linked.some(isPayload) || (linked.length > 0 && !/\s/.test(text))) return linked;
  const sample = text.slice(0, SAMPLE);
  const isDocument = /["']\s?:|^\[\s*["{]|\w=[\w"]|[a-z]{3}:? \S*AAAA/.test(sample);
  return isDocument ? findEmbedded(text) : [];
}

/** The object or array that the text is, if any. Long integers become strings, to keep their digits. */
export function jsonIn(text: string): unknown {
  if (text.length > LONGEST_JSON || !/^[[{]/.test(text)) return undefined;
  try {
    return JSON.parse(
      text.replace(STRING_OR_NUMBER, (token) => (/^-?\d{16,}$/.test(token) ? `"${token}"` : token)),
    );
  } catch {
    return undefined;
  }
}
