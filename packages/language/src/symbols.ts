import type { Place, XdrType } from '@xdray/codec';
import { armsOf, reachableTypes, type Documented, type Field } from '@xdray/codec/schema';
import type { AnalysedSpec, DefinitionText } from '@xdray/codec/spec';

/** Where a caret or a pointer is. It touches a name at either end. */
export type Point = Omit<Place, 'endColumn'>;

export type SymbolKind =
  | 'const'
  | 'typedef'
  | 'struct'
  | 'union'
  | 'enum'
  | 'member'
  | 'field'
  | 'program'
  | 'version'
  | 'procedure';

/** Something that a spec gives a name. */
export interface SpecSymbol {
  readonly kind: SymbolKind;
  readonly name: string;
  readonly place: Place;
  readonly comment?: string;
  /** The name of what it is part of. */
  readonly owner?: string;
  readonly definition?: DefinitionText;
  readonly type?: XdrType;
  readonly value?: bigint | number | string;
}

const keyOf = ({ file, line, column }: Place): string => `${line}:${column}:${file}`;

function fieldsOf(type: XdrType): readonly Field[] {
  if (type.kind === 'struct') return type.fields;
  if (type.kind !== 'union') return [];
  return [type.discriminant, ...armsOf(type).flatMap(({ field }) => field ?? [])];
}

function collectSymbols({ definitions, schema }: AnalysedSpec): Map<string, SpecSymbol> {
  const symbols = new Map<string, SpecSymbol>();
  const add = (
    kind: SymbolKind,
    { name, place, comment }: Documented & { name?: string },
    more: Partial<SpecSymbol>,
  ): void => {
    if (!name || !place) return;
    // A definition is met twice: as it is written, and then for what it means.
    const key = keyOf(place);
    symbols.set(key, { kind, name, place, comment, ...more, ...symbols.get(key) });
  };

  for (const definition of definitions) add(definition.kind, definition, { definition });
  for (const constant of schema.constants) add('const', constant, { value: constant.value });
  for (const type of schema.types) add('typedef', type, { type });
  for (const type of reachableTypes(schema.types)) {
    const owner = type.name ?? type.path;
    if (type.kind === 'enum')
      for (const member of type.members) add('member', member, { owner, value: member.value });
    for (const field of fieldsOf(type)) add('field', field, { owner, type: field.type });
  }
  for (const program of schema.programs) {
    add('program', program, { value: program.number });
    for (const version of program.versions) {
      add('version', version, { owner: program.name, value: version.number });
      for (const procedure of version.procedures)
        add('procedure', procedure, { owner: version.name, value: procedure.number });
    }
  }
  return symbols;
}

const known = new WeakMap<AnalysedSpec, Map<string, SpecSymbol>>();

function symbolsByPlace(analysis: AnalysedSpec): Map<string, SpecSymbol> {
  if (!known.has(analysis)) known.set(analysis, collectSymbols(analysis));
  return known.get(analysis)!;
}

export const symbolsOf = (analysis: AnalysedSpec): SpecSymbol[] => [
  ...symbolsByPlace(analysis).values(),
];

const touches = (place: Place, { file, line, column }: Point): boolean =>
  place.line === line && place.file === file && place.column <= column && column <= place.endColumn;

/** The name at a point, used or defined there, and what it stands for. */
export function nameAt(
  analysis: AnalysedSpec,
  point: Point,
): { place: Place; definition: Place; symbol?: SpecSymbol } | undefined {
  const reference =
    analysis.references.find(({ use }) => touches(use, point)) ??
    // A macro has no symbol, but its uses lead to it.
    analysis.references.find(({ definition }) => touches(definition, point));
  const definition =
    reference?.definition ?? symbolsOf(analysis).find(({ place }) => touches(place, point))?.place;
  if (!definition) return undefined;
  return {
    place: reference && touches(reference.use, point) ? reference.use : definition,
    definition,
    symbol: symbolsByPlace(analysis).get(keyOf(definition)),
  };
}

function inReadingOrder(firstFile: string): (a: Place, b: Place) => number {
  const rank = ({ file }: Place): number => (file === firstFile ? 0 : 1);
  return (a, b) =>
    rank(a) - rank(b) || a.file.localeCompare(b.file) || a.line - b.line || a.column - b.column;
}

/** The definition of the name at a point and then each use, those in the point's file first. */
export function referencesAt(analysis: AnalysedSpec, point: Point): Place[] {
  const definition = nameAt(analysis, point)?.definition;
  if (!definition) return [];
  const uses = analysis.references
    .filter((reference) => touches(reference.definition, definition))
    .map(({ use }) => [keyOf(use), use] as const);
  const others = new Map(uses);
  others.delete(keyOf(definition));
  return [definition, ...[...others.values()].sort(inReadingOrder(point.file))];
}

/**
 * The definitions and procedures of all files, those of `firstFile` first. A query narrows them
 * down, best match first, and finds members and fields too.
 */
export function outline(analysis: AnalysedSpec, firstFile: string, query = ''): SpecSymbol[] {
  const wanted = query.trim().toLowerCase();
  const isPart = ({ kind }: SpecSymbol): boolean => kind === 'member' || kind === 'field';
  const matchRank = (symbol: SpecSymbol): number => {
    const name = symbol.name.toLowerCase();
    if (name === wanted) return 0;
    return name.startsWith(wanted) ? 1 : 2;
  };
  const kindRank = (symbol: SpecSymbol): number => (isPart(symbol) ? 1 : 0);
  const byPlace = inReadingOrder(firstFile);
  return symbolsOf(analysis)
    .filter((symbol) => (wanted ? symbol.name.toLowerCase().includes(wanted) : !isPart(symbol)))
    .sort(
      (a, b) =>
        matchRank(a) - matchRank(b) || kindRank(a) - kindRank(b) || byPlace(a.place, b.place),
    );
}
