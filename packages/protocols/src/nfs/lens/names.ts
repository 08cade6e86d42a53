import { shapeOf } from '@xdray/codec/schema';
import { didYouMean, escapeText, shorten } from '@xdray/codec/text';
import { badValue } from '@xdray/codec/values';
import type { FriendlyForm, ValueNode } from '@xdray/document';
import { bitsOf, MOST_BITMAP_WORDS, wordsOf } from '../bitmap.ts';
import { findType, schemasAround } from '../built-in.ts';
import { shortNames } from '../../rpc/short-names.ts';

/** A member of an enum that names the flags, bits or values of another type. */
interface Named {
  readonly name: string;
  readonly fullName: string;
  readonly value: number;
}

export function namesIn(node: ValueNode, enumName: string): Named[] {
  const type = findType(schemasAround(node), enumName);
  const shape = type && shapeOf(type);
  const members = shape?.kind === 'enum' ? shape.members : [];
  const short = shortNames(members.map(({ name }) => name));
  return members.map(({ name, value }, i) => ({
    name: short[i]!,
    fullName: name,
    value: value >>> 0,
  }));
}

const hex = (word: number): string => `0x${word.toString(16)}`;

/** The numbers that a list of names and numbers stands for. */
function parseNames(text: string, names: readonly Named[]): number[] {
  const words = text.split(/[\s,|+]+/).filter(Boolean);
  return words.flatMap((word) => {
    const upper = word.toUpperCase();
    const named = names.find(({ name, fullName }) =>
      [name, fullName].some((known) => known.toUpperCase() === upper),
    );
    if (named) return [named.value];
    if (/^(\d+|0X[\dA-F]+)$/.test(upper) && Number(word) < 2 ** 32) return [Number(word)];
    if (upper === 'NONE') return [];
    const hint = didYouMean(
      upper,
      names.map(({ name }) => name),
    );
    throw badValue(`expected a name or a number, found "${escapeText(shorten(word, 40))}"${hint}`);
  });
}

export function flagsForm(node: ValueNode, enumName: string): FriendlyForm | undefined {
  if (node.shape.kind !== 'uint') return undefined;
  const names = namesIn(node, enumName);
  const shown: string[] = [];
  let rest = node.word!;
  // Largest first, so that a name for several bits wins over its parts.
  for (const { name, value } of names.toSorted((a, b) => b.value - a.value)) {
    if (value === 0 || (rest & value) >>> 0 !== value) continue;
    shown.unshift(name);
    rest = (rest & ~value) >>> 0;
  }
  if (rest) shown.push(hex(rest));
  return {
    text: shown.join(' | ') || (names.find(({ value }) => value === 0)?.name ?? 'none'),
    hint: 'names or numbers, joined by |',
    parse: (text) => parseNames(text, names).reduce((word, flag) => (word | flag) >>> 0, 0),
  };
}

/** A plain number that has a name for some of its values. */
export function valueForm(node: ValueNode, enumName: string): FriendlyForm | undefined {
  const isNumber = node.shape.kind === 'uint' || node.shape.kind === 'int';
  const names = isNumber && !node.isDiscriminant ? namesIn(node, enumName) : [];
  const named = names.find(({ value }) => value === node.word);
  if (!named) return undefined;
  const parse = (text: string): number => {
    const values = parseNames(text, names);
    if (values.length !== 1) throw badValue('expected one name or number');
    return values[0]!;
  };
  return { text: named.fullName, hint: 'a name or a number', parse };
}

export function bitsText(bits: readonly number[], names: readonly Named[]): string {
  const nameOf = (bit: number): string =>
    names.find(({ value }) => value === bit)?.name.toLowerCase() ?? String(bit);
  return bits.map(nameOf).join(', ') || 'none';
}

/** Ascending, each once. */
export function parseBits(text: string, names: readonly Named[]): number[] {
  const bits = [...new Set(parseNames(text, names))].sort((a, b) => a - b);
  const limit = 32 * MOST_BITMAP_WORDS;
  if (bits.some((bit) => bit >= limit)) throw badValue(`expected bit numbers below ${limit}`);
  return bits;
}

export function bitmapForm(node: ValueNode, enumName: string): FriendlyForm | undefined {
  const bits = bitsOf(node.layout, node.inner);
  if (!bits) return undefined;
  const names = namesIn(node, enumName);
  const draft = bitsText(bits, names);
  const words = wordsOf(bits, node.word!);
  return {
    text: words.length > 0 ? `${draft} (${words.map(hex).join(' ')})` : draft,
    draft,
    hint: 'names or bit numbers, joined by commas',
    parse: (text) => wordsOf(parseBits(text, names), words.length),
  };
}
