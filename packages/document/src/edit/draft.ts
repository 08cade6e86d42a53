import { UNBOUNDED } from '@xdray/codec/schema';
import {
  bytesToHex,
  decodeUtf8,
  encodeUtf8,
  escapeBytes,
  hexToBytes,
  isPlainText,
  plural,
  unescapeBytes,
} from '@xdray/codec/text';
import { INTEGER_RANGES, mismatch, outOfRange, type IntegerKind } from '@xdray/codec/values';
import { friendlyForm, scalarText } from '../tree/describe.ts';
import type { ValueNode } from '../tree/value-node.ts';

/** One way to write a value as a line of text, and to read that line back. */
export interface Draft {
  /** Names the way, when a value has several: "hex", "text". */
  readonly name: string;
  readonly text: string;
  /** The value as JSON. Refuses with an `XdrError`. */
  readonly parse: (text: string) => unknown;
  /** The node that takes that value, if it is not the one being edited. */
  readonly target?: ValueNode;
  /** A few words to show beside what is being typed: `5/32`. */
  readonly hint: (text: string) => string;
}

/** A longer string or opaque is edited in the grid, not in a line of text. */
const LONGEST_DRAFT = 1 << 16;

const FLOAT_WORDS: Record<string, string> = {
  inf: 'Infinity',
  '-inf': '-Infinity',
  infinity: 'Infinity',
  '-infinity': '-Infinity',
  nan: 'NaN',
};

const withPlainSign = (text: string): string =>
  text
    .trim()
    .replace(/^\u2212/, '-')
    .replace(/^\+/, '');

export function parseInteger(kind: IntegerKind, typed: string): number | string {
  const text = withPlainSign(typed);
  const isGrouped = /^-?\d{1,3}(,\d{3})+$/.test(text);
  const [, sign, digits] =
    /^(-?)(\d+|0x[\da-f]+|0b[01]+|0o[0-7]+)$/i.exec(text.replace(isGrouped ? /,/g : /_/g, '')) ??
    [];
  if (!digits) throw outOfRange(kind, typed);
  const value = sign ? -BigInt(digits) : BigInt(digits);
  const [least, most] = INTEGER_RANGES[kind];
  if (value < least || value > most) throw outOfRange(kind, value);
  return kind === 'int' || kind === 'uint' ? Number(value) : String(value);
}

function parseFloatText(kind: string, typed: string): unknown {
  const text = withPlainSign(typed);
  const bits = /^(?:nan\()?0x([\da-f]+)\)?$/i.exec(text)?.[1];
  if (bits) return { hex: bits };
  if (Object.hasOwn(FLOAT_WORDS, text.toLowerCase())) return FLOAT_WORDS[text.toLowerCase()];
  if (!/^-?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(text)) {
    throw mismatch('a number such as 1.5 or 2e-3, Infinity, NaN, or its bits as 0x…', typed);
  }
  return kind === 'quadruple' ? text : Number(text);
}

function bytesFromHex(typed: string): Uint8Array {
  const groups = typed.split(/\b0x|[\s:,]/i);
  const digits = groups.join('');
  const stray = /[^\da-f]/iu.exec(digits)?.[0];
  if (stray) throw mismatch('hex digits', stray);
  // Joined up, "1 2" would pass for the one byte 12.
  const odd = groups.find(({ length }) => length % 2);
  if (odd) throw mismatch('pairs of hex digits', odd, `, which is ${plural(odd.length, 'digit')}`);
  return hexToBytes(digits)!;
}

function bytesFromText(typed: string, escaped: boolean): Uint8Array {
  const bytes = escaped ? unescapeBytes(typed) : (encodeUtf8(typed) ?? { badEscape: typed });
  if (bytes instanceof Uint8Array) return bytes;
  throw mismatch('text, or an escape such as \\n, \\xe9, \\u{202e} or \\\\', bytes.badEscape);
}

function bytesDrafts(node: ValueNode, data: Uint8Array): Draft[] {
  const { entry, shape } = node;
  const isString = shape.kind === 'string';
  const draft = (
    name: string,
    text: string,
    read: (typed: string) => Uint8Array,
    note = '',
  ): Draft => ({
    name,
    text,
    parse: (typed) => (isString ? { hex: bytesToHex(read(typed)) } : bytesToHex(read(typed))),
    hint(typed) {
      try {
        const { length } = read(typed);
        return (
          (entry.length === UNBOUNDED ? plural(length, 'byte') : `${length}/${entry.length}`) + note
        );
      } catch {
        return '';
      }
    },
  });
  // Backslashes are ordinary characters, unless the present bytes need escapes to be shown at all.
  const plain = decodeUtf8(data, 0, data.length);
  const escaped = plain === undefined || !isPlainText(plain);
  const asText = escaped
    ? draft('text', escapeBytes(data), (typed) => bytesFromText(typed, true), ', with \\ escapes')
    : draft('text', plain, (typed) => bytesFromText(typed, false));
  const asHex = draft('hex', bytesToHex(data), bytesFromHex);
  return isString ? [asText, asHex] : [asHex, asText];
}

function plainDrafts(node: ValueNode): Draft[] {
  const { shape, data, whole } = node;
  if (data) return whole && data.length <= LONGEST_DRAFT ? bytesDrafts(node, data) : [];
  const { kind } = shape;
  const number = (parse: Draft['parse']): Draft[] => [
    { name: 'raw', text: whole ? scalarText(node) : '', parse, hint: () => '' },
  ];
  if (kind === 'float' || kind === 'double' || kind === 'quadruple')
    return number((text) => parseFloatText(kind, text));
  if (kind === 'int' || kind === 'uint' || kind === 'hyper' || kind === 'uhyper')
    return number((text) => parseInteger(kind, text));
  return [];
}

/** The ways to type a new value for a node, the most natural first. Empty if it is not typed. */
export function draftsOf(node: ValueNode): Draft[] {
  const form = friendlyForm(node);
  if (!form?.parse) return plainDrafts(node);
  const friendly = {
    name: 'friendly',
    text: form.draft ?? form.text,
    parse: form.parse,
    target: form.target,
    hint: () => form.hint ?? '',
  };
  return [friendly, ...plainDrafts(node)];
}
