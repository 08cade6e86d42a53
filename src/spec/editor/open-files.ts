import type { Diagnostic, SpecFile } from '@xdray/codec';
import { editor, MarkerSeverity, rangeOf, Uri } from './monaco.ts';
import { LANGUAGE } from './syntax.ts';
import { inspector } from '../../state/store.ts';

/** A file with its undo history and its scroll place. */
export interface OpenFile {
  name: string;
  /** As the store has it. The model's own text may differ in its line ends. */
  text: string;
  readonly model: editor.ITextModel;
  view?: editor.ICodeEditorViewState | null;
}

const SEVERITIES = { error: MarkerSeverity.Error, warning: MarkerSeverity.Warning };

let openFiles: OpenFile[] = [];
let opened = 0;
let isTakingText = false;

export const fileNamed = (name: string | undefined): OpenFile | undefined =>
  openFiles.find((file) => file.name === name);

export const fileAt = (uri: Uri | undefined): OpenFile | undefined =>
  openFiles.find(({ model }) => model.uri.path === uri?.path);

function open({ name, text }: SpecFile): OpenFile {
  const uri = Uri.from({ scheme: LANGUAGE, path: `/${++opened}/${name}` });
  const file: OpenFile = { name, text, model: editor.createModel(text, LANGUAGE, uri) };
  file.model.onDidChangeContent(() => {
    if (isTakingText) return;
    file.text = file.model.getValue(editor.EndOfLinePreference.TextDefined, true);
    inspector.setFileText(file.name, file.text);
  });
  return file;
}

/** As one step that can be undone. */
function takeText({ model }: OpenFile, text: string): void {
  const edit = { range: model.getFullModelRange(), text: text.replace(/^\ufeff/, '') };
  isTakingText = true;
  model.pushStackElement();
  model.pushEditOperations(null, [edit], () => null);
  model.pushStackElement();
  isTakingText = false;
}

/**
 * Gives each file a model. A file keeps its model as long as its text is the same, which carries it
 * through a renaming and through a built-in spec's becoming the user's own.
 */
export function matchFiles(files: readonly SpecFile[], isSameSpec: boolean): void {
  const unclaimed = new Map(openFiles.map((file) => [file.name, file]));
  const names = new Set(files.map(({ name }) => name));
  const gone = openFiles.filter(({ name }) => !names.has(name));
  openFiles = files.map(({ name, text }) => {
    const earlier =
      unclaimed.get(name) ?? gone.find((file) => file.text === text && unclaimed.has(file.name));
    if (!earlier || (earlier.text !== text && !isSameSpec)) return open({ name, text });
    unclaimed.delete(earlier.name);
    if (earlier.text !== text) takeText(earlier, text);
    return Object.assign(earlier, { name, text });
  });
  for (const { model } of unclaimed.values()) model.dispose();
}

export function markProblems(diagnostics: readonly Diagnostic[]): void {
  for (const { name, model } of openFiles) {
    const markers = diagnostics
      .filter(({ file }) => file === name)
      .map((diagnostic) => ({
        ...rangeOf(diagnostic),
        severity: SEVERITIES[diagnostic.severity],
        message: [diagnostic.message, diagnostic.hint].filter(Boolean).join('\n'),
      }));
    editor.setModelMarkers(model, LANGUAGE, markers);
  }
}
