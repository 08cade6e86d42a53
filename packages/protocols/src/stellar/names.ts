import type { Schema, XdrType } from '@xdray/codec/workbench';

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

/** As the SDKs spell a type: `ScVal`, and `LedgerEntryData` for `LedgerEntry.data`. */
export function otherNames(type: XdrType): string[] {
  const own = type.name ?? type.path ?? '';
  const spellings = [own.split('.'), wordsOf(own)].map((words) => words.map(capitalised).join(''));
  return [...new Set(spellings)].filter((name) => name !== own);
}

export function findType(schema: Schema, name: string): XdrType | undefined {
  const wanted = folded(name.replace(/^xdr\./, ''));
  const matches = (type: XdrType): boolean => folded(type.name ?? type.path ?? '') === wanted;
  return schema.findType(name) ?? schema.types.find(matches) ?? schema.nestedTypes.find(matches);
}
