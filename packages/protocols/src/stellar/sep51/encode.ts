import { XdrError, type PathSegment, type XdrType } from '@xdray/codec';
import {
  compiled,
  layOut,
  LIMIT_TEXT,
  LIMITS,
  Op,
  type Entry,
  type Table,
} from '@xdray/codec/layout';
import { typeName } from '@xdray/codec/schema';
import { didYouMean, listChoices } from '@xdray/codec/text';
import {
  badValue,
  checkLength,
  collectBytes,
  mismatch,
  writeLeaf,
  type ByteWriter,
} from '@xdray/codec/values';
import { unescapeAscii } from '../escapes.ts';
import { spellingsOf, type Spelling } from './spelling.ts';

interface Part {
  readonly entry: Entry;
  readonly json: unknown;
  /** Its key or index in the JSON, unless it shares its parent's. */
  readonly segment?: PathSegment;
}

const isObject = (json: unknown): json is Record<string, unknown> =>
  typeof json === 'object' && json !== null && !Array.isArray(json);

const keysOf = (json: object): string[] => Object.keys(json).filter((key) => key !== '$schema');

const faultAt = (key: PathSegment, reason: string): XdrError =>
  new XdrError('bad-value', reason, { segments: [key] });

function unknownName(entry: Entry, names: string[], json: unknown): XdrError {
  const hint = typeof json === 'string' ? didYouMean(json, names) : '';
  return mismatch(`a case of ${typeName(entry.type)} (${listChoices(names, 4)})`, json, hint);
}

function* fieldsOf(entry: Entry, { keys }: Spelling, json: unknown): Generator<Part> {
  if (!isObject(json)) throw mismatch(`an object for ${typeName(entry.type)}`, json);
  // Older releases of the Rust library write `type` as `type_`.
  const given = keys.map((key) =>
    key === 'type' && !(key in json) && 'type_' in json ? 'type_' : key,
  );
  const stray = keysOf(json).find((key) => !given.includes(key));
  if (stray !== undefined) {
    const hint = didYouMean(stray, keys) || `; expected ${listChoices(keys)}`;
    throw faultAt(stray, `${typeName(entry.type)} has no such field${hint}`);
  }
  for (const [i, key] of given.entries()) {
    const part = entry.parts[i]!;
    const isGiven = Object.hasOwn(json, key);
    if (!isGiven && part.op !== Op.optional) throw faultAt(key, 'this field is missing');
    yield { entry: part, json: isGiven ? json[key] : null, segment: key };
  }
}

class Encoder {
  readonly #writer: ByteWriter;
  readonly #table: Table;
  readonly #spellingOf: (entry: Entry) => Spelling;

  constructor(writer: ByteWriter, table: Table) {
    this.#writer = writer;
    this.#table = table;
    this.#spellingOf = spellingsOf(table);
  }

  /** Writes what a value has of its own, and hands out its parts as they become due. */
  write({ entry, json }: Part): Iterator<Part> | undefined {
    const spelling = this.#spellingOf(entry);
    const text = Number.isSafeInteger(json) ? String(json) : json;
    if (spelling.text && typeof text === 'string' && this.#writeText(entry, spelling, text))
      return undefined;
    switch (entry.op) {
      case Op.struct:
        return fieldsOf(entry, spelling, json);
      case Op.union:
        return this.#union(entry, spelling, json);
      case Op.optional:
        return this.#optional(entry, json);
      case Op.array:
      case Op.fixedArray:
      case Op.list:
        return this.#items(entry, json);
      case Op.undefined:
        throw new XdrError('undefined-name', `the spec does not define ${typeName(entry.type)}`);
      default:
        this.#leaf(entry, spelling, json);
        return undefined;
    }
  }

  /** False for what a type of this name, but of another shape, is printed as. */
  #writeText(entry: Entry, { text: form, values }: Spelling, text: string): boolean {
    if (
      entry.op === Op.fixedOpaque &&
      form!.format(new Uint8Array(Math.min(entry.length, 64))) === undefined
    )
      return false;
    if (values.has(text) && this.#table.arm(entry, values.get(text)!) === null) return false;
    const bytes = form!.parse(text);
    const [problem] = layOut(entry.type, bytes, undefined, false).problems;
    if (problem) throw badValue(`${typeName(entry.type)} cannot hold this: ${problem.message}`);
    this.#writer.padded(bytes);
    return true;
  }

  #leaf(entry: Entry, { values, asNumbers }: Spelling, json: unknown): void {
    if (asNumbers && Array.isArray(json)) {
      const bytes = Uint8Array.from(json, (byte) => (typeof byte === 'number' ? byte : 0));
      const stray = bytes.findIndex((byte, i) => byte !== json[i]);
      if (stray >= 0) throw faultAt(stray, 'expected a byte from 0 to 255');
      return writeLeaf(this.#writer, this.#table, entry, bytes, false);
    }
    if (entry.op === Op.string) {
      if (typeof json !== 'string') throw mismatch('a string', json);
      return writeLeaf(this.#writer, this.#table, entry, unescapeAscii(json), false);
    }
    const value = entry.op === Op.enum && typeof json === 'string' ? values.get(json) : json;
    if (entry.op === Op.enum && typeof value !== 'number')
      throw unknownName(entry, [...values.keys()], json);
    writeLeaf(this.#writer, this.#table, entry, value, true);
  }

  *#optional({ parts, wraps }: Entry, json: unknown): Generator<Part> {
    this.#writer.word(json === null ? 0 : 1);
    if (json === null) return;
    // An optional around another has its value in an array, so that the two nulls differ.
    const isWrapped = wraps && Array.isArray(json) && json.length === 1;
    yield { entry: parts[0]!, json: isWrapped ? (json[0] as unknown) : json };
  }

  *#union(entry: Entry, { values }: Spelling, json: unknown): Generator<Part> {
    const names = isObject(json) ? keysOf(json) : [json];
    const [name] = names;
    if (names.length !== 1) {
      throw badValue(
        `expected one key, which names a case of ${typeName(entry.type)}, found ${names.length}`,
      );
    }
    const word = typeof name === 'string' ? (values.get(name) ?? numberedCase(name)) : undefined;
    const arm = word === undefined ? undefined : this.#table.arm(entry, word);
    if (arm === undefined) {
      const cases = [...values].filter(([, value]) => this.#table.arm(entry, value) !== undefined);
      throw unknownName(
        entry,
        cases.map(([key]) => key),
        name,
      );
    }
    const key = name as string;
    const value = isObject(json) ? json[key] : undefined;
    this.#writer.word(word!);
    if (arm && value === undefined) throw badValue(`this case has a value: write { "${key}": … }`);
    if (arm) yield { entry: arm.entry, json: value, segment: key };
    else if (value !== undefined && value !== null)
      throw faultAt(key, `this case has no value: write just "${key}"`);
  }

  *#items(entry: Entry, json: unknown): Generator<Part> {
    if (!Array.isArray(json)) throw mismatch('an array', json);
    const isList = entry.op === Op.list;
    if (!isList) checkLength(entry, json.length, 'item');
    if (entry.op === Op.array) this.#writer.word(json.length);
    for (let index = 0; index < json.length; index++) {
      if (isList) this.#writer.word(1);
      yield { entry: entry.parts[0]!, json: json[index], segment: index };
    }
    if (isList) this.#writer.word(0);
  }
}

function numberedCase(name: string): number | undefined {
  return /^v-?\d{1,9}$/.test(name) ? Number(name.slice(1)) : undefined;
}

/** The bytes of a value in XDR-JSON. A refusal has the path in that JSON. */
export function encodeSep51(type: XdrType, json: unknown): Uint8Array {
  const { table, entry } = compiled(type);
  return collectBytes((writer) => {
    const encoder = new Encoder(writer, table);
    const open: { part: Part; parts?: Iterator<Part> }[] = [{ part: { entry, json } }];
    try {
      open[0]!.parts = encoder.write(open[0]!.part);
      for (let top = open.at(-1); top; top = open.at(-1)) {
        const next = top.parts?.next();
        if (!next || next.done) {
          open.pop();
          continue;
        }
        if (open.length > LIMITS.depth)
          throw new XdrError('limit', `the value goes past ${LIMIT_TEXT.depth}`);
        open.push({ part: next.value });
        open.at(-1)!.parts = encoder.write(next.value);
      }
    } catch (error) {
      if (!(error instanceof XdrError)) throw error;
      const segments = [...open.flatMap(({ part }) => part.segment ?? []), ...error.segments];
      // A seed put where no address belongs would be quoted like any other wrong value.
      const reason = error.reason.replace(/"S[A-Z2-7]{55}"/g, 'a secret seed');
      throw new XdrError(error.code, reason, { segments });
    }
  });
}
