import { isSpecName } from './file-kinds.ts';
import { isCapture } from '@xdray/capture';
import type { Progress } from './archive-output.ts';
import { bytesOf } from './bytes.ts';
import { decodeText } from './decode-text.ts';
import { compressionOf, decompress } from './decompress.ts';
import { InputError, sizeName } from './errors.ts';
import { describeOtherFile } from './other-files.ts';

type Content =
  | { kind: 'spec'; text: string }
  | { kind: 'text'; text: string }
  | { kind: 'binary'; bytes: Uint8Array }
  | { kind: 'capture'; blob: Blob };

export type OpenedFile = Content & {
  /** What was undone to get at the content: "gzip", "UTF-16". */
  steps: string[];
  /** Sentences on what is missing from it. Left out when there are none. */
  warnings?: string[];
};

const MiB = 2 ** 20;
const LIMITS = {
  'a spec': 8 * MiB,
  // The longest string that V8 can hold is just under 512 MiB.
  'a text file': 500 * MiB,
  // One value is limited when it is decoded; a file may hold a stream of many.
  'a file of values': 1024 * MiB,
  'a capture': 2048 * MiB,
};
const INFLATED_LIMIT = 1024 * MiB;
const MOST_LAYERS = 4;
const HEAD = 1 << 16;

const XDR_DEFINITION =
  /^[ \t]{0,40}(?:\/\/\/[ \t]{0,40})?(?:(?:struct|enum|program|namespace)\s+\w+\s*\{|union\s+\w+\s+switch\b|typedef\s[\w \t*<>[\]]{3,200};|const\s+\w+\s*=\s*-?\w+\s*;)/m;

function checkSize(blob: Blob, what: keyof typeof LIMITS): void {
  if (blob.size <= LIMITS[what]) return;
  const limit = sizeName(LIMITS[what]);
  throw new InputError(
    `The file is ${sizeName(blob.size)}, past the limit of ${limit} for ${what}`,
  );
}

/** Whether a file starts as text. The head may end inside a character of UTF-16 or UTF-8. */
const startsAsText = (head: Uint8Array) =>
  [0, 1, 2, 3].some((cut) => decodeText(head.subarray(0, HEAD - cut)));

/** Undoes each layer of compression. */
async function unpack(file: Blob, progress: Progress) {
  const steps: string[] = [];
  const warnings: string[] = [];
  let blob = file;
  let head = await bytesOf(blob.slice(0, HEAD));
  for (let compression; (compression = compressionOf(head));) {
    if (steps.push(compression) > MOST_LAYERS) {
      throw new InputError(`The file is compressed more than ${MOST_LAYERS} times over`);
    }
    let isCut = false;
    const onCut = () => (isCut = true);
    blob = await decompress(blob, compression, { ...progress, limit: INFLATED_LIMIT, onCut });
    if (isCut) {
      const part = `only the ${sizeName(blob.size)} before the cut were read`;
      warnings.push(`The ${compression} archive is cut short: ${part}`);
    }
    head = await bytesOf(blob.slice(0, HEAD));
  }
  return { blob, head, steps, warnings };
}

/** Tells what a file holds by its content, undoing compression and text encodings. */
export async function openFile(
  file: Blob,
  name: string,
  progress: Progress = {},
): Promise<OpenedFile> {
  const { blob, head, steps, warnings } = await unpack(file, progress);
  progress.signal?.throwIfAborted();
  return { ...(await contentOf(blob, head, name, steps)), steps, ...(warnings[0] && { warnings }) };
}

/** Adds a text's encoding to `steps`. */
async function contentOf(
  blob: Blob,
  head: Uint8Array,
  name: string,
  steps: string[],
): Promise<Content> {
  if (isCapture(head)) {
    checkSize(blob, 'a capture');
    return { kind: 'capture', blob };
  }
  const other = describeOtherFile(head, name);
  if (other) throw new InputError(other);

  const isNamedSpec = isSpecName(name);
  if (isNamedSpec) checkSize(blob, 'a spec');
  else checkSize(blob, startsAsText(head) ? 'a text file' : 'a file of values');
  const bytes = await bytesOf(blob);
  const decoded = bytes.length > 0 || isNamedSpec ? decodeText(bytes) : undefined;
  if (!decoded) {
    if (isNamedSpec) throw new InputError('The file is named as a spec, but it is not text');
    return { kind: 'binary', bytes };
  }
  const { text, encoding } = decoded;
  if (encoding !== 'UTF-8') steps.push(encoding);
  // An RFC may have many pages of prose before its first definition.
  const searched = blob.size <= LIMITS['a spec'] ? text : text.slice(0, HEAD);
  if (!isNamedSpec && !XDR_DEFINITION.test(searched)) return { kind: 'text', text };
  checkSize(blob, 'a spec');
  return { kind: 'spec', text };
}
