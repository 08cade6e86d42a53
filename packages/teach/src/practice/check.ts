// Judges an answer, and says what is wrong with a wrong one.
import { encodeJson, XdrError } from '@xdray/codec';
import { typeName } from '@xdray/codec/schema';
import { formatOffset, hexToBytes, plural } from '@xdray/codec/text';
import { draftsOf, sizeChange, type ValueNode } from '@xdray/document';
import type { Statement } from '../explain.ts';
import { MISTAKES } from '../mistakes/catalogue.ts';
import { describeMistakes, type Contrast } from '../mistakes/describe.ts';
import { findMistakes } from '../mistakes/find.ts';
import { mistakeChanges } from '../mistakes/make.ts';
import { MISTAKE_NAMES, type MistakeName } from '../mistakes/names.ts';
import { isSame } from '../mistakes/reread.ts';
import { readAt } from '../reads.ts';
import { ruleFor, RULES } from '../rules.ts';
import { named, say, type Sentence } from '../sentence.ts';
import { sizeSum } from '../sizes.ts';
import { whatIsRead } from '../steps.ts';
import { fieldName, valueText } from './pose.ts';
import { documentOf, nodesOf, rootOf, targetOf, type Task } from './task.ts';

export interface Remarks {
  readonly statements: readonly Statement[];
  readonly contrasts?: readonly Contrast[];
}

export interface Verdict extends Remarks {
  /** An answer that cannot be read does not count as a try. */
  readonly kind: 'right' | 'wrong' | 'unreadable';
}

type MistakeTask = Extract<Task, { kind: 'mistake' }>;

const remarks = (...sentences: Sentence[]): Remarks => ({
  statements: sentences.map((sentence) => ({ sentence })),
});
const wrong = (...sentences: Sentence[]): Verdict => ({ kind: 'wrong', ...remarks(...sentences) });
const unreadable = (text: string): Verdict => ({ kind: 'unreadable', ...remarks([text]) });

const wordAt = (offset: number): string =>
  `word ${Math.floor(offset / 4) + 1}, at ${formatOffset(offset & ~3)}`;

function firstDifference(sent: Uint8Array, right: Uint8Array): number {
  const at = right.findIndex((byte, i) => byte !== sent[i]);
  return at < 0 ? right.length : at;
}

/** The mistakes in some bytes, and the offset at which they first go wrong. */
function mistakesIn(
  { type, bytes }: Task,
  sent: Uint8Array,
  only?: MistakeName,
): Remarks & { at: number } {
  const found = findMistakes(type, sent, { expected: bytes, only });
  const texts = describeMistakes(found, typeName(type));
  // Zeros that follow can stand in for missing padding, so the bytes may differ only later.
  const site = found[0]?.sites[0];
  const at = site
    ? site.offset + firstDifference(site.sent, site.right)
    : firstDifference(sent, bytes);
  return { ...remarks(...texts.map(({ cause }) => [cause])), contrasts: texts[0]?.contrasts, at };
}

/** The one of a task's choices that was made. */
export const mistakeOf = ({ type, bytes, sent, choices }: MistakeTask): MistakeName =>
  choices.find((only) => findMistakes(type, sent, { expected: bytes, only })[0])!;

/** The answer, with its reason. */
export function solutionOf(task: Task): Remarks {
  const target = targetOf(task);
  const name = fieldName(target);
  switch (task.kind) {
    case 'mistake':
      return mistakesIn(task, task.sent, mistakeOf(task));
    case 'read':
      return remarks(
        say`${name} lies at ${formatOffset(target.from)}, and is ${named(valueText(target))}.`,
      );
    case 'offset':
      return remarks(say`${name} begins at ${target.from} (${formatOffset(target.from)}).`);
    default:
      return remarks(
        target.present
          ? say`With its flag, ${name} takes ${plural(target.size, 'byte')}.`
          : say`${name} takes ${sizeSum(target)}.`,
      );
  }
}

/** What belongs at an offset, and the rule for it. */
function whatBelongs(task: Task, offset: number): Statement[] {
  const read = readAt(documentOf(task), offset);
  if (!read) return [{ sentence: say`The value is complete before it.` }];
  const { text, source } =
    read.kind === 'flag' ? RULES.optional : ruleFor((read.node as ValueNode).shape);
  return [{ sentence: say`It should hold ${whatIsRead(read)}. ${text}.`, source }];
}

function judgeBytes(task: Task, answer: string): Verdict | undefined {
  const groups = answer.split(/\b0x|[\s,:]/i);
  const stray = /[^\da-f]/iu.exec(groups.join(''))?.[0];
  if (stray) return unreadable(`Write the bytes in hex. “${stray}” is no hex digit.`);
  const odd = groups.find(({ length }) => length % 2);
  if (odd) return unreadable(`A byte is two hex digits, but ${odd} has ${odd.length}.`);
  const sent = hexToBytes(groups.join(''))!;
  if (isSame(sent, task.bytes)) return undefined;
  const { statements, contrasts, at } = mistakesIn(task, sent);
  const lead =
    at < sent.length
      ? `The first wrong word is ${wordAt(at)}.`
      : `The bytes end too soon, in ${wordAt(at)}.`;
  const why = statements.length > 0 ? statements : whatBelongs(task, at);
  return { kind: 'wrong', statements: [{ sentence: [lead] }, ...why], contrasts };
}

function judgeCount(task: Task, answer: string): Verdict | undefined {
  const digits = /^(\d+|0x[\da-f]+)(\s*bytes?)?$/i.exec(answer)?.[1];
  if (!digits) return unreadable('Write a number in decimal, as 28, or in hex, as 0x1c.');
  const [given, target] = [Number(digits), targetOf(task)];
  const right = task.kind === 'size' ? target.size : target.from;
  if (given === right) return undefined;

  const lead = say`${digits} is too ${given < right ? 'few' : 'many'} bytes.`;
  if (given * 4 === right) return wrong(lead, say`That counts words, and each word is four bytes.`);
  const isBefore = ({ from }: { from: number }): boolean => task.kind === 'size' || from < right;
  const slips = MISTAKE_NAMES.filter(
    (name) => right + sizeChange(mistakeChanges(target.layout, name).filter(isBefore)) === given,
  ).map((name) => MISTAKES[name].title.replace(/^./, (first) => first.toLowerCase()));
  if (slips.length > 0) return wrong(lead, say`It comes out so if ${slips.join(', or if ')}.`);
  if (given % 4) return wrong(lead, say`Everything in XDR takes a multiple of four bytes.`);
  const read = readAt(documentOf(task), given);
  if (read) return wrong(lead, say`At that offset lies ${whatIsRead(read)}.`);
  return wrong(
    lead,
    say`Only lengths, counts, flags, data and padding are sent: no names or types.`,
  );
}

/** The bytes that an answer could stand for, as a value of the node's type. */
function readingsOf(node: ValueNode, answer: string): Uint8Array[] {
  const { shape, entry } = node;
  const typed = answer.toLowerCase();
  const parsers = draftsOf(node).map(
    ({ parse }) =>
      () =>
        parse(answer.replace(/^["“](.*)["”]$/s, '$1')),
  );
  if (shape.kind === 'enum') {
    const members = shape.members.filter(({ name }) => name.toLowerCase() === typed);
    parsers.push(
      ...members.map(
        ({ name }) =>
          () =>
            name,
      ),
    );
  } else if (shape.kind === 'bool' && /^(true|false|0|1)$/.test(typed)) {
    parsers.push(() => typed === 'true' || typed === '1');
  }
  return parsers.flatMap((parse) => {
    try {
      return [encodeJson(entry.type, parse())];
    } catch (error) {
      if (error instanceof XdrError) return [];
      throw error;
    }
  });
}

function judgeField(task: Task, answer: string): Verdict | undefined {
  const target = targetOf(task);
  const holds = (node: ValueNode): boolean =>
    readingsOf(node, answer).some((bytes) =>
      isSame(bytes, task.bytes.subarray(node.valueFrom, node.to)),
    );
  if (holds(target)) return undefined;
  const other = nodesOf(rootOf(task)).find(holds);
  if (other) return wrong(say`That is ${fieldName(other)}, in ${wordAt(other.valueFrom)}.`);
  if (!target.data && readingsOf(target, answer).length === 0)
    return unreadable('That is no value of this field’s type.');
  const { text, source } = ruleFor(target.shape);
  const sentence = say`${fieldName(target)} begins in ${wordAt(target.from)}. ${text}.`;
  return { kind: 'wrong', statements: [{ sentence, source }] };
}

function judgeChoice(task: MistakeTask, answer: string): Verdict | undefined {
  if (answer === mistakeOf(task)) return undefined;
  const { at } = mistakesIn(task, task.sent, mistakeOf(task));
  return wrong(say`That would not give these bytes. The first wrong word is ${wordAt(at)}.`);
}

export function checkAnswer(task: Task, typed: string): Verdict {
  const answer = typed.trim();
  if (!answer)
    return unreadable(task.kind === 'mistake' ? 'Choose one first.' : 'Type an answer first.');
  const objection =
    task.kind === 'mistake'
      ? judgeChoice(task, answer)
      : { write: judgeBytes, read: judgeField, size: judgeCount, offset: judgeCount }[task.kind](
          task,
          answer,
        );
  return objection ?? { kind: 'right', ...solutionOf(task) };
}
