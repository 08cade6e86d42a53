import { readText, type FormId, type Reading, type TextResult } from '@xdray/input';
import { originOf, outcomeIn, valuesIn } from '../list/embedded.ts';
import type { View } from '../view.ts';
import { withReplacement } from './history.ts';
import { listPartOf, openBytes, type OpenOptions } from './open-bytes.ts';
import type { Session } from './session.ts';
import { EMPTY_INPUT, NO_BYTES, type Input } from './state.ts';

/** Empties the panes for an input whose items are yet to be opened. */
export function openNothing(
  session: Session,
  label: string,
  input: Partial<Input>,
): Promise<boolean> {
  return openBytes(session, [{ ...EMPTY_INPUT, repairs: [], bytes: NO_BYTES, label }], { input });
}

/** Opens one of the listed values. `choices` come from the list, such as a reply's call. */
export async function openValue(
  session: Session,
  item: number,
  choices?: Partial<View>,
): Promise<void> {
  const { input } = session.state;
  const value = input.embedded[item]!;
  const listed = { ...listPartOf({ ...input, item }), origin: originOf(value) };
  await openReadings(session, value.text, readText(value.text), { input: listed, choices });
}

/** Lists several values, and opens the outcome or else the first. */
export async function openValues(
  session: Session,
  input: Partial<Input>,
  typed = false,
): Promise<boolean> {
  const growth = (input.text?.length ?? 0) - (session.state.input.text?.length ?? 0);
  // Opening a value would take the text from under the user's hands.
  const isKeystroke = typed && Math.abs(growth) <= 1;
  const outcome = outcomeIn(input.embedded ?? []);
  if (!(await openNothing(session, 'a document', { ...input, outcome }))) return false;
  if (typed) session.set({ title: undefined });
  const { embedded } = session.state.input;
  if (embedded === input.embedded && !isKeystroke) await openValue(session, outcome ?? 0);
  return true;
}

/** The earlier bytes stay until a message is opened, so a file that cannot be read loses nothing. */
export function openCapture(
  session: Session,
  file: Blob,
  name: string,
  warnings: readonly string[] = [],
): Promise<boolean> {
  return session.enqueue(() => {
    const input = {
      ...session.state.input,
      embedded: [],
      documentText: undefined,
      item: undefined,
    };
    session.set({ input: { ...input, capture: { file, name, warnings } } });
  });
}

function openReadings(
  session: Session,
  text: string | undefined,
  { readings, error }: TextResult,
  options: OpenOptions,
) {
  const input = { text, readings, ...options.input };
  if (readings.length > 0) return openBytes(session, readings, { ...options, input });
  return session.enqueue(() => {
    const { document, input: before } = session.state;
    session.set({
      ...withReplacement(session, document.bytes, !!options.typed && !!before.error),
      input: { ...before, text, readings, error, repairs: [] },
    });
  });
}

/** Shows what was made of some text, even if that is an error. False as for `openBytes`. */
export async function openText(
  session: Session,
  text: string | undefined,
  result: TextResult,
  options: OpenOptions = {},
): Promise<boolean> {
  const { capture } = result;
  // A lone packet is opened as bytes, so that an edit keeps its headers.
  if (capture && (result.messages || result.readings.length === 0)) {
    const name = options.input?.origin?.fileName ?? 'pasted packets';
    const file = new Blob([capture as BlobPart]);
    return openNothing(session, 'a capture', { text, capture: { file, name, warnings: [] } });
  }
  const encoded =
    result.json !== undefined &&
    (await (
      await import('../dialect-json.ts')
    ).readDialectJson(result, session.state.userChoices.type));
  if (encoded) {
    const input = { ...options.input, text, origin: { type: encoded.type } };
    return openBytes(session, encoded.readings, { ...options, input });
  }
  const embedded = valuesIn(result);
  if (embedded.length === 0) return openReadings(session, text, result, options);
  return openValues(
    session,
    { ...options.input, text, readings: result.readings, embedded, documentText: text },
    options.typed,
  );
}

export async function typeText(session: Session, text: string): Promise<void> {
  try {
    await openText(session, text, await session.jobs.readText(text), { typed: true });
  } catch (error) {
    session.notifyFailure('Could not read the pasted text', error);
  }
}

export async function forceForm(session: Session, form: FormId): Promise<void> {
  const { text, origin } = session.state.input;
  if (text !== undefined)
    await openReadings(session, text, readText(text, { form }), {
      input: { origin },
      isSameItem: true,
    });
}

/** Reads the listed messages of a log as pieces of one, since a value may take several calls. */
export async function joinMessages(session: Session): Promise<void> {
  const { documentText } = session.state.input;
  if (documentText !== undefined)
    await openReadings(session, documentText, await session.jobs.readText(documentText), {});
}

export async function chooseReading(session: Session, reading: Reading): Promise<void> {
  const { text, readings, origin } = session.state.input;
  await openBytes(session, [reading], { input: { text, readings, origin }, isSameItem: true });
}
