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

/** Monaco would type inserted lines, as from dictation or a text expander, a character at a time. */
function insertLinesAtOnce(code: editor.IStandaloneCodeEditor): void {
  code.getContainerDomNode().addEventListener('beforeinput', (event) => {
    const { inputType, data: text } = event;
    if (inputType !== 'insertText' || !text?.includes('\n') || !code.hasTextFocus()) return;
    event.preventDefault();
    code.trigger('keyboard', 'paste', { text });
  });
}

export function bindKeys(code: editor.IStandaloneCodeEditor): void {
  letTabLeave(code);
  insertLinesAtOnce(code);
  code.addCommand(
    KeyCode.Tab,
    () => code.trigger('keyboard', 'focusAndAcceptSuggestion', undefined),
    'suggestWidgetVisible && !suggestWidgetHasFocusedSuggestion',
  );
}
