import { damaged, FormatError, type Carrier } from './errors.ts';

// A browser inflates each piece whole, to as much as a thousand times its size.
const PIECE = { inflating: 1 << 12, deflating: 1 << 18 };
const SMALLEST_GZIP = 20;
const BEST_DEFLATE_RATIO = 1032;

export interface SizeLimit {
  readonly bytes: number;
  readonly text: string;
}

type Bytes = Uint8Array<ArrayBuffer>;

function inPieces(runs: readonly Uint8Array[], size: number): ReadableStream<Bytes> {
  return new ReadableStream({
    start(controller) {
      for (const run of runs) {
        for (let at = 0; at < run.length; at += size)
          controller.enqueue(run.subarray(at, at + size) as Bytes);
      }
      controller.close();
    },
  });
}

/** Gives up, with false, as soon as `take` does. */
async function drain(
  stream: ReadableStream<Bytes>,
  take: (piece: Bytes) => boolean,
): Promise<boolean> {
  const reader = stream.getReader();
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    if (take(next.value)) continue;
    await reader.cancel();
    return false;
  }
  return true;
}

/** Undefined as soon as the result is longer than `most`. */
export async function gzip(runs: readonly Uint8Array[], most: number): Promise<Blob | undefined> {
  const pieces: Bytes[] = [];
  let size = 0;
  const fits = await drain(
    inPieces(runs, PIECE.deflating).pipeThrough(new CompressionStream('gzip')),
    (piece) => {
      pieces.push(piece);
      return (size += piece.length) <= most;
    },
  );
  return fits ? new Blob(pieces) : undefined;
}

/** Holds the data to the size that its trailer claims, so that a bomb is never given room. */
export async function gunzip(
  carrier: Carrier,
  data: Uint8Array,
  limit: SizeLimit,
): Promise<Uint8Array> {
  const broken = damaged(carrier, 'it is cut short, or a part of it was changed');
  if (data.length < SMALLEST_GZIP) throw broken;
  const claimed = new DataView(data.buffer, data.byteOffset).getUint32(data.length - 4, true);
  // What is cut short ends in a random claim, which mostly is more than deflate can reach.
  if (claimed > data.length * BEST_DEFLATE_RATIO) throw broken;
  if (claimed > limit.bytes)
    throw new FormatError(`This ${carrier} is damaged or inflates past ${limit.text}.`);

  const output = new Uint8Array(claimed);
  let size = 0;
  const isWhole = await drain(
    inPieces([data], PIECE.inflating).pipeThrough(new DecompressionStream('gzip')),
    (piece) => {
      if (size + piece.length > claimed) return false;
      output.set(piece, size);
      size += piece.length;
      return true;
    },
  ).catch(() => false);
  if (!isWhole || size !== claimed) throw broken;
  return output;
}
