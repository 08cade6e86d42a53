import { mergeCaptures } from '@xdray/capture';
import type { SpecFile } from '@xdray/codec';
import { plural } from '@xdray/codec/text';
import { printBytes, STYLES, type EmbeddedValue } from '@xdray/input';
import { sectionsOf } from '../attachments.ts';
import type { Content } from '../content.ts';
import { redetect } from './detection.ts';
import { openBytes } from './open-bytes.ts';
import { openCapture, openText, openValues } from './open-text.ts';
import type { Session } from './session.ts';
import { openSpecFiles } from './spec.ts';
import { newWorkId } from './state.ts';

/** A file, with its path when it came in a folder. */
export interface NamedFile {
  readonly name: string;
  readonly blob: Blob;
}

type Payload = Exclude<Content, { kind: 'spec' }> & { readonly name: string };

// Several files become one list only while they are single values, not archives.
const LARGEST_LISTED = 1 << 20;

/** False if that failed or was cancelled, and the earlier work stays. */
async function openPayload(session: Session, payload: Payload): Promise<boolean> {
  const { name: fileName, warnings } = payload;
  if (payload.kind === 'capture') return openCapture(session, payload.blob, fileName, warnings);
  const input = { origin: { fileName }, ...(warnings && { skipped: warnings }) };
  const withSteps = (label: string): string => [label, ...payload.steps].join(', ');
  if (payload.kind === 'binary') {
    const binary = {
      bytes: payload.bytes,
      label: withSteps('binary'),
      style: STYLES.hexWords,
      repairs: [],
    };
    return openBytes(session, [binary], { input });
  }
  const readings = payload.result.readings.map((one) => ({ ...one, label: withSteps(one.label) }));
  return openText(session, payload.text, { ...payload.result, readings }, { input });
}

function asValue(payload: Payload): EmbeddedValue | undefined {
  const place = { key: payload.name, path: payload.name };
  if (payload.kind === 'binary' && payload.bytes.length <= LARGEST_LISTED)
    return { ...place, text: printBytes(payload.bytes, STYLES.hexWords) };
  const isValue =
    payload.kind === 'text' && payload.result.readings[0] && payload.text.length <= LARGEST_LISTED;
  return isValue ? { ...place, text: payload.text } : undefined;
}

/** Captures are merged by time, and small values are listed. Of any other mix, the first is opened. */
async function openPayloads(session: Session, payloads: readonly Payload[]): Promise<boolean> {
  const [first, ...others] = payloads as [Payload, ...Payload[]];
  if (others.length === 0) return openPayload(session, first);
  const captures = payloads.filter((payload) => payload.kind === 'capture');
  if (captures.length === payloads.length) {
    const merged = mergeCaptures(captures.map(({ blob }) => blob));
    const warnings = captures.flatMap(
      (capture) => capture.warnings?.map((text) => `${capture.name}: ${text}`) ?? [],
    );
    return openCapture(session, merged, `${first.name} and ${others.length} more`, warnings);
  }
  const embedded = payloads.flatMap((payload) => asValue(payload) ?? []);
  if (embedded.length === payloads.length) return openValues(session, { embedded });
  if (!(await openPayload(session, first))) return false;
  session.notify(
    `Opened ${first.name}, and left ${plural(others.length, 'file')} that cannot be listed with it.`,
  );
  return true;
}

/** Keeps the file for all that is opened from now on. With `lists`, shows its sections too. */
async function attach(
  session: Session,
  name: string,
  bytes: Uint8Array,
  embedded: EmbeddedValue[],
  lists: boolean,
) {
  if (embedded.length === 0)
    return session.notify(`${name} has no section that describes it.`, 'error');
  session.set({ attachments: [bytes, ...session.state.attachments] });
  const list = async (): Promise<void> => {
    session.set({ workId: newWorkId(), title: name });
    await openValues(session, { embedded });
  };
  if (lists) return list();
  await redetect(session, true);
  session.notify(`Using the names in ${name}.`, 'info', {
    label: 'Show its spec',
    run: () => void list(),
  });
}

/** Opens any number of spec files, payloads, captures and attachments. */
export async function openFiles(session: Session, files: readonly NamedFile[]): Promise<void> {
  const specs: SpecFile[] = [];
  const payloads: Payload[] = [];
  const attachments: [name: string, bytes: Uint8Array, sections: EmbeddedValue[]][] = [];
  for (const { name, blob } of files) {
    try {
      const content = await session.jobs.readFile(blob, name);
      const sections = content.kind === 'binary' && (await sectionsOf(content.bytes));
      if (content.kind === 'spec') specs.push({ name, text: content.text });
      else if (sections) attachments.push([name, content.bytes, sections]);
      else payloads.push({ ...content, name });
    } catch (error) {
      return session.notifyFailure(`Could not open ${name}`, error);
    }
  }
  if (files.length === 0) return session.notify('There are no .x files in that folder.', 'error');

  // A report that is open is what an attachment was dropped for, so it stays.
  const listsSections = payloads.length === 0 && !session.state.report;
  for (const attachment of attachments) await attach(session, ...attachment, listsSections);
  if (specs.length + payloads.length === 0) return;
  const { title } = session.state;
  session.set({ workId: newWorkId(), title: (payloads[0] ?? specs[0])!.name });
  if (specs.length > 0) await openSpecFiles(session, specs);
  try {
    if (payloads.length > 0 && !(await openPayloads(session, payloads))) session.set({ title });
  } catch (error) {
    session.set({ title });
    session.notifyFailure('Could not open the files together', error);
  }
}
