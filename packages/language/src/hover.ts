import type { Place, SpecFile } from '@xdray/codec';
import type { AnalysedSpec, DefinitionText } from '@xdray/codec/spec';
import { escapeText, plural, shorten } from '@xdray/codec/text';
import { lineAt, linesOf, showLine } from './source-lines.ts';
import { nameAt, type Point, type SpecSymbol } from './symbols.ts';
import { describeSize } from './wire-size.ts';
import { hintHoverAt } from './hints.ts';

const MOST_LINES = 14;
const LONGEST_COMMENT = 1200;

export interface Hover {
  /** The name that it is about. */
  readonly place: Place;
  /** Paragraphs of Markdown, in which nothing from the spec is markup. */
  readonly markdown: readonly string[];
}

const plain = (text: string): string => text.replace(/[!-/:-@[-`{-~]/g, '\\$&');

function codeBlock(code: string): string {
  const longestRun = (code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longestRun + 1);
  return `${fence}xdr\n${code}\n${fence}`;
}

function excerptOf(
  { place, first, last }: DefinitionText,
  files: readonly SpecFile[],
): string | undefined {
  const file = files.find((candidate) => candidate.name === place.file);
  if (!file || first?.file !== file.name || last?.file !== file.name) return undefined;
  const lines = linesOf(file).slice(first.line - 1, last.line);
  if (lines.length === 0) return undefined;
  lines.push(lines.pop()!.slice(0, last.endColumn - 1));
  const margin = lines[0]!.slice(0, first.column - 1);
  const shown = lines
    .slice(0, MOST_LINES)
    .map((line) => showLine(line.startsWith(margin) ? line.slice(margin.length) : line));
  if (lines.length > MOST_LINES) shown.push(`// ${plural(lines.length - MOST_LINES, 'more line')}`);
  return shown.join('\n');
}

function describeValue(value: bigint | number): string {
  return value > 9 ? `Value ${value} (0x${value.toString(16)})` : `Value ${value}`;
}

/** Its size, or its value. */
function factOf({ type, value }: SpecSymbol): string | undefined {
  if (type) return describeSize(type);
  return value === undefined || typeof value === 'string' ? undefined : describeValue(value);
}

function commentOf({ comment }: SpecSymbol): string | undefined {
  if (!comment) return undefined;
  const lines = shorten(comment, LONGEST_COMMENT).split('\n');
  return lines.map((line) => plain(escapeText(line.replaceAll('\t', ' ').trim()))).join('\n');
}

export function hoverAt(
  analysis: AnalysedSpec,
  files: readonly SpecFile[],
  point: Point,
): Hover | undefined {
  const found = nameAt(analysis, point);
  if (!found) return hintHoverAt(files, point);
  const { place, definition, symbol } = found;
  const code =
    (symbol?.definition && excerptOf(symbol.definition, files)) ?? lineAt(files, definition);
  const fact = symbol && factOf(symbol);
  const where = [
    symbol?.owner && `${symbol.kind} of ${symbol.owner}`,
    definition.file !== point.file && `${definition.file}:${definition.line}`,
  ];
  // The definition comes last, since a long one would push the rest out of sight.
  const markdown = [
    [fact && `**${plain(fact)}**`, ...where.map((text) => text && plain(showLine(text)))]
      .filter(Boolean)
      .join(' · '),
    symbol && !code.includes(symbol.comment ?? '') && commentOf(symbol),
    codeBlock(code),
  ];
  return { place, markdown: markdown.filter((part): part is string => !!part) };
}
