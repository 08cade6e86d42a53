// Completion and hover for the hints in comments.
import type { Place, Schema, SpecFile, XdrType } from '@xdray/codec';
import { shapeOf, typeName } from '@xdray/codec/schema';
import type { AnalysedSpec } from '@xdray/codec/spec';
import { HINTS, hintsInFile, isHintName, SHOWN_FORMS } from '@xdray/document';
import { linesOf } from './source-lines.ts';
import type { Point } from './symbols.ts';

export interface HintCompletion {
  readonly kind: 'keyword' | 'struct' | 'union' | 'enum' | 'typedef' | 'member';
  readonly label: string;
  readonly detail?: string;
}

const keyword = (label: string, detail?: string): HintCompletion => ({
  kind: 'keyword',
  label,
  detail,
});

function typesOf({ types }: Schema, only?: XdrType['kind']): HintCompletion[] {
  return types.flatMap((type) => {
    const { kind } = shapeOf(type);
    const icon = kind === 'struct' || kind === 'union' || kind === 'enum' ? kind : 'typedef';
    return only && kind !== only ? [] : { kind: icon, label: typeName(type), detail: icon };
  });
}

/** The fields that could select an arm, in the struct that a line is in or above. */
function selectorsAt(
  { definitions, schema }: AnalysedSpec,
  { file, line }: Point,
): HintCompletion[] {
  const around = definitions.find(({ last }) => last?.file === file && last.line >= line);
  const type = around && schema.findType(around.name);
  const shape = type && shapeOf(type);
  return (shape?.kind === 'struct' ? shape.fields : [])
    .filter((field) => ['int', 'uint', 'enum', 'bool'].includes(shapeOf(field.type).kind))
    .map(({ name }) => ({ kind: 'member', label: name, detail: 'field' }));
}

/** Undefined unless the point is in a hint. */
export function hintCompletionsAt(
  analysis: AnalysedSpec,
  file: SpecFile,
  point: Point,
): HintCompletion[] | undefined {
  const lines = linesOf(file);
  const before = (lines[point.line - 1] ?? '').slice(0, point.column - 1);
  if (!before.includes('@')) return undefined;
  // With a letter put in, there is always a word at the caret.
  const text = [...lines.slice(0, point.line - 1), `${before}x`].join('\n');
  const hint = hintsInFile({ name: file.name, text }).at(-1);
  if (hint?.place.line !== point.line || hint.place.endColumn <= point.column) return undefined;

  const { schema } = analysis;
  const { name, words } = hint;
  const [first = ''] = words;
  const isUnion = shapeOf(schema.findType(first) ?? { kind: 'void' }).kind === 'union';
  switch (words.length === 0 ? 'name' : `${name} ${words.length}`) {
    case 'name':
      return Object.entries(HINTS).map(([label, { usage }]) => keyword(label, usage));
    case 'length 1':
      return [keyword('rest', 'counts the bytes after it')];
    case 'holds 1':
      return typesOf(schema);
    case 'body 1':
      return typesOf(schema, 'union');
    case 'holds 2':
    case 'body 2':
      return isUnion ? [keyword('by')] : [];
    case 'holds 3':
    case 'body 3':
      return words[1] === 'by' ? selectorsAt(analysis, point) : [];
    case 'show 1':
      return Array.from(SHOWN_FORMS, ([label, { needs }]) => keyword(label, needs));
    case 'show 2':
      return first === 'flags' ? typesOf(schema, 'enum') : [];
    default:
      return [];
  }
}

export function hintHoverAt(
  files: readonly SpecFile[],
  point: Point,
): { place: Place; markdown: string[] } | undefined {
  const file = files.find(({ name }) => name === point.file);
  if (!file || !linesOf(file)[point.line - 1]?.includes('@')) return undefined;
  const hint = hintsInFile(file).find(
    ({ place }) =>
      place.line === point.line && place.column <= point.column && point.column <= place.endColumn,
  );
  if (!hint || !isHintName(hint.name)) return undefined;
  const { usage, meaning } = HINTS[hint.name];
  const forms =
    hint.name === 'show' ? [`The forms: ${[...SHOWN_FORMS.keys()].join(', ')} ENUM.`] : [];
  return { place: hint.place, markdown: [`**Hint** · ${usage}`, meaning, ...forms] };
}
