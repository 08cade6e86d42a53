// What a learner is shown of a task. None of it is the answer.
import { formatPath, typeName } from '@xdray/codec/schema';
import { escapeText } from '@xdray/codec/text';
import { plainText, type ValueNode } from '@xdray/document';
import { spacedHex } from '../bits.ts';
import { MISTAKES } from '../mistakes/catalogue.ts';
import type { MistakeName } from '../mistakes/names.ts';
import { named, say, type Sentence, type Term } from '../sentence.ts';
import { specExcerpt } from './excerpt.ts';
import { nodesOf, rootOf, targetOf, type Task } from './task.ts';

export interface ValueLine {
  readonly depth: number;
  readonly name: string;
  readonly text: string;
  /** What would otherwise need a table or a calculator: the layout is what is practised. */
  readonly aid?: string;
}

export interface Pose {
  readonly question: Sentence;
  /** How the answer is to be written. */
  readonly format: string;
  readonly spec: string;
  readonly value?: readonly ValueLine[];
  readonly bytes?: Uint8Array;
  readonly choices?: readonly { readonly name: MistakeName; readonly title: string }[];
}

export const fieldName = ({ path, label }: ValueNode): Term => named(formatPath(path) || label);

export function valueText(node: ValueNode): string {
  if (node.shape.kind === 'opaque' && node.data!.length > 0) return spacedHex(node.data!);
  // The discriminant has a line of its own.
  return node.shape.kind === 'union' ? '' : plainText(node).text;
}

function aidFor(node: ValueNode): string | undefined {
  const { shape, data, source, valueFrom, to } = node;
  if (shape.kind === 'string') return data!.length > 0 ? spacedHex(data!) : undefined;
  if (shape.kind === 'float' || shape.kind === 'double' || shape.kind === 'quadruple')
    return `bits ${spacedHex(source.bytes.subarray(valueFrom, to))}`;
  if (!/^u?(int|hyper)$/.test(shape.kind)) return undefined;
  const number = BigInt(plainText(node).text);
  return number > 9 ? `0x${number.toString(16)}` : undefined;
}

function valueLines(task: Task): ValueLine[] {
  const hasAids = task.kind === 'write' || task.kind === 'mistake';
  return nodesOf(rootOf(task)).map((node) => ({
    depth: node.depth,
    name: escapeText(node.label),
    text: valueText(node),
    aid: hasAids ? aidFor(node) : undefined,
  }));
}

function formatOfField({ shape }: ValueNode): string {
  if (shape.kind === 'string') return 'The text, or its bytes in hex';
  if (shape.kind === 'opaque') return 'Its bytes in hex';
  if (shape.kind === 'enum') return 'The name of the member';
  return shape.kind === 'bool' ? 'true or false' : 'A number, in decimal or as 0x1c';
}

export function pose(task: Task): Pose {
  const spec = specExcerpt(rootOf(task));
  const type = named(typeName(task.type));
  const target = targetOf(task);
  if (task.kind === 'read') {
    const question = say`These bytes are one ${type}. What is ${fieldName(target)}?`;
    return { spec, question, format: formatOfField(target), bytes: task.bytes };
  }
  const shown = { spec, value: valueLines(task) };
  switch (task.kind) {
    case 'write':
      return {
        ...shown,
        question: say`Write the bytes of this ${type}.`,
        format: 'Hex, as 0000002a 61000000',
      };
    case 'size':
      return {
        ...shown,
        question: say`How many bytes does this ${type} take?`,
        format: 'A number of bytes',
      };
    case 'offset':
      return {
        ...shown,
        question: say`At which offset does ${fieldName(target)} begin in this ${type}?`,
        format:
          'Bytes from the start, in decimal or as 0x1c. A field’s length or flag is part of it',
      };
    case 'mistake':
      return {
        ...shown,
        question: say`An encoder sent these bytes for this ${type}. What did it do wrong?`,
        format: 'Choose one',
        bytes: task.sent,
        choices: task.choices.map((name) => ({ name, title: MISTAKES[name].title })),
      };
  }
}
