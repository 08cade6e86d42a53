import type { SpecFile } from '@xdray/codec';
import { shapeOf, type EnumMember } from '@xdray/codec/schema';
import type { AnalysedSpec } from '@xdray/codec/spec';
import { shorten } from '@xdray/codec/text';
import { showLine } from './source-lines.ts';
import {
  discriminantOf,
  labelsOf,
  surroundingsOf,
  type BlockKind,
  type Surroundings,
} from './surroundings.ts';
import { symbolsOf, type Point, type SymbolKind } from './symbols.ts';
import { hintCompletionsAt } from './hints.ts';

export interface Completion {
  readonly kind: SymbolKind | 'keyword' | 'case';
  readonly label: string;
  /** What is put in, when that is more than the label. Its lines are to be indented alike. */
  readonly text?: string;
  readonly detail?: string;
}

type Completer = (analysis: AnalysedSpec, around: Surroundings) => Completion[];

const keywords =
  (...words: string[]): Completer =>
  () =>
    words.map((label) => ({ kind: 'keyword', label }));

const names =
  (...kinds: SymbolKind[]): Completer =>
  (analysis) =>
    symbolsOf(analysis)
      .filter(({ kind }) => kinds.includes(kind))
      .map(({ kind, name, value }) => ({
        kind,
        label: name,
        detail: value === undefined ? kind : shorten(showLine(String(value)), 24),
      }));

const all =
  (...sources: Completer[]): Completer =>
  (analysis, around) =>
    sources.flatMap((source) => source(analysis, around));

const NOTHING = all();
const VOID = keywords('void');
const CONSTANTS = names('const', 'member');
const TYPES = all(
  keywords('int', 'unsigned', 'hyper', 'bool', 'string', 'opaque', 'float', 'double', 'quadruple'),
  keywords('struct', 'union', 'enum'),
  names('typedef', 'struct', 'union', 'enum'),
);
const BOOL_MEMBERS = [
  { name: 'FALSE', value: 0 },
  { name: 'TRUE', value: 1 },
];

/** The values of the union's discriminant, when it has few enough to name. */
function membersOf(
  { schema }: AnalysedSpec,
  around: Surroundings,
): readonly EnumMember[] | undefined {
  const words = discriminantOf(around).map(({ text }) => text);
  if (words[0] === 'bool') return BOOL_MEMBERS;
  const type = schema.findType(words.slice(words[0] === 'enum' ? 1 : 0, -1).join(''));
  const shape = type && shapeOf(type);
  if (shape?.kind === 'bool') return BOOL_MEMBERS;
  return shape?.kind === 'enum' ? shape.members : undefined;
}

/** Goes by value, since a label may be a number, a constant or another name for the same value. */
function missingMembers(analysis: AnalysedSpec, around: Surroundings): EnumMember[] | undefined {
  const members = membersOf(analysis, around);
  const values = new Map(
    [...analysis.schema.constants, ...(members ?? [])].map(({ name, value }) => [name, value]),
  );
  const taken = new Set(labelsOf(around).map((label) => Number(values.get(label) ?? label)));
  return members?.filter(({ value }) => !taken.has(value));
}

const LABELS: Completer = (analysis, around) =>
  missingMembers(analysis, around)?.map(({ name, value }) => ({
    kind: 'member',
    label: name,
    detail: String(value),
  })) ?? CONSTANTS(analysis, around);

const ARMS: Completer = (analysis, around) => {
  const missing = missingMembers(analysis, around);
  const cases = (missing ?? []).map(({ name, value }): Completion => ({
    kind: 'case',
    label: `case ${name}:`,
    detail: `${value}`,
  }));
  const onePerValue = [...new Map(cases.toReversed().map((item) => [item.detail, item])).values()];
  if (onePerValue.length > 1) {
    const text = onePerValue
      .reverse()
      .map(({ label }) => `${label}\n\tvoid;`)
      .join('\n');
    cases.push({ kind: 'case', label: 'case … (all missing)', text });
  }
  if (!missing) cases.push({ kind: 'keyword', label: 'case' });
  if (!labelsOf(around).includes('default')) cases.push({ kind: 'keyword', label: 'default:' });
  return cases;
};

const AT_START: Record<BlockKind, Completer> = {
  namespace: keywords('struct', 'union', 'enum', 'typedef', 'const', 'program', 'namespace'),
  struct: TYPES,
  union: ARMS,
  enum: NOTHING,
  program: keywords('version'),
  version: all(VOID, TYPES),
};

const AFTER = new Map<string, Completer>([
  ['typedef', TYPES],
  ['unsigned', keywords('int', 'hyper')],
  ['case', LABELS],
  [':', all(VOID, TYPES, ARMS)],
  ...['=', '<', '[', '+', '-', '|', '<<'].map((sign) => [sign, CONSTANTS] as const),
]);

function sourceFor({ tokens, at, block }: Surroundings): Completer {
  const previous = tokens[at - 1]?.text ?? ';';
  const earlier = tokens[at - 2]?.text;
  const isTopLevel = block === 'namespace';
  if (previous === ';' || previous === '{') return AT_START[block];
  if (previous === '(' && earlier === 'switch') return TYPES;
  if (block === 'version' && (previous === '(' || previous === ',')) return AT_START.version;
  if (previous === 'union' ? !isTopLevel : earlier === 'union' && isTopLevel)
    return keywords('switch');
  if ((previous === 'struct' || previous === 'enum') && (!isTopLevel || earlier === 'typedef'))
    return names(previous);
  // Anywhere else a new name is being given, for which there is nothing to offer.
  return AFTER.get(previous) ?? NOTHING;
}

/** What can stand at a point, likeliest first. The editor narrows it down by what has been typed. */
export function completionsAt(analysis: AnalysedSpec, file: SpecFile, point: Point): Completion[] {
  const inHint = hintCompletionsAt(analysis, file, point);
  if (inHint) return inHint;
  const around = surroundingsOf(file, point);
  const found = around ? sourceFor(around)(analysis, around) : [];
  return [...new Map(found.map((item) => [item.label, item])).values()];
}
