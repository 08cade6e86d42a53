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
  /** Bytes are missing after it. */
  readonly isCut: boolean;
}

export interface Sample extends Body {
  /** Whether something other than its type says where it ends. */
  readonly isEndKnown: boolean;
}

export interface Split {
  readonly samples: readonly Sample[];
  /** The part of the bytes that lies in them. */
  readonly share: number;
}

/** The message at an offset, if one can begin there. It may end past the run. */
export type Cutter = (run: Run, at: number) => { end: number; body(): Uint8Array } | undefined;

const MOST_SAMPLES = 128;
const MOST_RUN_BYTES = 2 ** 18;
/** A start is believed when this many messages follow from it, or fewer that end with a segment. */
const CONVINCING = 3;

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
      if (size > 0)
        runs.push({ bytes: concatBytes(...pieces), ends, isStartKnown, isCut: missing > 0 });
      from = i + 1;
      total += size;
      if (runs.length === MOST_SAMPLES || total >= MOST_RUN_BYTES) return runs;
    }
  }
  return runs;
}

/** For the framings that need no type. */
export function cutterFor({ framing, lengthAt, start }: FlowLayout): Cutter {
  if (framing === 'single')
    return ({ bytes, isCut }) => ({ end: isCut ? Infinity : bytes.length, body: () => bytes });
  if (framing === 'records') {
    return ({ bytes }, at) => {
      const record = readRecord(bytes, at, bytes.length);
      const isSane = record.fragments.every(({ length, last }) =>
        length === 0 ? last : length <= MAX_FOUND_LENGTH,
      );
      const end = record.whole ? record.end : Infinity;
      return isSane ? { end, body: () => recordBody(bytes, record) } : undefined;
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

function isBelieved(run: Run, from: number, cut: Cutter): boolean {
  for (let at = from, count = 0; count < CONVINCING; count++) {
    const message = cut(run, at);
    if (!message) return false;
    if (message.end > run.bytes.length) return count >= CONVINCING - 1;
    // A run of zeros would read as empty messages.
    if (count === 0 && message.body().length === 0) return false;
    at = message.end;
    if (run.ends.has(at)) break;
  }
  return true;
}

/** A search tries `patience` offsets in all, and after that only the starts of segments. */
export function splitStreams(
  runs: readonly Run[],
  cut: Cutter,
  { patience = Infinity, isByType = false } = {},
): Split {
  const samples: Sample[] = [];
  let [framed, passed] = [0, 0];
  for (const run of runs) {
    const { length } = run.bytes;
    const add = (at: number, message: NonNullable<ReturnType<Cutter>>): number => {
      const isCut = message.end > length;
      const isEndKnown = !isCut && (!isByType || run.ends.has(message.end));
      const bytes = message.body();
      if (bytes.length > 0) samples.push({ bytes, isCut, isEndKnown });
      framed += Math.min(message.end, length) - at;
      return message.end;
    };
    const before = samples.length;
    let isInStep = run.isStartKnown;
    for (let at = 0; at < length && samples.length < MOST_SAMPLES;) {
      const isTried = isInStep || at === 0 || run.ends.has(at) || patience-- > 0;
      const message: ReturnType<Cutter> =
        isInStep || (isTried && isBelieved(run, at, cut)) ? cut(run, at) : undefined;
      isInStep = !!message;
      if (message) at = add(at, message);
      else [at, passed] = [at + 1, passed + 1];
    }
    // A snap length leaves only the start of each message.
    const lone = run.isCut && samples.length === before && before < MOST_SAMPLES && cut(run, 0);
    if (lone) passed -= Math.min(add(0, lone), length);
  }
  return { samples, share: framed / (framed + passed) || 0 };
}

export function splitDatagrams(runs: readonly Run[], cut: Cutter): Split {
  const samples = runs.flatMap((run) => {
    const { bytes, isCut } = run;
    const message = cut(run, 0);
    const isRight = message && (isCut ? message.end > bytes.length : message.end === bytes.length);
    return isRight ? { bytes: message.body(), isCut, isEndKnown: !isCut } : [];
  });
  return { samples, share: samples.length / runs.length || 0 };
}
