import type { XdrType } from '@xdray/codec';
import { layOut } from '@xdray/codec/layout';
import { measureMessage, readRecord, recordBody, ruleFor, type Lens } from '@xdray/document';

const MOST_SAMPLES = 32;
const MOST_SAMPLE_BYTES = 4 << 20;

/** The first records of a stream, which are enough to tell its type. */
export function sampleRecords(bytes: Uint8Array): Uint8Array[] {
  const samples: Uint8Array[] = [];
  for (
    let at = 0;
    at < Math.min(bytes.length, MOST_SAMPLE_BYTES) && samples.length < MOST_SAMPLES;
  ) {
    const record = readRecord(bytes, at, bytes.length);
    if (record.whole || samples.length === 0) samples.push(recordBody(bytes, record));
    if (!record.whole) break;
    at = record.end;
  }
  return samples;
}

/** `start` itself if no sound value begins there. */
function endOfSoundValue(
  type: XdrType,
  bytes: Uint8Array,
  start: number,
  lenses: readonly Lens[],
): number {
  if (ruleFor(lenses, type)?.readRest) {
    const size = measureMessage(type, bytes.subarray(start), lenses);
    return start + (typeof size === 'number' ? size : 0);
  }
  const { end, walk } = layOut(type, bytes, { start, prefix: true }, false);
  return walk.faults ? start : end;
}

/** The values of `type` that fill the bytes exactly, with no problem; else none. */
export function splitValues(
  type: XdrType,
  bytes: Uint8Array,
  lenses: readonly Lens[] = [],
): { count: number; samples: Uint8Array[] } {
  const samples: Uint8Array[] = [];
  let count = 0;
  for (let start = 0; start < bytes.length; count++) {
    const end = endOfSoundValue(type, bytes, start, lenses);
    if (end === start) return { count: 0, samples: [] };
    if (count < MOST_SAMPLES) samples.push(bytes.subarray(start, end));
    start = end;
  }
  return { count, samples };
}
