import { readWord } from '@xdray/codec/layout';
import { escapeText, formatCount, plural } from '@xdray/codec/text';
import {
  plainText,
  quoteBytes,
  rowText,
  selectionText,
  type Role,
  type ValueNode,
} from '@xdray/document';
import { floatFields } from './bits.ts';
import { markOf } from './marks.ts';
import type { Read, ReadKind } from './reads.ts';
import { nameOf } from './steps.ts';

/** A stretch of a read that is drawn as one box. */
export interface BitField {
  readonly bits: number;
  readonly role: Role;
  /** Safe to print. */
  readonly label: string;
  /** For a box too narrow for the label. */
  readonly brief?: string;
}

const SHOWN_TEXT = 64;

const wordText = ({ bytes }: Read): string => formatCount(readWord(bytes, 0) >>> 0);
const flagText = (read: Read, ...meanings: string[]): string =>
  `${wordText(read)} (${meanings[readWord(read.bytes, 0)] ?? 'not a flag'})`;

function scalarText({ node }: Read): string {
  const { text, detail } = plainText(node as ValueNode);
  return detail ? `${text} ${detail}` : text;
}

function dataText({ node, bytes }: Read): string {
  return (node as ValueNode).shape.kind === 'string'
    ? ` = ${quoteBytes(bytes, SHOWN_TEXT)}`
    : `: ${plural(bytes.length, 'byte')}`;
}

/** What follows the node's name. */
const CAPTIONS: Record<Exclude<ReadKind, 'mark' | 'padding'>, (read: Read) => string> = {
  flag: (read) => `: flag ${flagText(read, 'absent', 'present')}`,
  link: (read) => `: flag ${flagText(read, 'end of list', 'an entry follows')}`,
  discriminant: ({ node }) => ` = ${selectionText((node as ValueNode).owner!)}`,
  length: (read) => `: length ${wordText(read)}`,
  count: (read) => `: count ${wordText(read)}`,
  scalar: (read) => ` = ${scalarText(read)}`,
  data: dataText,
  raw: ({ node }) => `: ${rowText(node, true).text}`,
  unread: () => ': not decoded',
};

function floatBits({ bytes }: Read, label: string): BitField[] {
  const { sign, exponent, exponentBits, fractionBits } = floatFields(bytes);
  return [
    { bits: 1, role: 'selector', label: `sign ${sign}`, brief: 'S' },
    { bits: exponentBits, role: 'length', label: `exponent ${exponent}`, brief: `E ${exponent}` },
    { bits: fractionBits, role: 'data', label: `fraction; ${label}`, brief: `F; ${label}` },
  ];
}

export function bitFieldsOf(read: Read): BitField[] {
  const { kind, role, node, bytes } = read;
  const bits = bytes.length * 8;
  if (kind === 'padding') return [{ bits, role, label: 'padding', brief: 'pad' }];
  if (kind === 'mark') {
    const { last, length } = markOf(node)!;
    const bit = last ? '1' : '0';
    const label = `record mark: length ${formatCount(length)}${last ? ', last fragment' : ''}`;
    return [
      { bits: 1, role: 'selector', label: `last ${bit}`, brief: bit },
      { bits: 31, role, label, brief: `mark: length ${formatCount(length)}` },
    ];
  }
  const label = escapeText(nameOf(node) + CAPTIONS[kind](read));
  const shape = node.kind === 'value' ? node.shape.kind : '';
  if (kind === 'scalar' && ['float', 'double', 'quadruple'].includes(shape))
    return floatBits(read, label);
  const brief = kind === 'data' && shape === 'string' ? quoteBytes(bytes, SHOWN_TEXT) : undefined;
  return [{ bits, role, label, brief: brief ?? (bits < 32 ? escapeText(node.label) : undefined) }];
}
