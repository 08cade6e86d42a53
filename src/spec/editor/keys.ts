import { KeyCode, type editor } from './monaco.ts';

/** Tab indents, except straight after Escape, when it leaves the editor. */
function letTabLeave(code: editor.IStandaloneCodeEditor): void {
  let isAfterEscape = false;
  const onKey = (event: KeyboardEvent): void => {
    if (event.key === 'Tab' && isAfterEscape) event.stopPropagation();
    if (event.key !== 'Shift') isAfterEscape = event.key === 'Escape';
  };
  code.getContainerDomNode().addEventListener('keydown', onKey, { capture: true });
  code.onDidBlurEditorText(() => (isAfterEscape = false));
  code.onMouseDown(() => (isAfterEscape = false));
}

/** Monaco does not notice when a tool selects all of its textarea, in order to replace the text. */
function adoptSelectAll(code: editor.IStandaloneCodeEditor, { target }: Event): boolean {
  const model = code.getModel();
  if (!model || !code.hasTextFocus() || !(target instanceof HTMLTextAreaElement)) return false;
  const { length } = target.value;
  const isAll = target.selectionEnd - target.selectionStart === length;
  if (!isAll || model.getValueLengthInRange(code.getSelection()!) >= length) return false;
  code.setSelection(model.getFullModelRange());
  return true;
}

/** For text that comes from dictation, a text expander or a test driver, and not from keys. */
function takeInsertedText(code: editor.IStandaloneCodeEditor): void {
  const host = code.getContainerDomNode();
  host.addEventListener('keydown', (event) => adoptSelectAll(code, event), { capture: true });
  host.addEventListener('beforeinput', (event) => {
    const { inputType, data: text } = event;
    if (inputType !== 'insertText' || !text || !code.hasTextFocus()) return;
    // Monaco would type many lines a character at a time.
    if (!adoptSelectAll(code, event) && !text.includes('\n')) return;
    event.preventDefault();
    code.trigger('keyboard', 'paste', { text });
  });
}

export function bindKeys(code: editor.IStandaloneCodeEditor): void {
  letTabLeave(code);
  takeInsertedText(code);
  code.addCommand(
    KeyCode.Tab,
    () => code.trigger('keyboard', 'focusAndAcceptSuggestion', undefined),
    'suggestWidgetVisible && !suggestWidgetHasFocusedSuggestion',
  );
}
