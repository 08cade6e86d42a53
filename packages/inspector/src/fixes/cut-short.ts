// Bytes that run out and a length that is too large look much alike, so both are weighed here.
import type { XdrType } from '@xdray/codec';
import { layOut, missingBytes, Op, type FlatLayout } from '@xdray/codec/layout';
import { formatPath, typeName } from '@xdray/codec/schema';
import { plural } from '@xdray/codec/text';
import { concatBytes } from '@xdray/document';
import type { Shortfall } from '@xdray/protocols';
import { messagesOf } from '../active-spec.ts';
import { openView } from '../view.ts';
import { LARGEST_REWRITTEN, type Failure, type Fix } from './fix.ts';

/** Whether other bytes in place of the body would decode cleanly. */
type Fits = (body: Uint8Array) => boolean;

/** Another value for the length or count of a node. */
interface Trial {
  readonly node: number;
  readonly length: number;
}

const MOST_FILLED_IN = 1 << 16;
// Each trial reads all of the bytes again.
const MOST_TRIALS = 64;
const MOST_BYTES_TRIED = 2 * LARGEST_REWRITTEN;
const TRIALS_A_NODE = 16;

const statedLength = (layout: FlatLayout, node: number): number => layout.wordOf(node) >>> 0;

const roomAfterLength = (layout: FlatLayout, node: number): number =>
  layout.limit - layout.startOf(node) - 4;

/** Shorter by a word or an item at a time, from the end of the bytes backwards. */
function* shorterLengths(layout: FlatLayout): Generator<Trial> {
  for (let node = layout.nodeCount - 1; node >= 0; node--) {
    const { op, parts } = layout.entryOf(node);
    if (op !== Op.array && op !== Op.opaque && op !== Op.string) continue;
    const [step, unitSize] = op === Op.array ? [1, parts[0]!.leastSize || 1] : [4, 1];
    const most = Math.min(statedLength(layout, node) - 1, roomAfterLength(layout, node) / unitSize);
    const longest = Math.floor(most / step) * step;
    for (let i = 0; i < TRIALS_A_NODE && i * step <= longest; i++)
      yield { node, length: longest - i * step };
  }
}

function firstToFit(layout: FlatLayout, trials: Iterable<Trial>, fits: Fits): Trial | undefined {
  let left = Math.min(MOST_TRIALS, MOST_BYTES_TRIED / layout.bytes.length);
  for (const trial of trials) {
    if (left-- < 1) break;
    const changed = new Uint8Array(layout.bytes);
    new DataView(changed.buffer).setUint32(layout.startOf(trial.node), trial.length);
    if (fits(changed)) return trial;
  }
  return undefined;
}

function subjectOf(layout: FlatLayout, { node }: Trial): string {
  const noun = layout.entryOf(node).op === Op.array ? 'count' : 'length';
  return `${noun} of ${formatPath(layout.pathOf(node)) || typeName(layout.typeOf(0))}`;
}

function cutShort({ skipped, body }: Failure, { missing, layout }: Shortfall, fits: Fits): Fix[] {
  const isModest = missing <= MOST_FILLED_IN + 16 * body.length;
  // A length that asks for far more than there is was more likely never a length.
  if (missing === 0 || (layout && !isModest)) return [];
  const shorter = layout && firstToFit(layout, shorterLengths(layout), fits);
  const otherwise = shorter ? `, or the ${subjectOf(layout, shorter)} is too large` : '';
  const cause = `The input is cut short by at least ${plural(missing, 'byte')}${otherwise}.`;
  const filled = isModest ? concatBytes(body, new Uint8Array(missing)) : undefined;
  if (!filled || !fits(filled)) return [{ kind: 'cut-short', cause }];
  const bytes = concatBytes(skipped, filled);
  return [{ kind: 'cut-short', cause, action: 'Fill with zeros', name: 'fill-with-zeros', bytes }];
}

export function cutOfValue(failure: Failure, type: XdrType): Fix[] {
  const layout = layOut(type, failure.body, undefined);
  const fits: Fits = (body) => !layOut(type, body, undefined, false).walk.faults;
  return layout.walk.faults
    ? cutShort(failure, { missing: missingBytes(layout), layout }, fits)
    : [];
}

export function cutOfMessage(failure: Failure): Fix[] {
  const { activeSpec, view, body } = failure;
  const messages = messagesOf(activeSpec);
  if (!messages) return [];
  const shortfall = messages.reader.shortfall(body, messages.schemas, view.message ?? {});
  const fits: Fits = (other) => !openView(activeSpec, other, { ...view, start: 0 }).problems[0];
  return cutShort(failure, shortfall, fits);
}
