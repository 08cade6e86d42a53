import { resembles } from '@xdray/document';
import {
  readText,
  type EmbeddedValue,
  type FormId,
  type Reading,
  type TextResult,
} from '@xdray/input';
import type { Detection, DetectOptionsWithSpec, View } from '@xdray/inspector';
import { PROTOCOLS, type Origin } from '@xdray/protocols';
import { isEdited } from './derived.ts';
import { withStepBack } from './history.ts';
import { answerTo, inTurn, questionFor, showing } from './interpret.ts';
import { readAnyText } from './long-work.ts';
import { EMPTY_INPUT, getState, NO_BYTES, setState, type Input, type State } from './store.ts';
import { notifyFailure } from './ui.ts';

/** Bytes, with how they were written. */
export type Candidate = Pick<Reading, 'bytes' | 'label' | 'style' | 'repairs'>;

interface Arrival {
  /** The rest of the new input. */
  readonly input?: Partial<Input>;
  /** Choices that come with the bytes, such as a reply's call. */
  readonly fixed?: Partial<View>;
  /** Typed into the box, and so perhaps only a small change of the bytes before. */
  readonly typed?: boolean;
}

// Keystrokes closer together than this are one step of undo.
const TYPING_PAUSE_MS = 800;
let lastTyped = { at: 0, step: undefined as unknown };

function historyFor(
  state: State,
  bytes: Uint8Array,
  isKeystroke: boolean,
): Pick<State, 'past' | 'future'> {
  const last = state.past.at(-1);
  const goesOn =
    isKeystroke && last && last === lastTyped.step && Date.now() - lastTyped.at < TYPING_PAUSE_MS;
  const changes = [
    { from: 0, to: bytes.length, bytes: goesOn ? last.changes[0]!.bytes : state.document.bytes },
  ];
  const history = goesOn
    ? { past: state.past.with(-1, { ...last, changes }), future: [] }
    : withStepBack(state, changes);
  lastTyped = { at: Date.now(), step: isKeystroke ? history.past.at(-1) : undefined };
  return history;
}

/** A built-in spec that was never asked for gives way again to the user's own. */
async function understandAnew(state: State, question: DetectOptionsWithSpec): Promise<Detection> {
  const { builtIn, builtInIsChosen, spec, schema } = state;
  const hasOwnSpec = !spec.isExample && schema.types.length + schema.programs.length > 0;
  if (question.fixed?.type !== undefined) return answerTo(question);
  if (builtIn && !builtInIsChosen) {
    const own = await answerTo({ ...question, spec: schema });
    const fits = own.guess?.fit === 'exact' && own.guess.evidence >= 2;
    if (fits || (hasOwnSpec && own.view.framing === 'rpc')) return own;
  }
  const isEmpty =
    question.inputs.every((bytes) => bytes.length === 0) && !question.origin?.fileName;
  return answerTo({ ...question, mayReplaceSpec: !isEmpty && (!!builtIn || !hasOwnSpec) });
}

/** So that going to another message and back loses no edit. */
const editsOfItems = new WeakMap<
  object,
  Pick<State, 'original' | 'marks'> & { bytes: Uint8Array }
>();

function keepEdits(state: State): void {
  const { input, original, marks, document } = state;
  if (input.item && isEdited(state))
    editsOfItems.set(input.item, { original, marks, bytes: document.bytes });
  else if (input.item) editsOfItems.delete(input.item);
}

async function takeBytes(fresh: readonly Candidate[], arrival: Arrival): Promise<void> {
  const before = getState();
  keepEdits(before);
  const kept = arrival.input?.item && editsOfItems.get(arrival.input.item);
  const candidates = kept ? [{ ...fresh[0]!, bytes: kept.bytes }] : fresh;
  const isAlike = !!arrival.typed && resembles(before.document.bytes, candidates[0]!.bytes);
  const fixed = isAlike ? before.fixed : { type: before.fixed.type, ...arrival.fixed };
  const origin = arrival.input?.origin ?? (isAlike ? before.input.origin : undefined);
  const question = {
    ...questionFor(
      before,
      candidates.map(({ bytes }) => bytes),
    ),
    fixed,
    origin,
  };
  const answer = await (isAlike && before.document.root
    ? answerTo({ ...question, previousType: before.view.type })
    : understandAnew(before, question));

  const state = getState();
  const { bytes, label, style, repairs } = candidates[answer.inputIndex]!;
  setState({
    ...historyFor(state, bytes, isAlike),
    ...showing(state, answer, bytes, isAlike),
    input: {
      ...EMPTY_INPUT,
      label,
      style,
      repairs,
      ...arrival.input,
      origin,
      ...(kept && { text: undefined, readings: [] }),
    },
    fixed,
    title: arrival.typed && !isAlike ? undefined : state.title,
    original: kept?.original ?? bytes,
    marks: kept?.marks ?? [],
    lastEdit: undefined,
  });
}

/**
 * Shows new bytes. Of several candidates, the one that decodes best is taken. False if the reading
 * failed or was cancelled, and the earlier bytes stay.
 */
export function showBytes(
  candidates: readonly Candidate[],
  arrival: Arrival = {},
): Promise<boolean> {
  return inTurn(() => takeBytes(candidates, arrival));
}

const OUTCOME_KEYS = PROTOCOLS.flatMap(({ outcomeKeys = [] }) => outcomeKeys);

/** Lists a document's values. Of a response about one transaction, it opens the result. */
async function showDocument(input: Partial<Input>, { typed }: Arrival): Promise<boolean> {
  const before = getState().input.text;
  const isKeystroke = typed && Math.abs((input.text?.length ?? 0) - (before?.length ?? 0)) <= 1;
  const noBytes = { ...EMPTY_INPUT, repairs: [], bytes: NO_BYTES, label: 'a document' };
  if (!(await showBytes([noBytes], { input }))) return false;
  if (typed) setState({ title: undefined });
  const { embedded } = getState().input;
  const results = embedded.filter(({ key }) => OUTCOME_KEYS.includes(key));
  if (embedded === input.embedded && results.length === 1 && !isKeystroke)
    await openEmbedded(results[0]!);
  return true;
}

/** Shows what was made of some text, even if that is an error. False as for `showBytes`. */
export function showText(
  text: string | undefined,
  result: TextResult,
  arrival: Arrival = {},
): Promise<boolean> {
  const { readings, embedded, error } = result;
  const input = { text, readings, embedded, ...arrival.input };
  if (readings.length > 0) return showBytes(readings, { ...arrival, input });
  if (embedded.length > 0) return showDocument(input, arrival);
  return inTurn(() => {
    const state = getState();
    const history = historyFor(state, state.document.bytes, !!arrival.typed && !!state.input.error);
    setState({
      ...history,
      input: { ...state.input, text, readings, embedded, error, repairs: [] },
    });
  });
}

export async function typeText(text: string): Promise<void> {
  try {
    await showText(text, await readAnyText(text), { typed: true });
  } catch (error) {
    notifyFailure('Could not read the pasted text', error);
  }
}

export async function forceForm(form: FormId): Promise<void> {
  const { text, origin } = getState().input;
  if (text !== undefined) await showText(text, readText(text, { form }), { input: { origin } });
}

export async function chooseReading(reading: Reading): Promise<void> {
  const { text, readings, embedded, origin } = getState().input;
  await showBytes([reading], { input: { text, readings, embedded, origin } });
}

export async function openEmbedded(item: EmbeddedValue): Promise<void> {
  const { key, path, text } = item;
  const origin: Origin = { key, keyPath: path };
  await showText(text, readText(text), {
    input: { embedded: getState().input.embedded, origin, item },
  });
}
