import { compileSpec, type Schema } from '@xdray/codec';
import { loadProtocol, MESSAGE_PROTOCOL, PROTOCOLS, type ProtocolId } from '@xdray/protocols';
import { activateSpec, builtInSpec, findType, type ActiveSpec } from '../active-spec.ts';
import { detectView, type DetectedView, type ViewOptions } from './detect-view.ts';
import { isMessage } from '../view.ts';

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

function merit({ view, guess, confidence }: DetectedView): number {
  if (isMessage(view)) return confidence?.level === 'doubtful' ? EXACT : 2 * EXACT;
  if (!guess) return -EXACT;
  return guess.fit === 'exact' ? EXACT + guess.score : guess.score;
}

/** Whether a built-in spec explains the bytes well enough to be used unasked. */
function isConvincing({ view, guess, activeSpec }: Detection): boolean {
  if (isMessage(view)) return true;
  if (!guess || view.type === undefined) return false;
  const isFavoured =
    guess.score - guess.evidence >= FAVOURED &&
    activeSpec.protocols.some((protocol) => 'preference' in protocol);
  return guess.evidence >= CONVINCING_EVIDENCE || (guess.fit === 'exact' && isFavoured);
}

function bestReading(activeSpec: ActiveSpec, options: DetectOptions): Detection {
  const sizeOf = ({ inputIndex }: Detection): number => options.inputs[inputIndex]!.length;
  // Hex that is cut short is longer as base64, and would fit any type that takes all numbers.
  const isChance = (next: Detection, best: Detection): boolean =>
    sizeOf(next) > sizeOf(best) && next.guess !== undefined && next.guess.evidence < 1;
  return options.inputs
    .map((bytes, inputIndex) => ({
      ...detectView(activeSpec, bytes, options),
      activeSpec,
      inputIndex,
    }))
    .reduce((best, next) =>
      merit(next) > merit(best) + READING_MARGIN && !isChance(next, best) ? next : best,
    );
}

const bodiesOf = ({ inputs, userChoices }: DetectOptions): Uint8Array[] =>
  inputs.map((bytes) => bytes.subarray(userChoices?.start ?? 0));

const lacksMessages = ({ protocols }: ActiveSpec, { userChoices }: DetectOptions): boolean =>
  isMessage(userChoices) && !protocols.some(({ messages }) => messages);

/** The built-in protocol that explains the bytes, or that has the chosen type. */
export async function tryBuiltIns(options: DetectOptions): Promise<Detection | undefined> {
  const name = options.userChoices?.type;
  const announced = PROTOCOLS.filter((protocol) =>
    bodiesOf(options).some(
      (bytes) =>
        protocol.messageFormat?.matches(bytes) && !protocol.messageFormat.isWeakMatch(bytes),
    ),
  );
  let best: Detection | undefined;
  for (const { id } of announced.length > 0 && name === undefined ? announced : PROTOCOLS) {
    const activeSpec = builtInSpec(await loadProtocol(id));
    if (name !== undefined && !findType(activeSpec, name)) continue;
    if (lacksMessages(activeSpec, options)) continue;
    const found = bestReading(activeSpec, options);
    if ((name !== undefined || isConvincing(found)) && (!best || merit(found) > merit(best)))
      best = found;
    // Spares loading the other protocols.
    if (best && isSolved(best)) break;
  }
  return best;
}

function isSolved({ view, guess }: DetectedView): boolean {
  return isMessage(view) || (guess?.fit === 'exact' && guess.evidence >= CONVINCING_EVIDENCE);
}

async function activeSpecFor(options: DetectOptions): Promise<ActiveSpec> {
  const { spec = compileSpec([]).schema } = options;
  const activeSpec =
    typeof spec === 'string'
      ? builtInSpec(await loadProtocol(spec))
      : await activateSpec(spec, bodiesOf(options));
  if (!lacksMessages(activeSpec, options)) return activeSpec;
  const protocol = await loadProtocol(MESSAGE_PROTOCOL.id);
  return activeSpec.builtIn
    ? builtInSpec(protocol)
    : { ...activeSpec, protocols: [...activeSpec.protocols, protocol] };
}

/** Chooses the reading, the spec, the framing and the type, as far as the user has not. */
export async function detect(options: DetectOptions): Promise<Detection> {
  const own = bestReading(await activeSpecFor(options), options);
  const mayReplace = options.spec === undefined || options.mayReplaceSpec;
  const isOwnSolved = isSolved(own) && (!isMessage(own.view) || own.activeSpec.builtIn);
  if (!mayReplace || isOwnSolved) return own;
  const other = await tryBuiltIns(options);
  // The spec in sight keeps bytes that fit it, unless the other explains plainly more of them.
  const isKept =
    !own.activeSpec.builtIn &&
    own.guess?.fit === 'exact' &&
    own.guess.evidence > 0 &&
    (other?.guess?.evidence ?? Infinity) < own.guess.evidence + 1;
  return other && !isKept && merit(other) >= merit(own) ? other : own;
}
