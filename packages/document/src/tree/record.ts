import { bytesLeft, LAST_FRAGMENT, type ProblemFacts } from '@xdray/codec/layout';
import { paddingAfter } from '@xdray/codec/schema';
import { formatCount, plural } from '@xdray/codec/text';
import { sizeChange, wordChange, type Change } from '../edit/splice.ts';
import { GroupNode, RawNode, type Caption } from './group-node.ts';
import type { NodeContext } from './node.ts';
import { problemAt, readParts, type CutFacts, type Parts, type PartsReader } from './parts.ts';
import { readRecord, type Fragment } from './record-marks.ts';
import { joinedSource } from './source.ts';

/** Shares changes out among the fragments they fall in, as changes of the bytes around the record. */
function splitAmong(
  fragments: readonly Fragment[],
  firstLocal: number,
  changes: readonly Change[],
): Change[][] {
  let local = firstLocal;
  const waiting = changes.toReversed();
  return fragments.map(({ start, end }, i) => {
    const shift = start - local;
    local += end - start;
    const own: Change[] = [];
    const isFinal = i === fragments.length - 1;
    for (let next = waiting.at(-1); next && (next.from < local || isFinal); next = waiting.at(-1)) {
      const { from, to, bytes } = waiting.pop()!;
      if (to <= local || isFinal) {
        own.push({ from: from + shift, to: to + shift, bytes });
      } else {
        own.push({ from: from + shift, to: end, bytes: bytes.subarray(0, local - from) });
        waiting.push({ from: local, to, bytes: bytes.subarray(local - from) });
      }
    }
    return own;
  });
}

function withMark({ start, length, last }: Fragment, changes: Change[], counted: number): Change[] {
  const growth = sizeChange(changes) - counted;
  if (growth === 0) return changes;
  // Readers refuse an empty fragment that is not the last, so its mark goes too.
  if (length + growth === 0 && !last)
    return [{ from: start - 4, to: start, bytes: new Uint8Array(0) }, ...changes];
  return [wordChange(start - 4, (last ? LAST_FRAGMENT : 0) + length + growth), ...changes];
}

const missingFrom = ({ start, end, length }: Fragment): number => length - (end - start);

/** Why a record is not whole, given its final fragment and its size. */
function whyCut(final: Fragment | undefined, size: number): CutFacts & Pick<ProblemFacts, 'code'> {
  const code = 'truncated';
  if (!final) return { code, expected: 'a 4-byte record mark', found: bytesLeft(size) };
  if (final.length === 0) return { code: 'bad-framing', expected: 'a record mark', found: 'zeros' };
  const missing = missingFrom(final);
  if (missing === 0) {
    return {
      code,
      expected: 'a further fragment of the record',
      found: 'the end of the input',
      aside: 'the record mark says that another fragment follows',
    };
  }
  const claimed = plural(final.length, 'byte');
  return {
    code,
    expected: `${claimed}, as the record mark says`,
    found: bytesLeft(final.length - missing),
    aside: `the record mark says ${claimed}, ${formatCount(missing)} more than there are`,
  };
}

function markNodes(record: GroupNode, fragments: readonly Fragment[]): RawNode[] {
  const { shared, source } = record;
  return fragments.map((mark, position) => {
    const segment = fragments.length > 1 ? `mark ${position + 1}` : 'mark';
    const note = `${plural(mark.length, 'byte')}, ${mark.last ? 'last fragment' : 'more follow'}`;
    const context = { shared, source, parent: record, segment, position };
    const caption = { note, typeLabel: 'record mark', role: 'length', mark } as const;
    return new RawNode(context, mark.start - 4, mark.start, caption);
  });
}

/** A fragment that is not whole words puts the marks and the words after it out of step. */
function noteWordStarts({ shared, source }: NodeContext, fragments: readonly Fragment[]): void {
  if (fragments.every(({ length }) => length % 4 === 0)) return;
  let before = 0;
  for (const { start, end } of fragments) {
    const nextWord = Math.min(start + paddingAfter(before), end);
    for (const offset of [start - 4, start, nextWord, end])
      shared.wordStarts.add(source.startInInput(offset));
    before += end - start;
  }
}

/** One record (RFC 5531 section 11): its marks, then what `read` makes of the joined fragments. */
export function recordNode(
  context: NodeContext,
  from: number,
  limit: number,
  caption: Caption,
  read: PartsReader,
): GroupNode {
  const outer = context.source;
  const { fragments, end, whole } = readRecord(outer.bytes, from, limit);
  const final = fragments.at(-1);
  const isJoined = fragments.length > 1;
  const source = isJoined ? joinedSource(outer, fragments) : outer;
  const [bodyFrom, bodyTo] = isJoined
    ? [0, source.bytes.length]
    : [final?.start ?? limit, final?.end ?? limit];
  noteWordStarts(context, fragments);

  return new GroupNode(context, from, end, { typeLabel: 'record', ...caption }, (group) => {
    const marks = markNodes(group, fragments);
    const members = readParts(group, source, bodyFrom, bodyTo, read, { marks, cutShort: !whole });
    if (!whole) {
      const { aside, ...why } = whyCut(final, end - from);
      const facts = { ...why, severity: 'error', length: Math.min(end - from, 4) } as const;
      const problem = problemAt(group, outer, marks.at(-1)?.from ?? from, facts);
      members.cuts.push({ problem, aside });
    }
    return {
      members,
      missing: final && missingFrom(final),
      refit: (changes, counted) =>
        splitAmong(fragments, bodyFrom, changes).flatMap((own, i) =>
          withMark(fragments[i]!, own, fragments[i] === final ? counted : 0),
        ),
    };
  });
}

/** Adds a record-marked record to `parts`. Its marks follow edits. */
export function addRecord(
  parts: Parts,
  name: string,
  read: PartsReader,
  caption: Caption = {},
): GroupNode {
  return parts.node(name, (context, from, to) => recordNode(context, from, to, caption, read));
}
