import { shownFiles } from '@xdray/inspector';
import {
  completionsAt,
  hoverAt,
  nameAt,
  referencesAt,
  type Completion,
  type Point,
} from '@xdray/language';
import { getState } from '../../state/store.ts';
import { notify, openDialog, showInSpec } from '../../state/ui.ts';
import { presentAnalysis } from './analysis.ts';
import { editor, KeyCode, KeyMod, languages, Range, rangeOf, type IPosition } from './monaco.ts';
import { fileAt, fileNamed } from './open-files.ts';
import { showReferences } from './references.ts';
import { LANGUAGE } from './syntax.ts';

const { CompletionItemKind: Icon } = languages;

const ICONS: Partial<Record<Completion['kind'], languages.CompletionItemKind>> = {
  keyword: Icon.Keyword,
  const: Icon.Constant,
  member: Icon.EnumMember,
  case: Icon.EnumMember,
  enum: Icon.Enum,
};

function pointOf({ uri }: editor.ITextModel, { lineNumber, column }: IPosition): Point {
  return { file: fileAt(uri)?.name ?? '', line: lineNumber, column };
}

const completion: languages.CompletionItemProvider = {
  triggerCharacters: [' ', '@'],
  provideCompletionItems(model, position, { triggerCharacter }) {
    const { lineNumber, column } = position;
    const before = model.getLineContent(lineNumber).slice(0, column - 1);
    const file = fileAt(model.uri);
    if (!file || (triggerCharacter && !/(?:case |@[\w. ]*)$/.test(before))) return undefined;
    const { name, text } = file;
    const { startColumn } = model.getWordUntilPosition(position);
    const items = completionsAt(presentAnalysis(), { name, text }, pointOf(model, position));
    return {
      suggestions: items.map(({ kind, label, text = label, detail }, i) => ({
        label: { label, description: detail },
        kind: ICONS[kind] ?? Icon.Struct,
        insertText: text,
        // Only a snippet's lines are indented to fit.
        insertTextRules: languages.CompletionItemInsertTextRule.InsertAsSnippet,
        sortText: String(i).padStart(7, '0'),
        range: new Range(lineNumber, startColumn, lineNumber, column),
      })),
    };
  },
};

const hover: languages.HoverProvider = {
  provideHover(model, position) {
    const found = hoverAt(presentAnalysis(), shownFiles(getState()), pointOf(model, position));
    return (
      found && { range: rangeOf(found.place), contents: found.markdown.map((value) => ({ value })) }
    );
  },
};

const definition: languages.DefinitionProvider = {
  provideDefinition(model, position) {
    const place = nameAt(presentAnalysis(), pointOf(model, position))?.definition;
    const file = fileNamed(place?.file);
    return place && file && { uri: file.model.uri, range: rangeOf(place) };
  },
};

const opener: editor.ICodeEditorOpener = {
  openCodeEditor(_, uri, target) {
    const file = fileAt(uri);
    if (!file || !target) return false;
    const { lineNumber, column } = Range.isIRange(target) ? Range.getStartPosition(target) : target;
    showInSpec({ file: file.name, line: lineNumber, column });
    return true;
  },
};

function listReferences(code: editor.ICodeEditor): void {
  const places = referencesAt(presentAnalysis(), pointOf(code.getModel()!, code.getPosition()!));
  const [first] = places;
  if (!first) return notify('Put the caret on a name that the spec defines.');
  showReferences(fileNamed(first.file)!.model.getValueInRange(rangeOf(first)), places);
}

export function registerFeatures(code: editor.IStandaloneCodeEditor): void {
  languages.registerCompletionItemProvider(LANGUAGE, completion);
  languages.registerHoverProvider(LANGUAGE, hover);
  languages.registerDefinitionProvider(LANGUAGE, definition);
  editor.registerEditorOpener(opener);
  // Monaco's own lists of references and symbols open inside the editor, which is too narrow for them.
  code.addAction({
    id: 'references',
    label: 'Show References',
    keybindings: [KeyMod.Shift | KeyCode.F12],
    contextMenuGroupId: 'navigation',
    contextMenuOrder: 2,
    run: listReferences,
  });
  code.addAction({
    id: 'outline',
    label: 'Outline',
    keybindings: [KeyMod.CtrlCmd | KeyMod.Shift | KeyCode.KeyO],
    contextMenuGroupId: 'navigation',
    contextMenuOrder: 3,
    run: () => openDialog('outline'),
  });
}
