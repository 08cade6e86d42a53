import { pickFiles } from '../state/files.ts';
import { inspector } from '../state/store.ts';
import { openDialog, useUi } from '../state/ui.ts';
import { focusInPane } from '../ui/focus.ts';
import { chordOf } from '../ui/keys.ts';

interface Shortcut {
  readonly keys: readonly string[];
  readonly label: string;
  readonly run: () => void;
  /** Where the key keeps a meaning of its own. */
  readonly except?: string;
}

const ANY_TEXT = 'input, textarea, .monaco-editor';
// The Bytes box has no undo of its own: its changes are steps of the page's.
const OTHER_TEXT = 'input, textarea:not([aria-label=Bytes]), .monaco-editor';

export const PAGE_SHORTCUTS: readonly Shortcut[] = [
  { keys: ['Mod+Z'], label: 'Undo', run: inspector.undo, except: OTHER_TEXT },
  { keys: ['Mod+Shift+Z', 'Mod+Y'], label: 'Redo', run: inspector.redo, except: OTHER_TEXT },
  { keys: ['Mod+O'], label: 'Open a file', run: () => pickFiles() },
  {
    keys: ['Mod+F'],
    label: 'Find a field or value',
    run: () => focusInPane('tree', '[type=search]'),
    except: '.monaco-editor',
  },
  {
    keys: ['Mod+G'],
    label: 'Go to offset',
    run: () => openDialog('go-to'),
    except: '.monaco-editor',
  },
  {
    keys: ['Alt+1'],
    label: 'Go to the spec',
    run: () => focusInPane('spec', '[aria-label=Specification]'),
  },
  { keys: ['Alt+2'], label: 'Go to the tree', run: () => focusInPane('tree', '[role=treegrid]') },
  { keys: ['Alt+3'], label: 'Go to the Bytes box', run: () => focusInPane('bytes', 'textarea') },
  {
    keys: ['Alt+4'],
    label: 'Go to the words or the grid',
    run: () => focusInPane('bytes', '[role=grid]'),
  },
  { keys: ['?'], label: 'This list', run: () => openDialog('shortcuts'), except: ANY_TEXT },
];

const isIn = ({ target }: Event, selector: string): boolean =>
  target instanceof Element && !!target.closest(selector);

function onKeyDown(event: KeyboardEvent): void {
  if (event.defaultPrevented || useUi.getState().dialog) return;
  const chord = chordOf(event);
  const shortcut = PAGE_SHORTCUTS.find(({ keys }) => keys.includes(chord));
  if (!shortcut || (shortcut.except && isIn(event, shortcut.except))) return;
  event.preventDefault();
  shortcut.run();
}

/** A paste that no text box takes is new bytes. */
function onPaste(event: ClipboardEvent): void {
  const text = event.clipboardData?.getData('text');
  if (text && !isIn(event, ANY_TEXT) && !useUi.getState().dialog) void inspector.typeText(text);
}

export function listenForShortcuts(): void {
  window.addEventListener('keydown', onKeyDown);
  window.addEventListener('paste', onPaste);
}
