import { KEYWORDS } from '@xdray/codec/spec';
import { useTheme } from '../../state/theme.ts';
import { editor, languages } from './monaco.ts';

export const LANGUAGE = 'xdr';

const GRAMMAR: languages.IMonarchLanguage = {
  keywords: [...KEYWORDS],
  tokenizer: {
    root: [
      [/^\s*%.*/, 'aside'],
      [/^\s*#\s*\w+/, 'keyword'],
      // The NFSv4 RFCs put this before each line of their XDR.
      [/^\s*\/\/\//, 'aside'],
      [/\/\/.*/, 'comment'],
      [/\/\*/, 'comment', '@comment'],
      [/"[^"]*"/, 'string'],
      // These are keywords only where they open a block; elsewhere they name fields.
      [/(?:program|version|namespace)(?=\s+\w+\s*(?:\{|$))/, 'keyword'],
      [/\d\w*/, 'number'],
      [/\w+/, { cases: { '@keywords': 'keyword', '@default': '' } }],
    ],
    comment: [
      [/\*\//, 'comment', '@pop'],
      [/[^*]+|\*/, 'comment'],
    ],
  },
};

const TOKEN_COLOURS = {
  '': '--text',
  keyword: '--keyword',
  comment: '--good',
  aside: '--muted',
  number: '--accent',
  string: '--warn',
};

const PART_COLOURS = {
  focusBorder: '--accent',
  foreground: '--text',
  'editor.background': '--page',
  'editor.foreground': '--text',
  'editor.placeholder.foreground': '--muted',
  'editorBracketMatch.background': '--hover',
  'editorBracketMatch.border': '--edge',
  'editorCursor.foreground': '--text',
  'editorError.foreground': '--bad',
  'editorWarning.foreground': '--length-edge',
  'editorLineNumber.foreground': '--muted',
  'editorLineNumber.activeForeground': '--muted',
  'editorWidget.background': '--raised',
  'editorWidget.border': '--edge',
  'editorHoverWidget.border': '--edge',
  'editorSuggestWidget.border': '--edge',
  'editorSuggestWidget.selectedBackground': '--selected',
  'editorSuggestWidget.selectedForeground': '--text',
  'editorSuggestWidget.selectedIconForeground': '--text',
  'editorSuggestWidget.highlightForeground': '--accent',
  'editorSuggestWidget.focusHighlightForeground': '--accent',
  'input.background': '--page',
  'list.hoverBackground': '--hover',
  'menu.background': '--raised',
  'menu.border': '--edge',
  'menu.foreground': '--text',
  'menu.selectionBackground': '--selected',
  'menu.selectionForeground': '--text',
  'menu.separatorBackground': '--line',
  'peekView.border': '--edge',
  'peekViewEditor.background': '--band',
  'peekViewEditor.matchHighlightBackground': '--length',
  'peekViewResult.background': '--band',
  'peekViewTitle.background': '--band',
  'scrollbarSlider.background': '--line',
  'scrollbarSlider.hoverBackground': '--edge',
  'scrollbarSlider.activeBackground': '--edge',
};

export function pageStyle(variable: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(variable).trim();
}

// Monaco takes six digits only, and the minifier shortens what it can.
const colour = (variable: string): string =>
  pageStyle(variable).replace(/^#(.)(.)(.)$/, '#$1$1$2$2$3$3');

function applyTheme(): void {
  editor.defineTheme(LANGUAGE, {
    base: useTheme.getState().isDark ? 'vs-dark' : 'vs',
    inherit: false,
    rules: Object.entries(TOKEN_COLOURS).map(([token, name]) => ({
      token,
      foreground: colour(name),
    })),
    colors: Object.fromEntries(
      Object.entries(PART_COLOURS).map(([part, name]) => [part, colour(name)]),
    ),
  });
  editor.setTheme(LANGUAGE);
}

/** Highlighting, in the colours of the page's theme. */
export function registerSyntax(): void {
  languages.register({ id: LANGUAGE });
  languages.setMonarchTokensProvider(LANGUAGE, GRAMMAR);
  languages.setLanguageConfiguration(LANGUAGE, {
    comments: { blockComment: ['/*', '*/'] },
    brackets: [
      ['{', '}'],
      ['(', ')'],
      ['[', ']'],
    ],
    colorizedBracketPairs: [],
    wordPattern: /\w+/g,
  });
  applyTheme();
  useTheme.subscribe(applyTheme);
}
