import { Op, type Entry, type Table } from '@xdray/codec/layout';
import { namesOf, type EnumType } from '@xdray/codec/schema';
import { ADDRESSES } from '../addresses.ts';
import { ASSET_CODES } from '../asset-codes.ts';
import { wordsOf } from '../names.ts';
import type { TextForm } from '../text-form.ts';
import { WIDE_INTEGERS } from '../wide-integers.ts';

/** How SEP-51 writes one type. */
export interface Spelling {
  readonly text: TextForm | undefined;
  /** The Rust library has a fixed opaque with no typedef as an array of bytes, and refuses hex. */
  readonly asNumbers: boolean;
  /** A struct's keys. */
  readonly keys: readonly string[];
  /** The names of an enum's members or a union's cases, and the way back. */
  readonly names: ReadonlyMap<number, string>;
  readonly values: ReadonlyMap<string, number>;
}

const TEXT_FORMS = new Map<string, TextForm>([...ADDRESSES, ...ASSET_CODES, ...WIDE_INTEGERS]);

/** Members go without the words that all of them begin with. */
export function memberNames({ members }: EnumType): Map<number, string> {
  let prefix = members.length > 1 ? members[0]!.name : '';
  while (!members.every(({ name }) => name.startsWith(prefix))) prefix = prefix.slice(0, -1);
  prefix = prefix.slice(0, prefix.lastIndexOf('_') + 1);
  return new Map(
    members.toReversed().map(({ name, value }) => {
      // The names come from Rust identifiers, which cannot begin with a digit.
      const rest = name.slice(prefix.length).replace(/^\d/, `${prefix.charAt(0)}$&`);
      return [
        value,
        wordsOf(rest)
          .join('_')
          .replace(/_(?=\d)/g, ''),
      ];
    }),
  );
}

function namesIn({ op, shape, parts }: Entry): Map<number, string> {
  const selector = op === Op.union ? parts[0]!.shape : shape;
  if (selector.kind === 'enum') return memberNames(selector);
  const cases = shape.kind === 'union' ? shape.arms.flatMap((arm) => arm.cases) : [];
  return new Map(cases.map(({ value }) => [value | 0, `v${value | 0}`]));
}

function spell(entry: Entry): Spelling {
  const names = namesIn(entry);
  const hasText = entry.op === Op.union || entry.op === Op.struct || entry.op === Op.fixedOpaque;
  return {
    text: hasText
      ? namesOf(entry.type)
          .map((name) => TEXT_FORMS.get(name))
          .find(Boolean)
      : undefined,
    asNumbers: entry.op === Op.fixedOpaque && entry.type.name === undefined,
    keys: entry.op === Op.struct ? entry.keys.map((key) => wordsOf(key).join('_')) : [],
    names,
    values: new Map([...names].reverse().map(([value, name]) => [name, value])),
  };
}

const known = new WeakMap<Table, (entry: Entry) => Spelling>();

/** Works out each type's spelling when it is first met. */
export function spellingsOf(table: Table): (entry: Entry) => Spelling {
  let spellingOf = known.get(table);
  if (!spellingOf) {
    const spellings = new Array<Spelling | undefined>(table.entries.length).fill(undefined);
    spellingOf = (entry) => (spellings[entry.id] ??= spell(entry));
    known.set(table, spellingOf);
  }
  return spellingOf;
}
