import * as look from './look.ts';
import type { editor } from './monaco.ts';

/** What is typed or pasted is what the file gets. */
const NO_SURPRISES: editor.IStandaloneEditorConstructionOptions = {
  autoClosingBrackets: 'never',
  autoClosingComments: 'never',
  autoClosingQuotes: 'never',
  autoIndent: 'none',
  autoSurround: 'never',
  trimAutoWhitespace: false,
  unusualLineTerminators: 'off',
  acceptSuggestionOnCommitCharacter: false,
  wordBasedSuggestions: 'off',
  // A list that opens by itself has nothing selected, so Enter still makes a new line.
  suggest: { selectionMode: 'never', showWords: false },
};

const QUIET: editor.IStandaloneEditorConstructionOptions = {
  minimap: { enabled: false },
  folding: false,
  matchBrackets: 'near',
  guides: { indentation: false },
  overviewRulerBorder: false,
  hideCursorInOverviewRuler: true,
  renderLineHighlight: 'none',
  renderFinalNewline: 'on',
  scrollBeyondLastLine: false,
  scrollbar: { useShadows: false, verticalScrollbarSize: 8, horizontalScrollbarSize: 8 },
};

export const OPTIONS: editor.IStandaloneEditorConstructionOptions = {
  ...NO_SURPRISES,
  ...QUIET,
  model: null,
  ariaLabel: look.EDITOR_NAME,
  placeholder: look.PLACEHOLDER,
  fontSize: look.FONT_SIZE,
  lineHeight: look.LINE_HEIGHT,
  padding: { top: look.TOP_PADDING, bottom: look.TOP_PADDING },
  lineNumbersMinChars: look.LEAST_GUTTER_DIGITS,
  lineDecorationsWidth: look.GUTTER_GAP,
  tabSize: look.TAB_SIZE,
  automaticLayout: true,
  // A real textarea is what every screen reader, dictation tool and test driver knows.
  editContext: false,
  // Popups may reach out of the narrow pane.
  fixedOverflowWidgets: true,
  gotoLocation: { alternativeDefinitionCommand: '' },
  hover: { above: false },
};
