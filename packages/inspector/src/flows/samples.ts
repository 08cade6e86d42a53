// Cuts the sample of a flow into messages, by a framing that is only a guess.
import { MAX_FOUND_LENGTH, type Service } from '@xdray/capture';
import { readWord } from '@xdray/codec/layout';
import { concatBytes, readRecord, recordBody } from '@xdray/document';
import type { FlowLayout, Side } from './flow.ts';
import type { Body } from './spec-types.ts';

/** A datagram, or bytes of a stream with none missing among them. */
export interface Run {
  readonly bytes: Uint8Array;
  /** Where its segments end. */
  readonly ends: ReadonlySet<number>;
  readonly isStartKnown: boolean;
  /** How many bytes are missing after it. */
  readonly missing: number;
}

export interface Sample extends Body {
  /** Whether something other than its type says where it ends. */
  readonly isEndKnown: boolean;
}

export interface Split {
  readonly samples: readonly Sample[];
  /** The part of the bytes that lies in them. */
  readonly share: number;
  /** How often a message was due and none began. */
  readonly breaks: number;
}

/** The message at an offset, if one can begin there. It may end past the run. */
export type Cutter = (run: Run, at: number) => { end: number; body(): Uint8Array } | undefined;

const MOST_SAMPLES = 128;
const MOST_BYTES = 2 ** 18;
/** A search stops at a place from which this many messages follow. */
const CONVINCING = 6;
const FAR_LONGER = 4;
const ENOUGH = 3;

export function runsOf({ transport, flows }: Service, side: Side): Run[] {
  const runs: Run[] = [];
  let total = 0;
  for (const flow of flows) {
    const { sample } = side === 'client' ? flow.fromClient : flow.fromServer;
    let from = 0;
    for (const [i, { missing }] of sample.entries()) {
      if (transport === 'tcp' && missing === 0 && i < sample.length - 1) continue;
      const pieces = sample.slice(from, i + 1).map(({ bytes }) => bytes);
      let size = 0;
      const ends = new Set(pieces.map(({ length }) => (size += length)));
      if (missing > 0) ends.delete(size);
      const isStartKnown = transport === 'udp' || (flow.fromStart && from === 0);
      if (size > 0) runs.push({ bytes: concatBytes(...pieces), ends, isStartKnown, missing });
      from = i + 1;
      total += size;
      if (runs.length === MOST_SAMPLES || total >= MOST_BYTES) return runs;
    }
  }
  return runs;
}

/** The same words in a fixed order that has nothing to do with their meaning. */
export function shuffled(run: Run): Run {
  const words = new Uint32Array(
    run.bytes.slice(0, Math.min(run.bytes.length, MOST_BYTES) & ~3).buffer,
  );
  for (let i = words.length - 1; i > 0; i--) {
    const other = (Math.imul(i, 0x9e3779b1) >>> 8) % (i + 1);
    [words[i], words[other]] = [words[other]!, words[i]!];
  }
  return { ...run, bytes: new Uint8Array(words.buffer) };
}

/** For the framings that need no type. */
export function cutterFor({ framing, lengthAt, start }: FlowLayout): Cutter {
  if (framing === 'single')
    return ({ bytes, missing }) => ({ end: bytes.length + missing, body: () => bytes });
  if (framing === 'records') {
    return ({ bytes }, at) => {
      const record = readRecord(bytes, at, bytes.length);
      const isSane = record.fragments.every(({ length, last }) =>
        length === 0 ? last : length <= MAX_FOUND_LENGTH,
      );
      const last = record.fragments.at(-1);
      const end = last?.last ? last.start + last.length : Infinity;
      // Any small number would pass for the mark of a first fragment.
      const isMarked = record.fragments.length !== 1 || last!.last;
      return isSane && isMarked ? { end, body: () => recordBody(bytes, record) } : undefined;
    };
  }
  const head = lengthAt + 4;
  return ({ bytes }, at) => {
    const isCut = at + head > bytes.length;
    const size = isCut ? head : readWord(bytes, at + lengthAt) + (framing === 'length' ? 0 : head);
    if (size < head || size > MAX_FOUND_LENGTH || size % 4) return undefined;
    return { end: at + size, body: () => bytes.subarray(at + start, at + size) };
  };
}

/** How many messages follow one another from an offset. To end just where the run does is convincing. */
function chainLength(run: Run, from: number, cut: Cutter): number {
  let count = 0;
  for (let at = from; count < CONVINCING; count++) {
    if (at === run.bytes.length) return CONVINCING;
    const message = cut(run, at);
    // A run of zeros would read as empty messages.
    if (!message || message.end > run.bytes.length || message.body().length === 0) break;
    at = message.end;
  }
  return count;
}

/** A search tries `patience` offsets in all, and after that only the starts of segments. */
export function splitStreams(
  runs: readonly Run[],
  cut: Cutter,
  { patience = MOST_BYTES, isByType = false } = {},
): Split {
  const samples: Sample[] = [];
  const foundBySearch = new Set<Sample>();
  let [framed, passed, breaks] = [0, 0, 0];
  const hasRoom = (): boolean =>
    samples.length < MOST_SAMPLES &&
    passed < MOST_BYTES &&
    (framed < MOST_BYTES || samples.length < ENOUGH);

  const search = (run: Run, from: number): number => {
    // A snap length leaves only the start of each message.
    let best = { at: from === 0 && run.missing > 0 ? 0 : run.bytes.length, count: 0 };
    const tryAt = (at: number): void => {
      const count = chainLength(run, at, cut);
      if (count > best.count) best = { at, count };
    };
    let at = from;
    for (; at < run.bytes.length && best.count < CONVINCING && (patience-- > 0 || at === 0); at++)
      tryAt(at);
    for (const end of run.ends)
      if (end >= at && end < run.bytes.length && best.count < CONVINCING) tryAt(end);
    return best.at;
  };

  for (const run of runs) {
    const { length } = run.bytes;
    let isInStep = run.isStartKnown;
    for (let next = 0; next < length && hasRoom();) {
      const at = isInStep ? next : search(run, next);
      const message = at < length ? cut(run, at) : undefined;
      passed += at - next;
      if (!message) {
        breaks += Number(isInStep);
        [next, passed, isInStep] = [at + 1, passed + 1, false];
        continue;
      }
      const { end } = message;
      const isCut = end > length;
      const isEndKnown = isCut ? end === length + run.missing : !isByType || run.ends.has(end);
      const sample = { bytes: message.body(), isCut, isEndKnown };
      if (sample.bytes.length > 0) samples.push(sample);
      if (!isInStep) foundBySearch.add(sample);
      const size = Math.min(end, length) - at;
      // Any word can pass for a length that takes all the rest.
      if (isByType && isCut && framed > 0 && size > FAR_LONGER * framed) passed += size;
      else framed += size;
      [next, isInStep] = [end, true];
    }
  }
  // What a search finds first may be the end of a message, which only looks like a whole one.
  const followed = samples.filter((sample) => !foundBySearch.has(sample));
  const share = framed / (framed + passed) || 0;
  return { samples: followed.length >= ENOUGH ? followed : samples, breaks, share };
}

export function splitDatagrams(runs: readonly Run[], cut: Cutter): Split {
  const samples = runs.flatMap((run) => {
    const { bytes, missing } = run;
    const message = cut(run, 0);
    if (message?.end !== bytes.length + missing) return [];
    return { bytes: message.body(), isCut: missing > 0, isEndKnown: true };
  });
  return { samples, breaks: 0, share: samples.length / runs.length || 0 };
}
