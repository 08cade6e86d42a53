import type { Problem } from '@xdray/codec';
import { readWord } from '@xdray/codec/layout';
import { paddingAfter, typeLabel } from '@xdray/codec/schema';
import { escapeText, formatOffset, plural } from '@xdray/codec/text';
import {
  hexPreview,
  plainText,
  quoteBytes,
  type Range,
  type TreeNode,
  type ValueNode,
  type XdrDocument,
} from '@xdray/document';
import { spacedHex } from './bits.ts';
import { armChoice, memberChoice } from './choices.ts';
import { problemStatement, type Statement } from './explain.ts';
import { markOf } from './marks.ts';
import { readAt, type Read, type ReadKind } from './reads.ts';
import { chip, named, say, type Sentence } from './sentence.ts';

/** One moment of a decoding. The next is at `end`, and the one before at `start - 1`. */
export interface Step extends Range {
  readonly node: TreeNode;
  /** What the decoder reads, and then what it concludes. */
  readonly statements: readonly Statement[];
  readonly isFirst: boolean;
  /** The value is complete, or a fault stops the decoder. */
  readonly isLast: boolean;
}

const SHOWN_BYTES = 16;

const valueOf = (read: Read): ValueNode => read.node as ValueNode;
const wordOf = (read: Read): number => readWord(read.bytes, 0) >>> 0;

/** An item goes by the name of its array too. */
export function nameOf(node: TreeNode): string {
  return typeof node.segment === 'number' ? `${node.parent!.label}${node.label}` : node.label;
}

function afterLength(read: Read): Sentence {
  const length = wordOf(read);
  if (length === 0) return say`The length is 0, so neither data nor padding follows.`;
  const padding = paddingAfter(length) ? `${paddingAfter(length)} of padding` : 'no padding';
  const inside = read.node.childCount > 0 ? ' The data is XDR too, and is read as such.' : '';
  return say`It now expects ${plural(length, 'byte')} of data and ${padding}.${inside}`;
}

function afterScalar(read: Read): Sentence {
  const node = valueOf(read);
  const { shape, entry } = node;
  if (shape.kind === 'enum' || shape.kind === 'bool') return say`Here ${memberChoice(node)}.`;
  return say`The spec says ${named(typeLabel(entry.shape))}, so the value is ${named(plainText(node).text)}.`;
}

function afterData(read: Read): Sentence {
  const { shape } = valueOf(read);
  const origin = 'fixed' in shape && shape.fixed ? 'the spec fixes' : 'the length said';
  if (shape.kind !== 'string')
    return say`It takes as many as ${origin}, and keeps them as they are.`;
  return say`It takes as many as ${origin}: the text is ${named(quoteBytes(read.bytes, 60))}.`;
}

function afterMark({ node }: Read): Sentence {
  const { last, length } = markOf(node)!;
  const more = last ? 'set, so the record ends with it' : 'clear, so another one follows';
  return say`A fragment of ${plural(length, 'byte')} begins. The top bit is ${more}.`;
}

/** For each kind of read: what it is of its node, and what follows from it. */
const WORDING: Record<ReadKind, [what: string, conclude: (read: Read) => Sentence]> = {
  flag: [
    'the presence flag of ',
    (read) =>
      wordOf(read) ? say`It is 1, so the value follows.` : say`It is 0, so no value follows.`,
  ],
  link: [
    'a flag of the list ',
    (read) =>
      wordOf(read) ? say`It is 1, so an entry follows.` : say`It is 0, so the list ends here.`,
  ],
  discriminant: ['the discriminant ', (read) => say`${armChoice(valueOf(read).owner!)}.`],
  length: ['the length of ', afterLength],
  count: ['the count of ', (read) => say`It now expects ${plural(wordOf(read), 'item')}.`],
  mark: ['the record’s ', afterMark],
  scalar: ['', afterScalar],
  data: ['the data of ', afterData],
  padding: [
    'the padding of ',
    () => say`Padding carries nothing. It puts the next read on a multiple of four.`,
  ],
  raw: [
    '',
    ({ node }) => {
      const note = node.kind === 'raw' && node.caption.note;
      return say`This part is not read as XDR${note ? `: ${escapeText(note)}` : ''}.`;
    },
  ],
  unread: ['the rest of ', () => say`No field accounts for these bytes.`],
};

/** As in "the length of name". */
export const whatIsRead = ({ kind, node }: Read): Sentence =>
  say`${WORDING[kind][0]}${named(nameOf(node))}`;

function action(read: Read): Statement {
  const { role, start, bytes } = read;
  const shown = bytes.length > SHOWN_BYTES ? hexPreview(bytes, SHOWN_BYTES) : spacedHex(bytes);
  return {
    sentence: say`At ${formatOffset(start)} the decoder reads ${plural(bytes.length, 'byte')}, ${whatIsRead(read)}: ${chip(role, shown)}`,
  };
}

function faultStep(document: XdrDocument, fault: Problem, read: Read | undefined): Step {
  const node = read?.node ?? document.nearest(fault.segments)!;
  const start = read?.start ?? fault.offset;
  const attempt =
    read && read.kind !== 'unread' && fault.length > 0
      ? action(read)
      : { sentence: say`At ${formatOffset(start)} the decoder comes to ${named(nameOf(node))}.` };
  return {
    start,
    end: read?.end ?? start,
    node,
    statements: [attempt, problemStatement(fault)],
    isFirst: start <= document.start,
    isLast: true,
  };
}

function finalStep(document: XdrDocument, root: TreeNode): Step {
  const { problems } = document;
  const { end } = root;
  const fault = problems.findLast(({ severity }) => severity === 'error');
  const size = plural(end - root.start, 'byte');
  const statements = fault
    ? [
        { sentence: say`The decoder can go no further than these ${size}.` },
        problemStatement(fault),
      ]
    : [
        { sentence: say`Done: ${named(root.label)} is complete after ${size}.` },
        ...problems.filter(({ offset }) => offset >= end).map(problemStatement),
      ];
  return { start: end, end, node: root, statements, isFirst: end === root.start, isLast: true };
}

/** The step that reads the byte at `offset` or, past the last read, the one that ends it all. */
export function stepAt(document: XdrDocument, offset: number): Step | undefined {
  const { root, problems } = document;
  if (!root) return undefined;
  const read = readAt(document, Math.max(offset, root.start));
  const [start, end] = read ? [read.start, read.end] : [root.end, root.end + 1];
  const here = problems.filter((problem) => problem.offset >= start && problem.offset < end);
  const fault = here.find(({ severity }) => severity === 'error');
  // A mark that promises too much is found out only where the bytes end.
  const isTakenOnTrust = read?.kind === 'mark' && fault?.code === 'truncated';
  if (fault && !isTakenOnTrust) return faultStep(document, fault, read);
  if (!read) return finalStep(document, root);
  const warnings = here.filter(({ severity }) => severity === 'warning').map(problemStatement);
  return {
    start,
    end,
    node: read.node,
    statements: [action(read), { sentence: WORDING[read.kind][1](read) }, ...warnings],
    isFirst: start <= root.start,
    isLast: false,
  };
}
