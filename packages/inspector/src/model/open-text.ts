import {
  readText,
  type EmbeddedValue,
  type FormId,
  type Reading,
  type TextResult,
} from '@xdray/input';
import { PROTOCOLS } from '@xdray/protocols';
import { withReplacement } from './history.ts';
import { openBytes, type OpenOptions } from './open-bytes.ts';
import type { Session } from './session.ts';
import { EMPTY_INPUT, NO_BYTES, type Input } from './state.ts';

const OUTCOME_KEYS = PROTOCOLS.flatMap(({ outcomeKeys = [] }) => outcomeKeys);

/** Lists a document's values. Of a response about one transaction, it opens the result. */
async function listValues(session: Session, input: Partial<Input>, typed = false) {
  const growth = (input.text?.length ?? 0) - (session.state.input.text?.length ?? 0);
  const isKeystroke = typed && Math.abs(growth) <= 1;
  const noBytes = { ...EMPTY_INPUT, repairs: [], bytes: NO_BYTES, label: 'a document' };
  if (!(await openBytes(session, [noBytes], { input }))) return false;
  if (typed) session.set({ title: undefined });
  const { embedded } = session.state.input;
  const results = embedded.filter(({ key }) => OUTCOME_KEYS.includes(key));
  if (embedded === input.embedded && results.length === 1 && !isKeystroke)
    await openEmbedded(session, results[0]!);
  return true;
}

/** Shows what was made of some text, even if that is an error. False as for `openBytes`. */
export function openText(
  session: Session,
  text: string | undefined,
  { readings, embedded, error }: TextResult,
  options: OpenOptions = {},
): Promise<boolean> {
  const input = { text, readings, embedded, ...options.input };
  if (readings.length > 0) return openBytes(session, readings, { ...options, input });
  if (embedded.length > 0) return listValues(session, input, options.typed);
  return session.enqueue(() => {
    const { document, input: before } = session.state;
    session.set({
      ...withReplacement(session, document.bytes, !!options.typed && !!before.error),
      input: { ...before, text, readings, embedded, error, repairs: [] },
    });
  });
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
    await openText(session, text, readText(text, { form }), { input: { origin } });
}

export async function chooseReading(session: Session, reading: Reading): Promise<void> {
  const { text, readings, embedded, origin } = session.state.input;
  await openBytes(session, [reading], { input: { text, readings, embedded, origin } });
}

export async function openEmbedded(session: Session, item: EmbeddedValue): Promise<void> {
  const { key, path, text } = item;
  await openText(session, text, readText(text), {
    input: { embedded: session.state.input.embedded, origin: { key, keyPath: path }, item },
  });
}
