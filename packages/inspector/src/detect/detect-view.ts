import { findType, type ActiveSpec } from '../active-spec.ts';
import { isMessage, rankProcedures, type Framing } from '../view.ts';
import { confidenceInMessage, SURE } from './confidence.ts';
import { detectType, type DetectedView, type ViewOptions } from './detect-type.ts';

// In bits. A header with much that is fixed beats any guess; one with little yields to a sure type.
const FIRM_HEADER = 1000;
const WEAK_HEADER = SURE;

function detectMessage(
  activeSpec: ActiveSpec,
  bytes: Uint8Array,
  { userChoices = {} }: ViewOptions,
  { framing, isWeak }: { framing: Framing; isWeak: boolean },
): DetectedView {
  const start = Math.min(userChoices.start ?? 0, bytes.length);
  const view = { ...userChoices, type: undefined, framing, start };
  const fits = view.message?.call ? [] : rankProcedures(activeSpec, bytes.subarray(start));
  const confidence = confidenceInMessage(fits, isWeak && !view.message?.call);
  const weakScore = confidence.level === 'doubtful' ? 0 : WEAK_HEADER;
  const found = { view, ranking: [], confidence, score: isWeak ? weakScore : FIRM_HEADER };
  if (!fits[0]) return found;
  const { program, version, procedure } = fits[0];
  const message = { ...view.message, call: { program, version, procedure } };
  return { ...found, view: { ...view, message } };
}

/** Fills in what the user has not chosen: whether the bytes are a message, and else their type. */
export function detectView(
  activeSpec: ActiveSpec,
  bytes: Uint8Array,
  options: ViewOptions = {},
): DetectedView {
  const { userChoices: { framing, type, start } = {}, origin } = options;
  if (framing && isMessage({ framing }))
    return detectMessage(activeSpec, bytes, options, { framing, isWeak: false });

  const body = bytes.subarray(start);
  const isNamed = origin?.type !== undefined && findType(activeSpec, origin.type);
  const formats = framing || type !== undefined || isNamed ? [] : activeSpec.protocols;
  const format = formats.map((one) => one.messageFormat).find((one) => one?.matches(body));
  if (!format) return detectType(activeSpec, bytes, options);

  const isWeak = format.isWeakMatch(body);
  const asMessage = (): DetectedView =>
    detectMessage(activeSpec, bytes, options, { framing: format.framing, isWeak });
  const { programs, types } = activeSpec.schema;
  const isAboutMessages = programs.length > 0 || types.length === 0;
  if (isAboutMessages && !isWeak) return asMessage();
  const value = detectType(activeSpec, bytes, options);
  // Bytes that only resemble a message never overrule a spec that has no program.
  if (!isAboutMessages) return isWeak || isGoodFit(value) ? value : asMessage();
  const message = asMessage();
  return isGoodFit(value) && value.score > message.score ? value : message;
}

/** Whether a guessed type fits exactly, and better than by chance. */
export const isGoodFit = ({ guess, confidence, score }: DetectedView): boolean =>
  guess?.fit === 'exact' && score > -Infinity && confidence?.level !== 'doubtful';
