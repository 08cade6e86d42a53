import type { Guess } from '@xdray/codec/guess';
import { typeLabel, typeName } from '@xdray/codec/schema';
import { escapeText, formatCount, plural } from '@xdray/codec/text';
import { rowText, type TreeNode } from '@xdray/document';
import { isMessage, messagesOf, openView, rankProcedures } from '@xdray/inspector';
import { detectInputs, type DetectedInput, type ReadOptions } from '../detect-input.ts';
import { noteSkipped, sayConfidence } from '../confidence.ts';
import { markFaulty } from '../failure.ts';
import { suggestFixes } from '../fixes.ts';
import { note, say, stdout } from '../output.ts';
import { problemLine } from '../problems.ts';
import { procedureNumbers, proceduresIn } from '../procedures.ts';
import { tableLines } from '../table.ts';

const NEAR_MISSES = 10;

const FIT_TEXT: Record<Guess['fit'], (reached: string) => string> = {
  exact: () => 'uses every byte',
  warnings: () => 'uses every byte, with warnings',
  'cut-short': (reached) => `is cut short after ${reached}`,
  'left-over': (reached) => `ends after ${reached}`,
  fails: (reached) => `fails after ${reached}`,
};

function typeRows({ ranking, guess: best }: DetectedInput): string[][] {
  const ordered = best ? [best, ...ranking.filter((other) => other !== best)] : [];
  const fitting = ordered.filter(({ fit }) => fit === 'exact').length;
  return ordered
    .slice(0, fitting + NEAR_MISSES)
    .map(({ type, fit, reached, evidence }) => [
      typeName(type),
      FIT_TEXT[fit](plural(reached, 'byte')),
      `evidence ${formatCount(Math.round(evidence))}`,
    ]);
}

/** For a reply without its call. */
function procedureRows({ activeSpec, bytes, view }: DetectedInput): string[][] {
  const procedures = proceduresIn(messagesOf(activeSpec)!.schemas);
  const ranking = rankProcedures(activeSpec, bytes.subarray(view.start));
  const fitting = ranking.filter(({ exact }) => exact).length;
  return ranking.slice(0, fitting || NEAR_MISSES).map((fit) => {
    const numbers = procedureNumbers(fit);
    const result = procedures.get(numbers)?.result;
    const text = `results of ${fit.label}, ${fit.exact ? 'uses every byte' : 'does not fit'}`;
    return [result ? typeLabel(result) : 'unknown', text, `--procedure ${numbers}`];
  });
}

/** For messages whose headers give their types. */
function bodyRows(node: TreeNode): string[][] {
  if (node.kind !== 'group') return [];
  const body = node.get('arguments') ?? node.get('results');
  if (!body && !node.get('header')) return [...node.children()].flatMap(bodyRows);
  return [[body ? typeLabel(body.type) : 'void', rowText(node, false).text, '']];
}

function print(rows: string[][]): void {
  const cells = rows.map((row) => row.map(escapeText));
  stdout.lines(tableLines([{}, {}, {}], cells.values()));
}

function guessMessage(found: DetectedInput): void {
  const { root, problems } = openView(found.activeSpec, found.bytes, found.view);
  const procedures = found.confidence?.level === 'sure' ? [] : procedureRows(found);
  print(
    procedures.length > 0 || found.confidence?.level === 'doubtful' ? procedures : bodyRows(root!),
  );
  for (const problem of problems) say(problemLine(problem));
  if (problems.length > 0) markFaulty();
}

export async function guess(file: string | undefined, options: ReadOptions): Promise<void> {
  for await (const found of detectInputs(file, options)) {
    const { view, confidence, detectOptions } = found;
    if (isMessage(view)) return guessMessage(found);
    if (view.type !== undefined) print(typeRows(found));
    if (view.framing !== 'single' && !detectOptions.userChoices?.framing)
      note(`the input is a stream (--framing ${view.framing})`);
    noteSkipped(found);
    if (confidence && found.guess?.fit === 'exact')
      return sayConfidence(confidence, `${confidence.level}: ${confidence.text}`);
    markFaulty();
    say(
      `error: no ${detectOptions.spec === undefined ? 'built-in type fits; give --spec' : 'type fits'}`,
    );
    suggestFixes(found);
  }
}
