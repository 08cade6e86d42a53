import type { Schema, SpecFile } from '@xdray/codec';
import { analyseSpec, type AnalysedSpec } from '@xdray/codec/spec';
import { resembles } from '@xdray/document';
import type * as Detection from './detection.ts';
import { hasErrors, shownFiles } from './selectors.ts';
import { perSession, type Session } from './session.ts';
import { newWorkId, type OwnSpec, type State } from './state.ts';

// The spec can be edited before the code that reads bytes by it has arrived.
let detection: Promise<typeof Detection> | undefined;
const redetect: typeof Detection.redetect = async (...args) =>
  (await (detection ??= import('./detection.ts'))).redetect(...args);

const TYPING_PAUSE_MS = 150;
const pending = perSession<{ job?: AbortController; timer?: ReturnType<typeof setTimeout> }>(
  () => ({}),
);

/** Whether a schema is a new version of another, and not a different spec. */
function isRevisionOf(schema: Schema, earlier: Schema): boolean {
  const kept = schema.types.filter(({ name }) => earlier.findType(name!)).length;
  return earlier.types.length > 0 && kept * 2 >= schema.types.length;
}

/** False if the tree could not be brought up to date with it. */
async function takeAnalysis(session: Session, analysis: AnalysedSpec): Promise<boolean> {
  const isRevision = isRevisionOf(analysis.schema, session.state.schema);
  const keepsTree = hasErrors(analysis) && isRevision;
  session.set(keepsTree ? { analysis } : { analysis, schema: analysis.schema });
  return (
    keepsTree ||
    redetect(session, isRevision, () => ({ builtIn: undefined, builtInIsChosen: false }))
  );
}

export async function compile(session: Session): Promise<void> {
  clearTimeout(pending(session).timer);
  pending(session).job?.abort();
  const { signal } = (pending(session).job = new AbortController());
  const { spec } = session.state;
  session.set({ uncompiledSpec: undefined });
  const analysis = await session.jobs
    .compile(spec, signal)
    .catch((error) => session.notifyFailure('Could not compile the spec', error));
  if (signal.aborted || session.state.spec !== spec) return;
  if (!analysis || !(await takeAnalysis(session, analysis))) session.set({ uncompiledSpec: spec });
}

/** Gives up the stale tree for one from the definitions that compile. */
export async function acceptSpecWithErrors(session: Session): Promise<void> {
  session.set({ schema: session.state.analysis.schema });
  await redetect(session, true);
}

/** Changing a built-in spec makes it the user's own copy, in a new piece of work. */
function changeSpec(session: Session, change: Partial<OwnSpec>): void {
  const { spec, activeSpec } = session.state;
  const next: Partial<State> = { spec: { ...spec, isExample: false, ...change } };
  if (!activeSpec.builtIn) return session.set(next);
  session.set({
    ...next,
    workId: newWorkId(),
    title: undefined,
    builtIn: undefined,
    schema: activeSpec.schema,
    activeSpec: { ...activeSpec, builtIn: undefined },
  });
}

export function setFileText(session: Session, name: string, text: string): void {
  const state = session.state;
  const files = shownFiles(state);
  const before = files.find((file) => file.name === name);
  if (!before || before.text === text) return;
  const { builtIn } = state.activeSpec;
  // Text pasted over a whole built-in file is another spec, not a change to this one.
  const isPasted = !resembles(before.text, text);
  if (builtIn) {
    const hadSpec = !state.spec.isExample && state.spec.files.some((file) => file.text.trim());
    const copy = isPasted ? '' : `This is now your own copy of the ${builtIn.title} spec. `;
    if (copy || hadSpec)
      session.notify(copy + (hadSpec ? 'Your earlier spec is under Recent work.' : ''));
  }
  if (builtIn && isPasted) return void replaceSpec(session, [{ name: 'spec.x', text }]);

  changeSpec(session, { files: files.map((file) => (file === before ? { name, text } : file)) });
  clearTimeout(pending(session).timer);
  pending(session).timer = setTimeout(() => void compile(session), isPasted ? 0 : TYPING_PAUSE_MS);
}

function setFiles(
  session: Session,
  files: readonly SpecFile[],
  shown: string | undefined,
): Promise<void> {
  changeSpec(session, { files: files.length > 0 ? files : [{ name: 'spec.x', text: '' }] });
  session.host.showSpecFile(shown);
  return compile(session);
}

function replaceSpec(session: Session, files: readonly SpecFile[]): Promise<void> {
  const analysis = analyseSpec([]);
  changeSpec(session, { defines: {} });
  session.set({ analysis, schema: analysis.schema });
  return setFiles(session, files, files[0]?.name);
}

/** One file joins the user's spec, or replaces its namesake; several are a spec of their own. */
export function openSpecFiles(session: Session, opened: readonly SpecFile[]): Promise<void> {
  const { spec } = session.state;
  const others = spec.files.filter(
    ({ name, text }) => text.trim() && !opened.some((file) => file.name === name),
  );
  if (spec.isExample || opened.length > 1 || others.length === 0)
    return replaceSpec(session, opened);
  return setFiles(session, [...others, ...opened], opened[0]?.name);
}

export function addFile(session: Session): Promise<void> {
  const files = shownFiles(session.state);
  let number = files.length + 1;
  while (files.some(({ name }) => name === `spec${number}.x`)) number++;
  return setFiles(session, [...files, { name: `spec${number}.x`, text: '' }], `spec${number}.x`);
}

export function closeFile(session: Session, name: string): Promise<void> {
  const files = shownFiles(session.state);
  const closed = files.find((file) => file.name === name);
  const reopen = (): void => {
    const kept = session.state.spec.files.filter((file) => file.name !== name || file.text.trim());
    const free = kept.some((file) => file.name === name) ? `closed-${name}` : name;
    void setFiles(session, [...kept, { name: free, text: closed!.text }], free);
  };
  if (closed?.text.trim())
    session.notify(`Closed ${name}.`, 'info', { label: 'Undo', run: reopen });
  return setFiles(
    session,
    files.filter((file) => file.name !== name),
    undefined,
  );
}

export function renameFile(session: Session, from: string, to: string): void {
  const files = shownFiles(session.state);
  if (to === from || to === '') return;
  if (files.some(({ name }) => name === to))
    return session.notify(`There is already a file named ${to}.`, 'error');
  void setFiles(
    session,
    files.map((file) => (file.name === from ? { ...file, name: to } : file)),
    to,
  );
}

/** Supplies a name or sets a flag; an empty value or false takes it back. */
export function setDefine(session: Session, name: string, value: string | boolean): Promise<void> {
  const others = Object.entries(session.state.spec.defines).filter(([key]) => key !== name);
  changeSpec(session, { defines: Object.fromEntries(value ? [...others, [name, value]] : others) });
  return compile(session);
}
