export const FORMS = [
  { id: 'hex', label: 'Hex' },
  { id: 'base64', label: 'Base64' },
  { id: 'base32', label: 'Base32' },
  { id: 'bits', label: 'Bits' },
  { id: 'dump', label: 'Dump with offsets' },
  { id: 'swapped-dump', label: 'Dump of little-endian words' },
  { id: 'array', label: 'Array of numbers' },
  { id: 'string', label: 'String with escapes' },
] as const;

export type FormId = (typeof FORMS)[number]['id'];

/** How items are set out. A `perLine` of 0 means one line. */
export interface ListLayout {
  open: string;
  close: string;
  separator: string;
  lineBreak: string;
  perLine: number;
}

export interface HexStyle extends ListLayout {
  form: 'hex';
  upper: boolean;
  prefix: string;
  /** Bytes in a group; 0 for no groups. */
  group: number;
}

export interface Base64Style {
  form: 'base64';
  urlSafe: boolean;
  padded: boolean;
  percentEncoded: boolean;
  /** Characters on a line; 0 for one line. */
  wrap: number;
}

/** In `open` and `close`, `<count>` stands for the number of bytes. */
export interface ArrayStyle extends ListLayout {
  form: 'array';
  radix: 10 | 16;
  prefix: string;
  digits: number;
  upper: boolean;
  signed: boolean;
  /** Written before values above 127, as Java needs. */
  cast: string;
}

export interface StringStyle {
  form: 'string';
  open: string;
  close: string;
  escapeAll: boolean;
  upper: boolean;
}

export interface DumpStyle {
  form: 'dump' | 'swapped-dump';
  beforeOffset: string;
  offsetDigits: number;
  offsetRadix: number;
  afterOffset: string;
  /** Whether the length follows on a line of its own. */
  endOffset: boolean;
  rowBytes: number;
  group: number;
  radix: 8 | 16;
  prefix: string;
  upper: boolean;
  separator: string;
  /** Whether an extra space follows the eighth byte. */
  split: boolean;
  textColumn?: { open: string; close: string };
}

export type TextStyle = HexStyle | Base64Style | ArrayStyle | StringStyle | DumpStyle;

export interface Reading {
  form: FormId;
  /** What to call it: "xxd", "base64". */
  label: string;
  bytes: Uint8Array;
  /** What was skipped or mended, in plain phrases. */
  repairs: string[];
  style: TextStyle;
  /** Why the bytes are only the start of the value: "strace cut it at 32 of 48 bytes; use -s". */
  cut?: string;
  /** The key, flag or label that it stood under. */
  key?: string;
  /** As seen by the program that wrote the text; in a followed stream, by the client. */
  direction?: Direction;
  /** What tells one of several messages from the others: "line 12: write(3)". */
  note?: string;
}

export type Direction = 'sent' | 'received';

export interface InputProblem {
  message: string;
  /** From 1. */
  line: number;
  /** From 1. */
  column: number;
  /** The bytes that could be read before the problem. */
  partial?: Reading;
}

export interface EmbeddedValue {
  key: string;
  path: string;
  text: string;
  /** The type that a link or a sibling key names. No spec need have it, and it is not stored. */
  type?: string;
}

export interface TextResult {
  /** Most likely first. Empty exactly when there is an `error`. */
  readings: Reading[];
  error?: InputProblem;
  embedded: EmbeddedValue[];
  /** Two or more, in the order of the text. */
  messages?: Reading[];
  /** A pcap file, when the text is a dump of whole packets. */
  capture?: Uint8Array;
  /** A JSON document that may be a value itself. Integers of 16 digits or more are strings. */
  json?: unknown;
}
