// The forms of `@show`.
import type { XdrType } from '@xdray/codec';
import { shapeOf, type EnumType, type Shape } from '@xdray/codec/schema';
import { bytesToHex } from '@xdray/codec/text';
import { mismatch } from '@xdray/codec/values';
import { DATE_RANGE, dateText, readDate } from '../dates.ts';
import { parseInteger } from '../edit/draft.ts';
import { scalarText } from '../tree/describe.ts';
import type { FriendlyForm } from '../tree/lens.ts';
import type { ValueNode } from '../tree/value-node.ts';
import { ADDRESSES, type Address } from './addresses.ts';
import { textForm } from './text-form.ts';

export interface Form {
  /** What it applies to: "an integer". */
  readonly needs: string;
  fits(shape: Shape): boolean;
  /** `flags` is the enum that the hint names. */
  of(node: ValueNode, flags: EnumType | undefined): FriendlyForm | undefined;
}

type IntegerShape = Shape & { kind: 'int' | 'uint' | 'hyper' | 'uhyper' };

const isWord = ({ kind }: Shape): boolean => kind === 'int' || kind === 'uint';
const isInteger = (shape: Shape): shape is IntegerShape =>
  isWord(shape) || shape.kind === 'hyper' || shape.kind === 'uhyper';
const isBytes = ({ kind }: Shape): boolean => kind === 'opaque' || kind === 'string';
const widthOf = ({ shape }: ValueNode): number => (isWord(shape) ? 32 : 64);
const bitsOf = (node: ValueNode): bigint => BigInt.asUintN(widthOf(node), BigInt(scalarText(node)));

/** The JSON of the integer with these bits, so that 0xffffffff can be typed for an int. */
function integerJson(node: ValueNode, bits: bigint): unknown {
  const { kind } = node.shape as IntegerShape;
  const isSigned = (kind === 'int' || kind === 'hyper') && bits >> BigInt(widthOf(node)) === 0n;
  return parseInteger(kind, String(isSigned ? BigInt.asIntN(widthOf(node), bits) : bits));
}

function radixForm(node: ValueNode, prefix: '0x' | '0o', radix: number): FriendlyForm {
  const digits = bitsOf(node).toString(radix);
  const pattern = radix === 8 ? /^(?:0o)?([0-7]+)$/i : /^(?:0x)?([\da-f]+)$/i;
  const hint = radix === 8 ? 'octal digits' : 'hex digits';
  return {
    text: radix === 8 ? `0${digits}`.replace(/^00$/, '0') : prefix + digits,
    hint,
    parse(text) {
      const typed = pattern.exec(text.trim())?.[1];
      if (!typed) throw mismatch(hint, text);
      return integerJson(node, BigInt(prefix + typed));
    },
  };
}

function hexForm(node: ValueNode): FriendlyForm | undefined {
  if (node.shape.kind === 'opaque') return undefined;
  if (!node.data) return radixForm(node, '0x', 16);
  return { text: bytesToHex(node.data), parse: (text) => ({ hex: text.replace(/\s/g, '') }) };
}

function timeForm(node: ValueNode): FriendlyForm | undefined {
  const seconds = Number(scalarText(node));
  if (seconds < DATE_RANGE.least || seconds > DATE_RANGE.most) return undefined;
  return {
    text: dateText(seconds),
    hint: 'a date and time, in UTC',
    parse(text) {
      const date = readDate(text);
      if (!date || Number(date.decimals))
        throw mismatch('a time such as 2024-05-31 12:00:00', text);
      return parseInteger((node.shape as IntegerShape).kind, String(date.seconds));
    },
  };
}

function flagsForm(node: ValueNode, { members }: EnumType): FriendlyForm {
  const flags = members.map(({ name, value }) => ({ name, bits: BigInt(value >>> 0) }));
  const names: string[] = [];
  let rest = bitsOf(node);
  for (const { name, bits } of flags) {
    if (bits === 0n || (rest & bits) !== bits) continue;
    names.push(name);
    rest &= ~bits;
  }
  if (rest) names.push(`0x${rest.toString(16)}`);
  const bitsNamed = (word: string): bigint => {
    const flag = flags.find(({ name }) => name.toLowerCase() === word.toLowerCase());
    if (!flag && !/^(?:\d+|0x[\da-f]+)$/i.test(word)) throw mismatch('a flag or a number', word);
    return flag?.bits ?? BigInt(word);
  };
  return {
    text: names.join(' | ') || (flags.find(({ bits }) => bits === 0n)?.name ?? '0'),
    hint: 'flags joined by |',
    parse(text) {
      const words = text.split(/[\s|,]+/).filter(Boolean);
      return integerJson(
        node,
        words.reduce((all, word) => all | bitsNamed(word), 0n),
      );
    },
  };
}

function addressForm({ length, example, print, read }: Address): Form {
  const takesWord = (shape: Shape): boolean => length === 4 && isWord(shape);
  return {
    needs: `an opaque of ${length} bytes${length === 4 ? ' or a 32-bit integer' : ''}`,
    fits: (shape) =>
      takesWord(shape) ||
      (shape.kind === 'opaque' && (shape.fixed ? shape.length === length : shape.length >= length)),
    of(node) {
      const bytes = node.data ?? node.source.bytes.subarray(node.valueFrom, node.to);
      if (bytes.length !== length) return undefined;
      const parse = (text: string): unknown => {
        const hex = read(text.trim());
        if (!hex) throw mismatch(`a value such as ${example}`, text);
        return node.data ? hex : integerJson(node, BigInt(`0x${hex}`));
      };
      return { text: print(bytes), hint: `as ${example}`, parse };
    },
  };
}

export const FORMS: ReadonlyMap<string, Form> = new Map<string, Form>([
  [
    'text',
    {
      needs: 'an opaque, a string or an array of integers',
      fits: (shape) => isBytes(shape) || (shape.kind === 'array' && isWord(shapeOf(shape.element))),
      of: textForm,
    },
  ],
  [
    'hex',
    { needs: 'an integer or a string', fits: (one) => isInteger(one) || isBytes(one), of: hexForm },
  ],
  ['octal', { needs: 'an integer', fits: isInteger, of: (node) => radixForm(node, '0o', 8) }],
  ...Object.entries(ADDRESSES).map(([name, address]) => [name, addressForm(address)] as const),
  ['time', { needs: 'an integer of seconds since 1970', fits: isInteger, of: timeForm }],
  ['flags', { needs: 'an integer', fits: isInteger, of: (node, flags) => flagsForm(node, flags!) }],
]);

/** On an optional or an array, a form applies to what that holds. */
export function formApplies(form: Form, type: XdrType): boolean {
  const seen = new Set<Shape>();
  for (let shape = shapeOf(type); !seen.has(shape); shape = shapeOf(shape.element)) {
    if (form.fits(shape)) return true;
    if (!('element' in shape)) return false;
    seen.add(shape);
  }
  return false;
}
