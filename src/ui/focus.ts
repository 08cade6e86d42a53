import { flushSync } from 'react-dom';
import { showPane, type PaneName } from '../state/ui.ts';

/** Gives the keyboard to something in a pane, showing that pane first if need be. */
export function focusInPane(pane: PaneName, selector: string): void {
  flushSync(() => showPane(pane));
  const target = document
    .querySelector(`[data-pane=${pane}]`)
    ?.querySelector<HTMLElement>(selector);
  const drawer = target?.closest('details');
  if (drawer) drawer.open = true;
  target?.focus();
}
