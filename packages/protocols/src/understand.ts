import { compileSpec, type Schema } from '@xdray/codec/workbench';
import { mayOnlySeemAReply } from './framing.ts';
import type { ProtocolId } from './protocol.ts';
import { loadProtocol, PROTOCOLS } from './protocols.ts';
import { settle, type Settled, type SettleOptions } from './settle.ts';
import { builtInToolkit, findType, toolkitFor, type Toolkit } from './toolkit.ts';

export interface Question extends SettleOptions {
  /** The bytes; several when the text is valid in several forms, the most likely first. */
  readonly inputs: readonly Uint8Array[];
  /** The spec to use: the user's own, or a built-in one. */
  readonly spec?: Schema | ProtocolId;
  /** Whether a built-in spec that fits better may take its place. Always so when there is none. */
  readonly mayReplaceSpec?: boolean;
}

export type QuestionWithSpec = Question & Required<Pick<Question, 'spec'>>;

export interface Understanding extends Settled {
  readonly toolkit: Toolkit;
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

function merit({ view, guess, verdict }: Settled): number {
  if (view.framing === 'rpc') return verdict?.level === 'doubtful' ? EXACT : 2 * EXACT;
  if (!guess) return -EXACT;
  return guess.fit === 'exact' ? EXACT + guess.score : guess.score;
}

/** Whether a built-in spec explains the bytes well enough to be used unasked. */
function isConvincing({ view, guess, toolkit }: Understanding): boolean {
  if (view.framing === 'rpc') return true;
  if (!guess || view.type === undefined) return false;
  const isFavoured =
    guess.score - guess.evidence >= FAVOURED &&
    toolkit.protocols.some((protocol) => 'preference' in protocol);
  return guess.evidence >= CONVINCING_EVIDENCE || (guess.fit === 'exact' && isFavoured);
}

function bestReading(toolkit: Toolkit, question: Question): Understanding {
  const sizeOf = ({ inputIndex }: Understanding): number => question.inputs[inputIndex]!.length;
  // Hex that is cut short is longer as base64, and would fit any type that takes all numbers.
  const isChance = (next: Understanding, best: Understanding): boolean =>
    sizeOf(next) > sizeOf(best) && next.guess !== undefined && next.guess.evidence < 1;
  return question.inputs
    .map((bytes, inputIndex) => ({ ...settle(toolkit, bytes, question), toolkit, inputIndex }))
    .reduce((best, next) =>
      merit(next) > merit(best) + READING_MARGIN && !isChance(next, best) ? next : best,
    );
}

const bodiesOf = ({ inputs, fixed }: Question): Uint8Array[] =>
  inputs.map((bytes) => bytes.subarray(fixed?.start ?? 0));

const lacksMessages = ({ protocols }: Toolkit, { fixed }: Question): boolean =>
  fixed?.framing === 'rpc' && !protocols.some(({ messages }) => messages);

/** The built-in protocol that explains the bytes, or that has the chosen type. */
export async function tryBuiltIns(question: Question): Promise<Understanding | undefined> {
  const name = question.fixed?.type;
  const announced = PROTOCOLS.filter((protocol) =>
    bodiesOf(question).some((bytes) => protocol.announces?.(bytes) && !mayOnlySeemAReply(bytes)),
  );
  let best: Understanding | undefined;
  for (const { id } of announced.length > 0 && name === undefined ? announced : PROTOCOLS) {
    const toolkit = builtInToolkit(await loadProtocol(id));
    if (name !== undefined && !findType(toolkit, name)) continue;
    if (lacksMessages(toolkit, question)) continue;
    const found = bestReading(toolkit, question);
    if ((name !== undefined || isConvincing(found)) && (!best || merit(found) > merit(best)))
      best = found;
    // Spares loading the other protocols.
    if (best && isSolved(best)) break;
  }
  return best;
}

function isSolved({ view, guess }: Settled): boolean {
  return (
    view.framing === 'rpc' || (guess?.fit === 'exact' && guess.evidence >= CONVINCING_EVIDENCE)
  );
}

async function toolkitOf(question: Question): Promise<Toolkit> {
  const { spec = compileSpec([]).schema } = question;
  const toolkit =
    typeof spec === 'string'
      ? builtInToolkit(await loadProtocol(spec))
      : await toolkitFor(spec, bodiesOf(question));
  if (!lacksMessages(toolkit, question)) return toolkit;
  const rpc = await loadProtocol('nfs');
  return toolkit.builtIn
    ? builtInToolkit(rpc)
    : { ...toolkit, protocols: [...toolkit.protocols, rpc] };
}

/** Chooses the reading, the spec, the framing and the type, as far as the user has not. */
export async function understand(question: Question): Promise<Understanding> {
  const own = bestReading(await toolkitOf(question), question);
  const mayReplace = question.spec === undefined || question.mayReplaceSpec;
  const isOwnSolved = isSolved(own) && (own.view.framing !== 'rpc' || own.toolkit.builtIn);
  if (!mayReplace || isOwnSolved) return own;
  const other = await tryBuiltIns(question);
  // The spec in sight keeps bytes that fit it, unless the other explains plainly more of them.
  const isKept =
    !own.toolkit.builtIn &&
    own.guess?.fit === 'exact' &&
    own.guess.evidence > 0 &&
    (other?.guess?.evidence ?? Infinity) < own.guess.evidence + 1;
  return other && !isKept && merit(other) >= merit(own) ? other : own;
}
