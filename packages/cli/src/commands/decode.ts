import { plural } from '@xdray/codec/text';
import {
  itemsOf,
  nodeJson,
  openedJson,
  soleValue,
  type JsonDialect,
  type TreeNode,
  type XdrDocument,
} from '@xdray/document';
import { isMessage, openView, type FixName } from '@xdray/inspector';
import { detectInputs, type DetectedInput, type ReadOptions } from '../detect-input.ts';
import { noteSkipped, sayConfidence } from '../confidence.ts';
import { markFaulty, UsageError } from '../failure.ts';
import { note, say, stdout } from '../output.ts';
import { treeLines, wordLines } from '../print-tree.ts';
import { problemLine } from '../problems.ts';
import { dialectOf } from '../types.ts';

export interface DecodeOptions extends ReadOptions {
  readonly fix?: FixName;
}

const MOST_PROBLEMS = 1000;

/** Sound input has no use for them. */
const loadFixes = () => import('../fixes.ts');

function noteGuess(found: DetectedInput, root: TreeNode): void {
  const { view, confidence, activeSpec, detectOptions } = found;
  noteSkipped(found);
  const isStream = view.framing === 'records' || view.framing === 'values';
  if (isStream && !detectOptions.userChoices?.framing)
    note(`found ${plural(root.childCount, view.framing.slice(0, -1))} (--framing ${view.framing})`);
  if (!confidence) return;
  if (view.type !== undefined) {
    const from = detectOptions.spec === undefined ? ` from ${activeSpec.builtIn?.title}` : '';
    sayConfidence(
      confidence,
      `guessed the type ${view.type}${from} (${confidence.level}: ${confidence.text})`,
    );
  } else if (confidence.level !== 'sure') {
    const [what, flag] = view.message?.call
      ? ['procedure', '--procedure']
      : ['framing', '--framing'];
    sayConfidence(
      confidence,
      `guessed the ${what} (${confidence.level}: ${confidence.text}); see ${flag}`,
    );
  }
}

function* jsonLines(
  root: TreeNode,
  dialect: JsonDialect | undefined,
  isOpened: boolean,
): Generator<string> {
  for (const item of itemsOf(root)) {
    const indent = stdout.isTerminal && item === root ? 2 : 0;
    const value = dialect && soleValue(item);
    if (isOpened) yield openedJson(item, indent);
    else if (!dialect) yield nodeJson(item, indent);
    else if (value?.whole) yield dialect.print(value, indent);
    else note(`${dialect.title} has no form for part of a value; --format tree shows what decoded`);
  }
}

async function reportProblems({ problems }: XdrDocument, found: DetectedInput): Promise<void> {
  if (problems.length === 0) return;
  markFaulty();
  for (const problem of problems) say(problemLine(problem));
  if (problems.length >= MOST_PROBLEMS) note('any further problems are not listed');
  if (problems.some(({ code }) => code === 'undefined-name'))
    say('hint: Supply a name that the spec leaves undefined with --define NAME=VALUE.');
  if (found.bytes.length === 0) note('the input is empty');
  else if (!problems.some(({ code }) => code === 'limit')) (await loadFixes()).suggestFixes(found);
}

async function reportNoType(
  document: XdrDocument,
  found: DetectedInput,
  showWords: boolean,
): Promise<void> {
  const isEmpty = found.bytes.length === 0;
  if (isEmpty && found.view.framing === 'records') return note('found 0 records');
  markFaulty();
  if (isEmpty) return say('error: the input is empty');
  if (showWords) stdout.lines(wordLines(document));
  const isUnasked = found.detectOptions.spec === undefined;
  say(`error: ${isUnasked ? 'no built-in type fits; give --spec' : 'the spec has no types'}`);
  (await loadFixes()).suggestFixes(found);
}

export async function decode(file: string | undefined, options: DecodeOptions): Promise<void> {
  const dialect = await dialectOf(options);
  const isTree = options.format === 'tree';
  for await (const first of detectInputs(file, options)) {
    const found =
      options.fix === undefined ? first : await (await loadFixes()).applyFix(first, options.fix);
    if (dialect && isMessage(found.view))
      throw new UsageError(`an RPC message has no ${dialect.id} form; use --format json`);
    const document = openView(found.activeSpec, found.bytes, found.view);
    const { root } = document;
    if (!root) return reportNoType(document, found, isTree);
    noteGuess(found, root);
    // What lies before a limit can be millions of rows, and the refusal is to be quick.
    const limit = document.problems.find(({ code }) => code === 'limit');
    const isRefused = limit && root.kind === 'value';
    if (!isRefused)
      stdout.lines(
        isTree ? treeLines(document, root) : jsonLines(root, dialect, options.format === 'opened'),
      );
    await reportProblems(document, found);
  }
}
