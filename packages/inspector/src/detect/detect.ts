import { compileSpec, type Schema } from '@xdray/codec';
import { loadProtocol, PROTOCOLS, type ProtocolId } from '@xdray/protocols';
import { activateSpec, builtInSpec, findType, type ActiveSpec } from '../active-spec.ts';
import { detectView, type DetectedView, type ViewOptions } from './detect-view.ts';

export interface DetectOptions extends ViewOptions {
  /** The bytes; several when the text is valid in several forms, the most likely first. */
  readonly inputs: readonly Uint8Array[];
  /** The spec to use: the user's own, or a built-in one. */
  readonly spec?: Schema | ProtocolId;
  /** Whether a built-in spec that fits better may take its place. Always so when there is none. */
  readonly mayReplaceSpec?: boolean;
}

export type DetectOptionsWithSpec = DetectOptions & Required<Pick<DetectOptions, 'spec'>>;

export interface Detection extends DetectedView {
  readonly activeSpec: ActiveSpec;
  /** Which of the inputs was taken. */
  readonly inputIndex: number;
}

// Among hundreds of types one always fits by chance, so a built-in spec must earn this much.
const CONVINCING_EVIDENCE = 4;
// A later reading of the text must be better by this much.
const READING_MARGIN = 1;
// A protocol's preference for a type, from which on people do paste it.
const FAVOURED = 0.5;
// More than any score, so that fit comes first.
const EXACT = 1e6;

function merit({ view, guess, verdict }: DetectedView): number {
  if (view.framing === 'rpc') return verdict?.level === 'doubtful' ? EXACT : 2 * EXACT;
  if (!guess) return -EXACT;
  return guess.fit === 'exact' ? EXACT + guess.score : guess.score;
}

/** Whether a built-in spec explains the bytes well enough to be used unasked. */
function isConvincing({ view, guess, activeSpec }: Detection): boolean {
  if (view.framing === 'rpc') return true;
  if (!guess || view.type === undefined) return false;
  const isFavoured =
    guess.score - guess.evidence >= FAVOURED &&
    activeSpec.protocols.some((protocol) => 'preference' in protocol);
  return guess.evidence >= CONVINCING_EVIDENCE || (guess.fit === 'exact' && isFavoured);
}

function bestReading(activeSpec: ActiveSpec, question: DetectOptions): Detection {
  const sizeOf = ({ inputIndex }: Detection): number => question.inputs[inputIndex]!.length;
  // Hex that is cut short is longer as base64, and would fit any type that takes all numbers.
  const isChance = (next: Detection, best: Detection): boolean =>
    sizeOf(next) > sizeOf(best) && next.guess !== undefined && next.guess.evidence < 1;
  return question.inputs
    .map((bytes, inputIndex) => ({
      ...detectView(activeSpec, bytes, question),
      activeSpec,
      inputIndex,
    }))
    .reduce((best, next) =>
      merit(next) > merit(best) + READING_MARGIN && !isChance(next, best) ? next : best,
    );
}

const bodiesOf = ({ inputs, fixed }: DetectOptions): Uint8Array[] =>
  inputs.map((bytes) => bytes.subarray(fixed?.start ?? 0));

const lacksMessages = ({ protocols }: ActiveSpec, { fixed }: DetectOptions): boolean =>
  fixed?.framing === 'rpc' && !protocols.some(({ messages }) => messages);

/** The built-in protocol that explains the bytes, or that has the chosen type. */
export async function tryBuiltIns(question: DetectOptions): Promise<Detection | undefined> {
  const name = question.fixed?.type;
  const announced = PROTOCOLS.filter((protocol) =>
    bodiesOf(question).some(
      (bytes) =>
        protocol.messageFormat?.matches(bytes) && !protocol.messageFormat.isWeakMatch(bytes),
    ),
  );
  let best: Detection | undefined;
  for (const { id } of announced.length > 0 && name === undefined ? announced : PROTOCOLS) {
    const activeSpec = builtInSpec(await loadProtocol(id));
    if (name !== undefined && !findType(activeSpec, name)) continue;
    if (lacksMessages(activeSpec, question)) continue;
    const found = bestReading(activeSpec, question);
    if ((name !== undefined || isConvincing(found)) && (!best || merit(found) > merit(best)))
      best = found;
    // Spares loading the other protocols.
    if (best && isSolved(best)) break;
  }
  return best;
}

function isSolved({ view, guess }: DetectedView): boolean {
  return (
    view.framing === 'rpc' || (guess?.fit === 'exact' && guess.evidence >= CONVINCING_EVIDENCE)
  );
}

async function activeSpecFor(question: DetectOptions): Promise<ActiveSpec> {
  const { spec = compileSpec([]).schema } = question;
  const activeSpec =
    typeof spec === 'string'
      ? builtInSpec(await loadProtocol(spec))
      : await activateSpec(spec, bodiesOf(question));
  if (!lacksMessages(activeSpec, question)) return activeSpec;
  const rpc = await loadProtocol('nfs');
  return activeSpec.builtIn
    ? builtInSpec(rpc)
    : { ...activeSpec, protocols: [...activeSpec.protocols, rpc] };
}

/** Chooses the reading, the spec, the framing and the type, as far as the user has not. */
export async function detect(question: DetectOptions): Promise<Detection> {
  const own = bestReading(await activeSpecFor(question), question);
  const mayReplace = question.spec === undefined || question.mayReplaceSpec;
  const isOwnSolved = isSolved(own) && (own.view.framing !== 'rpc' || own.activeSpec.builtIn);
  if (!mayReplace || isOwnSolved) return own;
  const other = await tryBuiltIns(question);
  // The spec in sight keeps bytes that fit it, unless the other explains plainly more of them.
  const isKept =
    !own.activeSpec.builtIn &&
    own.guess?.fit === 'exact' &&
    own.guess.evidence > 0 &&
    (other?.guess?.evidence ?? Infinity) < own.guess.evidence + 1;
  return other && !isKept && merit(other) >= merit(own) ? other : own;
}
