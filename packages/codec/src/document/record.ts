import { sizeChange, wordChange, type Change } from '../edit/splice.ts';
import type { ProblemFacts } from '../layout/problems.ts';
import { plural } from '../text/wording.ts';
import { GroupNode, type Caption } from './group-node.ts';
import type { Seat } from './node.ts';
import { readParts, type Reading } from './parts.ts';
import { LAST_FRAGMENT, readRecord, type Fragment, type MarkedRecord } from './record-marks.ts';
import { joinedSource } from './source.ts';

/** Shares changes out among the fragments they fall in, as changes of the input. */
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

function withMark({ start, length, last }: Fragment, changes: Change[]): Change[] {
  const growth = sizeChange(changes);
  if (growth === 0) return changes;
  // Readers refuse an empty fragment that is not the last, so its mark goes too.
  if (length + growth === 0 && !last)
    return [{ from: start - 4, to: start, bytes: new Uint8Array(0) }, ...changes];
  return [wordChange(start - 4, (last ? LAST_FRAGMENT : 0) + length + growth), ...changes];
}

function faultOf({ fragments, end }: MarkedRecord, from: number): ProblemFacts {
  const final = fragments.at(-1);
  const present = final ? final.end - final.start : 0;
  const facts = { severity: 'error', code: 'truncated', length: Math.min(end - from, 4) } as const;
  if (final && present < final.length) {
    return {
      ...facts,
      expected: `${plural(final.length, 'byte')}, as the record mark says`,
      found: `only ${plural(present, 'byte')}`,
    };
  }
  if (final?.length === 0)
    return { ...facts, code: 'bad-framing', expected: 'a record mark', found: 'zeros' };
  return {
    ...facts,
    expected: final ? 'a further fragment of the record' : 'a 4-byte record mark',
    found: 'the end of the input',
  };
}

/** One record (RFC 5531 section 11): its marks, then what `read` makes of the joined fragments. */
export function recordNode(
  seat: Seat,
  from: number,
  limit: number,
  caption: Caption,
  read: Reading,
): GroupNode {
  const { source: outer, shared } = seat;
  const record = readRecord(outer.bytes, from, limit);
  const { fragments } = record;
  const isJoined = fragments.length > 1;
  const source = isJoined ? joinedSource(outer.bytes, fragments) : outer;
  const [first, last] = isJoined
    ? [0, source.bytes.length]
    : [fragments[0]?.start ?? limit, fragments[0]?.end ?? limit];

  if (fragments.some(({ length }) => length % 4)) {
    for (const { start, end } of fragments) {
      const nextWord = start + (-(source.local(start) - first) & 3);
      for (const offset of [start - 4, start, Math.min(nextWord, end), end])
        shared.wordStarts.add(offset);
    }
  }
  const marks = fragments.map(({ start, length, last: isLast }, i) => ({
    name: isJoined ? `mark ${i + 1}` : 'mark',
    from: start - 4,
    note: `${plural(length, 'byte')}, ${isLast ? 'last fragment' : 'more follow'}`,
  }));
  const fault = record.whole
    ? undefined
    : { facts: faultOf(record, from), offset: marks.at(-1)?.from ?? from };

  return new GroupNode(seat, from, record.end, { typeLabel: 'record', ...caption }, (group) => ({
    members: readParts(group, source, first, last, read, { marks, fault, cutShort: !record.whole }),
    refit: (changes) =>
      splitAmong(fragments, first, changes).flatMap((own, i) => withMark(fragments[i]!, own)),
  }));
}
