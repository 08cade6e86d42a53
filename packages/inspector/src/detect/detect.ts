import { compileSpec, type Schema } from '@xdray/codec';
import { loadProtocol, MESSAGE_PROTOCOL, PROTOCOLS, type ProtocolId } from '@xdray/protocols';
import { activateSpec, builtInSpec, findType, type ActiveSpec } from '../active-spec.ts';
import { isMessage } from '../view.ts';
import { LIKELY, SURE } from './confidence.ts';
import type { DetectedView, ViewOptions } from './detect-type.ts';
import { detectView } from './detect-view.ts';
import { preferenceOf } from './ranking.ts';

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

// How much rarer each later reading of a text is, in bits.
const LATER_READING = 2;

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
      next.score > best.score + LATER_READING && !isChance(next, best) ? next : best,
    );
}

const bodiesOf = ({ inputs, userChoices }: DetectOptions): Uint8Array[] =>
  inputs.map((bytes) => bytes.subarray(userChoices?.start ?? 0));

const lacksMessages = ({ protocols }: ActiveSpec, { userChoices }: DetectOptions): boolean =>
  isMessage(userChoices) && !protocols.some(({ messages }) => messages);

/** Whether to use a built-in spec unasked. Of a type that people do paste, it takes less. */
function isWorthShowing({ score, guess, confidence, activeSpec }: Detection): boolean {
  if (!confidence) return false;
  if (!guess || score >= SURE || (score >= LIKELY && guess.evidence >= SURE)) return true;
  const isUsual = !!preferenceOf(activeSpec)?.(guess.type);
  return isUsual && (guess.fit === 'exact' || score >= -LIKELY);
}

/** The built-in protocol that explains the bytes, or that has the chosen type. */
export async function tryBuiltIns(options: DetectOptions): Promise<Detection | undefined> {
  const name = options.userChoices?.type;
  const announced = PROTOCOLS.filter((protocol) =>
    bodiesOf(options).some(
      (bytes) =>
        protocol.messageFormat?.matches(bytes) && !protocol.messageFormat.isWeakMatch(bytes),
    ),
  );
  const isOpen = (name ?? options.origin?.type) === undefined;
  let best: Detection | undefined;
  for (const { id } of announced.length > 0 && isOpen ? announced : PROTOCOLS) {
    const activeSpec = builtInSpec(await loadProtocol(id));
    if (name !== undefined && !findType(activeSpec, name)) continue;
    if (lacksMessages(activeSpec, options)) continue;
    const found = bestReading(activeSpec, options);
    if ((name !== undefined || isWorthShowing(found)) && (!best || found.score > best.score))
      best = found;
    // Spares loading the other protocols.
    if (best && isSettled(best, options)) break;
  }
  return best;
}

/** Whether no built-in spec could do better. */
function isSettled(found: Detection, { origin, userChoices }: DetectOptions): boolean {
  const { view, guess, confidence, activeSpec } = found;
  if (userChoices?.type !== undefined) return guess?.fit === 'exact';
  if (origin?.type !== undefined) return !!findType(activeSpec, origin.type);
  return isMessage(view)
    ? !!activeSpec.builtIn && found.score > SURE
    : confidence?.level === 'sure';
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
  if (!mayReplace || isSettled(own, options)) return own;
  const other = await tryBuiltIns(options);
  return other && other.score >= own.score ? other : own;
}
