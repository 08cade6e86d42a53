import { Cancelled, messageOf, type Notice } from '@xdray/inspector';
import { create } from 'zustand';

export type DialogName =
  | 'compare'
  | 'decode-as'
  | 'exercise'
  | 'flows'
  | 'go-to'
  | 'outline'
  | 'practice'
  | 'references'
  | 'recent'
  | 'share'
  | 'shortcuts'
  | 'start-offset';
export type PaneName = 'messages' | 'report' | 'spec' | 'tree' | 'bytes';

/** Work that takes longer than a blink. */
export interface Task {
  readonly label: string;
  /** From 0 to 1. */
  readonly progress?: number;
  readonly cancel: () => void;
}

/** How the page is arranged. None of it is part of the user's work. */
interface Ui {
  readonly valueTab: 'tree' | 'json';
  readonly bytesTab: 'annotated' | 'grid' | 'diagram';
  /** The one pane that a narrow screen shows. */
  readonly pane: PaneName;
  /** These three go by what is open, until the user chooses. */
  readonly isSpecOpen?: boolean;
  readonly isStripOpen?: boolean;
  readonly isTreeExact?: boolean;
  /** The spec file in the editor. */
  readonly fileName?: string;
  /** A place for the editor to put its cursor at. Each request is a new object. */
  readonly specCursor?: { readonly line: number; readonly column: number };
  readonly dialog?: DialogName;
  readonly notice?: Notice;
  readonly tasks: readonly Task[];
  /** Whether a save is taking long enough for the user to leave before it is done. */
  readonly isSavingSlowly?: boolean;
}

export const useUi = create<Ui>(() => ({
  valueTab: 'tree',
  bytesTab: 'annotated',
  pane: 'tree',
  tasks: [],
}));

export const setUi = useUi.setState;

export function notify(
  text: string,
  tone: Notice['tone'] = 'info',
  action?: Notice['action'],
): void {
  setUi({ notice: { text, tone, action } });
}

export function notifyFailure(what: string, error: unknown): void {
  if (!(error instanceof Cancelled)) notify(`${what}: ${messageOf(error)}`, 'error');
}

export const openDialog = (dialog: DialogName): void => setUi({ dialog });
export const closeDialog = (): void => setUi({ dialog: undefined });

/** Brings a pane into sight: its tab on a narrow screen, and the spec out of its rail. */
export function showPane(pane: PaneName): void {
  setUi(pane === 'spec' ? { pane, isSpecOpen: true } : { pane });
}

export function showInSpec({
  file,
  line,
  column,
}: {
  file: string;
  line: number;
  column: number;
}): void {
  setUi({ fileName: file, specCursor: { line, column } });
  showPane('spec');
}
