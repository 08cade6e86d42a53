import type { Schema, SpecFile } from '@xdray/codec';
import { analyseSpec, type AnalysedSpec } from '@xdray/codec/spec';
import { resembles } from '@xdray/document';
import { hasErrors, memoizeLast, shownFiles } from './derived.ts';
import { reread } from './interpret.ts';
import { analyse } from './long-work.ts';
import { getState, newWorkId, setState, type OwnSpec, type State } from './store.ts';
import { notify, notifyFailure, setUi } from './ui.ts';

const TYPING_PAUSE_MS = 150;
let pendingCompile: ReturnType<typeof setTimeout> | undefined;
let compiling: AbortController | undefined;

/** Whether a schema is a new version of another, and not a different spec. */
function descendsFrom(schema: Schema, earlier: Schema): boolean {
  const kept = schema.types.filter(({ name }) => earlier.findType(name!)).length;
  return earlier.types.length > 0 && kept * 2 >= schema.types.length;
}

/** False if the tree could not be brought up to date with it. */
async function takeAnalysis(analysis: AnalysedSpec): Promise<boolean> {
  const isRevision = descendsFrom(analysis.schema, getState().schema);
  const keepsTree = hasErrors(analysis) && isRevision;
  setState(keepsTree ? { analysis } : { analysis, schema: analysis.schema });
  return keepsTree || reread(isRevision, () => ({ builtIn: undefined, builtInIsChosen: false }));
}

export async function compile(): Promise<void> {
  clearTimeout(pendingCompile);
  compiling?.abort();
  const { signal } = (compiling = new AbortController());
  const { spec } = getState();
  setUi({ unreadSpec: undefined });
  const analysis = await analyse(spec, signal).catch((error) =>
    notifyFailure('Could not compile the spec', error),
  );
  if (signal.aborted || getState().spec !== spec) return;
  if (!analysis || !(await takeAnalysis(analysis))) setUi({ unreadSpec: spec });
}

/** Gives up the stale tree for one from the definitions that compile. */
export async function acceptSpecWithErrors(): Promise<void> {
  setState(({ analysis }) => ({ schema: analysis.schema }));
  await reread(true);
}

/** Changing a built-in spec makes it the user's own copy, in a new piece of work. */
function changeSpec(change: Partial<OwnSpec>): void {
  const { spec, activeSpec } = getState();
  const next: Partial<State> = { spec: { ...spec, isExample: false, ...change } };
  if (!activeSpec.builtIn) return setState(next);
  setState({
    ...next,
    workId: newWorkId(),
    title: undefined,
    builtIn: undefined,
    schema: activeSpec.schema,
    activeSpec: { ...activeSpec, builtIn: undefined },
  });
}

export function setFileText(name: string, text: string): void {
  const state = getState();
  const files = shownFiles(state);
  const before = files.find((file) => file.name === name);
  if (!before || before.text === text) return;
  const { builtIn } = state.activeSpec;
  // Text pasted over a whole built-in file is another spec, not a change to this one.
  const isPasted = !resembles(before.text, text);
  if (builtIn) {
    const hadSpec = !state.spec.isExample && state.spec.files.some((file) => file.text.trim());
    const copy = isPasted ? '' : `This is now your own copy of the ${builtIn.title} spec. `;
    if (copy || hadSpec) notify(copy + (hadSpec ? 'Your earlier spec is under Recent work.' : ''));
  }
  if (builtIn && isPasted) return void replaceSpec([{ name: 'spec.x', text }]);

  changeSpec({ files: files.map((file) => (file === before ? { name, text } : file)) });
  clearTimeout(pendingCompile);
  pendingCompile = setTimeout(() => void compile(), isPasted ? 0 : TYPING_PAUSE_MS);
}

function setFiles(files: readonly SpecFile[], shown: string | undefined): Promise<void> {
  changeSpec({ files: files.length > 0 ? files : [{ name: 'spec.x', text: '' }] });
  setUi({ fileName: shown });
  return compile();
}

function replaceSpec(files: readonly SpecFile[]): Promise<void> {
  const analysis = analyseSpec([]);
  changeSpec({ defines: {} });
  setState({ analysis, schema: analysis.schema });
  return setFiles(files, files[0]?.name);
}

/** One file joins the user's spec, or replaces its namesake; several are a spec of their own. */
export function openSpecFiles(opened: readonly SpecFile[]): Promise<void> {
  const { spec } = getState();
  const others = spec.files.filter(
    ({ name, text }) => text.trim() && !opened.some((file) => file.name === name),
  );
  if (spec.isExample || opened.length > 1 || others.length === 0) return replaceSpec(opened);
  return setFiles([...others, ...opened], opened[0]?.name);
}

export function addFile(): Promise<void> {
  const files = shownFiles(getState());
  let number = files.length + 1;
  while (files.some(({ name }) => name === `spec${number}.x`)) number++;
  return setFiles([...files, { name: `spec${number}.x`, text: '' }], `spec${number}.x`);
}

export function closeFile(name: string): Promise<void> {
  const files = shownFiles(getState());
  const closed = files.find((file) => file.name === name);
  const reopen = (): void => {
    const kept = getState().spec.files.filter((file) => file.name !== name || file.text.trim());
    const free = kept.some((file) => file.name === name) ? `closed-${name}` : name;
    void setFiles([...kept, { name: free, text: closed!.text }], free);
  };
  if (closed?.text.trim()) notify(`Closed ${name}.`, 'info', { label: 'Undo', run: reopen });
  return setFiles(
    files.filter((file) => file.name !== name),
    undefined,
  );
}

export function renameFile(from: string, to: string): void {
  const files = shownFiles(getState());
  if (to === from || to === '') return;
  if (files.some(({ name }) => name === to))
    return notify(`There is already a file named ${to}.`, 'error');
  void setFiles(
    files.map((file) => (file.name === from ? { ...file, name: to } : file)),
    to,
  );
}

/** Supplies a name or sets a flag; an empty value or false takes it back. */
export function setDefine(name: string, value: string | boolean): Promise<void> {
  const others = Object.entries(getState().spec.defines).filter(([key]) => key !== name);
  changeSpec({ defines: Object.fromEntries(value ? [...others, [name, value]] : others) });
  return compile();
}

const analyseBuiltIn = memoizeLast((files: readonly SpecFile[]) => analyseSpec(files));

/** What the editor knows of the files it shows. For a built-in spec it is worked out on first use. */
export function shownAnalysis({ activeSpec, analysis }: State): AnalysedSpec {
  return activeSpec.builtIn ? analyseBuiltIn(activeSpec.builtIn.files) : analysis;
}
