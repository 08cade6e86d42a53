import type { SpecFile } from '@xdray/codec';
import { extractXdr, tokenize, type Token } from '@xdray/codec/spec';
import { linesOf } from './source-lines.ts';
import type { Point } from './symbols.ts';

const BLOCK_KINDS = ['struct', 'enum', 'program', 'version', 'namespace'] as const;

/** What a `{` opens. A file's top level counts as a namespace. */
export type BlockKind = (typeof BLOCK_KINDS)[number] | 'union';

/**
 * The tokens around a caret. They are read without the parser, because what is being typed is
 * unfinished, and the parser leaves out what it cannot finish.
 */
export interface Surroundings {
  readonly tokens: readonly Token[];
  /** The index of the word at the caret, which may be empty so far. */
  readonly at: number;
  readonly block: BlockKind;
  /** The index of the block's `{`; -1 at the top level. */
  readonly opening: number;
}

const CODE_KINDS: readonly Token['kind'][] = ['name', 'number', 'string', 'symbol'];

function kindOfBlock(tokens: readonly Token[], opening: number): BlockKind {
  const before = [tokens[opening - 1]?.text, tokens[opening - 2]?.text];
  if (before[0] === ')') return 'union';
  return BLOCK_KINDS.find((kind) => before.includes(kind)) ?? 'struct';
}

/** Whether a definition begins here, which ends any body that was left unclosed. */
function beginsDefinition(tokens: readonly Token[], i: number): boolean {
  const { text } = tokens[i]!;
  if (text === 'const' || text === 'typedef') return true;
  const hasNamedBody =
    tokens[i + 1]?.kind === 'name' && ['{', 'switch'].includes(tokens[i + 2]?.text ?? '');
  return hasNamedBody && ['struct', 'union', 'enum', 'program'].includes(text);
}

/** Undefined where no name can stand: in a comment, a string, a number or a line for C. */
export function surroundingsOf(file: SpecFile, { line, column }: Point): Surroundings | undefined {
  const lines = linesOf(file);
  const text = lines[line - 1] ?? '';
  // With a letter put in, there is always a word at the caret if one can stand there.
  const probed = lines.toSpliced(
    line - 1,
    1,
    `${text.slice(0, column - 1)}x${text.slice(column - 1)}`,
  );
  const tokens = tokenize(file.name, extractXdr(probed.join('\n')).text).filter(({ kind }) =>
    CODE_KINDS.includes(kind),
  );
  const at = tokens.findIndex(
    (token) => token.line === line && token.column <= column && column < token.endColumn,
  );
  if (tokens[at]?.kind !== 'name') return undefined;

  const open: number[] = [];
  for (let i = 0; i < at; i++) {
    if (beginsDefinition(tokens, i)) open.length = 0;
    if (tokens[i]!.text === '{') open.push(i);
    if (tokens[i]!.text === '}') open.pop();
  }
  const opening = open.at(-1) ?? -1;
  return { tokens, at, opening, block: opening < 0 ? 'namespace' : kindOfBlock(tokens, opening) };
}

/** What stands between the parentheses of the union around the caret. */
export function discriminantOf({ tokens, opening }: Surroundings): Token[] {
  const start = tokens.findLastIndex(({ text }, i) => i < opening && text === '(');
  return tokens.slice(start + 1, opening - 1);
}

/** The labels that the union around the caret has, before the caret and after it. */
export function labelsOf({ tokens, at, opening }: Surroundings): string[] {
  const labels: string[] = [];
  let label: string | undefined;
  for (let i = opening + 1, depth = 1; i < tokens.length && depth > 0; i++) {
    const { text } = tokens[i]!;
    if (beginsDefinition(tokens, i)) break;
    if (text === '{') depth++;
    if (text === '}') depth--;
    if (depth > 1) continue;
    if (text === 'default') labels.push(text);
    if (text === ':' && label) labels.push(label);
    if (text === 'case' || text === '::') label = '';
    else if (text === ':' || i === at) label = undefined;
    else if (label !== undefined) label += text;
  }
  return labels;
}
