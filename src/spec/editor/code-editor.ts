import { registerFeatures } from './features.ts';
import { StateFollower } from './follow-state.ts';
import { bindKeys } from './keys.ts';
import { FONT_SIZE } from './look.ts';
import { editor, Selection } from './monaco.ts';
import { OPTIONS } from './options.ts';
import { pageStyle, registerSyntax } from './syntax.ts';
import { positionAt } from '../../ui/text-position.ts';

// One editor lasts as long as the page, so that undo and scrolling outlive a change of layout.
let made: { code: editor.IStandaloneCodeEditor; follower: StateFollower } | undefined;

function make(parent: HTMLElement): NonNullable<typeof made> {
  const host = parent.appendChild(document.createElement('div'));
  // The second class gives Monaco's colours to its context menu, which lies outside the editor.
  host.className = 'code-host monaco-component';
  registerSyntax();
  const code = editor.create(host, { ...OPTIONS, fontFamily: pageStyle('--mono') });
  document.fonts.addEventListener('loadingdone', () => editor.remeasureFonts());
  bindKeys(code);
  registerFeatures(code);
  return { code, follower: new StateFollower(code) };
}

function takeOver(code: editor.IStandaloneCodeEditor, box: HTMLTextAreaElement): void {
  const ends = [box.selectionStart, box.selectionEnd].map((at) => positionAt(box.value, at));
  if (box.selectionDirection === 'backward') ends.reverse();
  code.setSelection(Selection.fromPositions(ends[0]!, ends[1]));
  code.setScrollPosition({ scrollTop: box.scrollTop, scrollLeft: box.scrollLeft });
  if (document.activeElement === box) code.focus();
}

/** Monaco places the caret by the widths it measures at the start. */
export function loadFont(): Promise<unknown> {
  return document.fonts.load(`${FONT_SIZE}px ${pageStyle('--mono')}`).catch(() => undefined);
}

/** Puts the editor in `parent`, carrying on from where the user is in `box`. */
export function showEditor(parent: HTMLElement, box?: HTMLTextAreaElement): void {
  const { code, follower } = (made ??= make(parent));
  const host = code.getContainerDomNode();
  if (host.parentElement !== parent) parent.append(host);
  code.layout();
  follower.update();
  if (box) takeOver(code, box);
  code.render();
}
