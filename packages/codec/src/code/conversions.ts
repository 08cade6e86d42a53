import { badValue, XdrError } from '../error.ts';
import type { XdrType } from '../schema/types.ts';
import { bytesToHex } from '../text/hex.ts';
import { plural } from '../text/wording.ts';
import { encode } from '../values/encode.ts';
import { mismatch } from '../values/refusals.ts';
import { checkedPart } from './checks.ts';
import { parseDate, printDate } from './rfc3339.ts';
import { array, int, named, string, struct, uint, type Infer } from './types.ts';

/**
 * Maps a type's values to your own, such as instances of a class. What either function throws
 * becomes the `cause` of an `XdrError` with the path. The bytes and the JSON form do not change.
 */
export function convert<Plain, Own>(
  type: XdrType<Plain>,
  conversion: { decode(plain: Plain): Own; encode(value: Own): NoInfer<Plain> },
): XdrType<Own> {
  return { kind: 'alias', target: checkedPart(type, 'a converted type'), conversion };
}

function checked<Plain, Own extends Plain>(
  type: XdrType<Plain>,
  expected: string,
  fits: (value: Plain) => value is Own,
): XdrType<Own> {
  const check = (value: Plain): Own => {
    if (fits(value)) return value;
    throw mismatch(expected, value);
  };
  return convert<Plain, Own>(type, { decode: check, encode: check });
}

function smallInteger(name: string, least: number, most: number): XdrType<number> {
  const range = `an integer from ${least} to ${most}`;
  const fits = (value: number): value is number =>
    Number.isInteger(value) && value >= least && value <= most;
  return named(name, checked(least < 0 ? int : uint, range, fits), range);
}

export const int8 = smallInteger('int8', -0x80, 0x7f);
export const uint8 = smallInteger('uint8', 0, 0xff);
export const int16 = smallInteger('int16', -0x8000, 0x7fff);
export const uint16 = smallInteger('uint16', 0, 0xffff);

const ONE_CHARACTER = /^\P{Cs}$/u;

/** One Unicode character, as its code point in one word. */
export const char: XdrType<string> = named(
  'code_point',
  convert(uint, {
    decode(code) {
      const character = code <= 0x10ffff ? String.fromCodePoint(code) : '';
      if (ONE_CHARACTER.test(character)) return character;
      throw mismatch('the code point of a character', code);
    },
    encode(value) {
      if (typeof value === 'string' && ONE_CHARACTER.test(value)) return value.codePointAt(0)!;
      throw mismatch('one character', value);
    },
  }),
  'a Unicode character',
);

/** `string<max>` that must be UTF-8, so its values are always strings. */
export function text(max?: number): XdrType<string> {
  return checked(string(max), 'UTF-8 text', (value) => typeof value === 'string');
}

/** An instant, as an RFC 3339 string. */
export const date: XdrType<Date> = named(
  'date_time',
  convert(string(), { decode: parseDate, encode: printDate }),
  'RFC 3339',
);

/** A struct whose value is an array. Paths and JSON call its fields `item0`, `item1` and so on. */
export function tuple<Items extends XdrType[]>(
  ...items: Items
): XdrType<{ [I in keyof Items]: Infer<Items[I]> }> {
  const byName = <T>(values: T[]): Record<string, T> =>
    Object.fromEntries(values.map((value, i) => [`item${i}`, value]));
  return convert(struct(byName<XdrType>(items)), {
    decode: (fields) => Object.values(fields) as { [I in keyof Items]: Infer<Items[I]> },
    encode(values) {
      if (Array.isArray(values) && values.length === items.length) return byName<unknown>(values);
      throw mismatch(`an array of ${plural(items.length, 'item')}`, values);
    },
  });
}

/** Text that sorts as the encoded key does. */
function sortKey<K>(type: XdrType<K>, key: K, index: number): string {
  try {
    return bytesToHex(encode(type, key));
  } catch (error) {
    if (!(error instanceof XdrError)) throw error;
    const segments = [index, 'key', ...error.segments];
    throw new XdrError(error.code, error.reason, { segments, cause: error.cause });
  }
}

/**
 * A `Map`, as an array of `{ key, value }` sorted by the key's encoded bytes. This is not standard
 * XDR. Any order is read, and a repeated key is refused.
 */
export function map<K, V>(key: XdrType<K>, value: XdrType<V>, max?: number): XdrType<Map<K, V>> {
  type Pair = { key: K; value: V };

  const sorted = (pairs: Pair[]): Pair[] => {
    const byKey = new Map<string, Pair>();
    pairs.forEach((pair, index) => {
      byKey.set(sortKey(key, pair.key, index), pair);
      if (byKey.size === index) throw badValue(`pair ${index} of the map repeats a key`);
    });
    return [...byKey.keys()].sort().map((bytes) => byKey.get(bytes)!);
  };

  return convert(array(struct({ key, value }) as XdrType<Pair>, max), {
    decode(pairs) {
      const result = new Map<K, V>();
      pairs.forEach((pair, index) => {
        result.set(pair.key, pair.value);
        if (result.size === index) throw badValue(`pair ${index} of the map repeats a key`);
      });
      // A Map tells objects apart by identity, so equal ones show only in their bytes.
      if (pairs.some((pair) => typeof pair.key === 'object')) sorted(pairs);
      return result;
    },
    encode(entries) {
      if (!(entries instanceof Map)) throw mismatch('a Map', entries);
      return sorted(Array.from(entries, ([key, value]) => ({ key, value })));
    },
  });
}
