import type { SpecFile } from '@xdray/codec';
import { STYLES } from '@xdray/input';
import type { Content } from '../content.ts';
import { openBytes } from './open-bytes.ts';
import { openText } from './open-text.ts';
import type { Session } from './session.ts';
import { openSpecFiles } from './spec.ts';
import { newWorkId } from './state.ts';

/** A file, with its path when it came in a folder. */
export interface NamedFile {
  readonly name: string;
  readonly blob: Blob;
}

type Payload = Exclude<Content, { kind: 'spec' }>;

export async function openCapture(session: Session, file: Blob, name: string): Promise<void> {
  const { CaptureList } = await import('./capture-list.ts');
  session.state.capture?.close();
  const capture = new CaptureList(session, file, name);
  session.set({ capture });
  return capture.read();
}

/** False if that failed or was cancelled, and the earlier work stays. */
async function openPayload(session: Session, fileName: string, content: Payload) {
  if (content.kind === 'capture') {
    await openCapture(session, content.blob, fileName);
    return true;
  }
  const input = { origin: { fileName } };
  const withSteps = (label: string): string => [label, ...content.steps].join(', ');
  if (content.kind === 'binary') {
    const { bytes } = content;
    const binary = { bytes, label: withSteps('binary'), style: STYLES.hexWords, repairs: [] };
    return openBytes(session, [binary], { input });
  }
  const readings = content.result.readings.map((one) => ({ ...one, label: withSteps(one.label) }));
  return openText(session, content.text, { ...content.result, readings }, { input });
}

/** Opens any number of spec files, and one payload or capture. */
export async function openFiles(session: Session, files: readonly NamedFile[]): Promise<void> {
  const specs: SpecFile[] = [];
  const payloads: { name: string; content: Payload }[] = [];
  for (const { name, blob } of files) {
    try {
      const content = await session.jobs.readFile(blob, name);
      if (content.kind === 'spec') specs.push({ name, text: content.text });
      else payloads.push({ name, content });
    } catch (error) {
      return session.notifyFailure(`Could not open ${name}`, error);
    }
  }

  const [payload, ...ignored] = payloads;
  if (!payload && specs.length === 0)
    return session.notify('There are no .x files in that folder.', 'error');
  const { title } = session.state;
  session.set({ workId: newWorkId(), title: payload?.name ?? specs[0]?.name });
  if (specs.length > 0) await openSpecFiles(session, specs);
  if (payload && !(await openPayload(session, payload.name, payload.content)))
    return session.set({ title });
  if (ignored.length > 0)
    session.notify(
      `Opened ${payload!.name}. One payload is shown at a time, so ${ignored.length} more ${ignored.length === 1 ? 'was' : 'were'} left.`,
    );
}
