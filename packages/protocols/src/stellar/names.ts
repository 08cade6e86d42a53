import type { Schema, XdrType } from '@xdray/codec';
import { typeName } from '@xdray/codec/schema';

// The Rust library has an `Error` of its own.
const RUST_ERROR = 'SError';

const capitalised = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);
const folded = (name: string): string => name.replace(/[\s_.]/g, '').toLowerCase();

/** The words of a name as Stellar's generators split it: `SCVal` is SC and Val. */
export function wordsOf(name: string): string[] {
  return name
    .replace(/([a-z]\d*)(?=[A-Z])|([A-Z]\d*)(?=[A-Z][a-z])/g, '$1$2_')
    .toLowerCase()
    .split(/[_.]/)
    .filter(Boolean);
}

/** The SDKs name an anonymous type by its path, without the union that it is an arm of. */
function joinedName({ name, path = '' }: XdrType): string {
  const steps = name ? [name] : path.split('.');
  return (steps.length > 2 ? steps.toSpliced(1, 1) : steps).map(capitalised).join('');
}

/** As the SDKs spell a type: `ScVal`, and `LedgerEntryData` for `LedgerEntry.data`. */
export function otherNames(type: XdrType): string[] {
  const joined = joinedName(type);
  const spellings = new Set([joined, wordsOf(joined).map(capitalised).join('')]);
  if (type.name === 'Error') spellings.add(RUST_ERROR);
  return [...spellings].filter((name) => name && name !== type.name);
}

export function findType(schema: Schema, name: string): XdrType | undefined {
  const wanted = folded(name.replace(/^xdr\./, ''));
  const matches = (type: XdrType): boolean =>
    [typeName(type), ...otherNames(type)].some((known) => folded(known) === wanted);
  return schema.findType(name) ?? schema.types.find(matches) ?? schema.nestedTypes.find(matches);
}
