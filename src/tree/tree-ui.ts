import type { Path } from '@xdray/codec';
import { create } from 'zustand';

interface TreeUi {
  /** The row whose value is being typed. */
  readonly editing?: Path;
  readonly menu?: {
    readonly kind: 'options' | 'actions';
    readonly path: Path;
    readonly x: number;
    readonly y: number;
  };
}

export const useTreeUi = create<TreeUi>(() => ({}));

export const rowId = (row: number): string => `tree-row-${row}`;

export function focusTree(): void {
  document.querySelector<HTMLElement>('[role=treegrid]')?.focus();
}

/** Opens a menu under the value of the selected row, or at a point. */
export function openRowMenu(
  kind: 'options' | 'actions',
  path: Path,
  at?: { x: number; y: number },
): void {
  const cell = document.querySelector('.tree .row.current .value')?.getBoundingClientRect();
  useTreeUi.setState({
    menu: { kind, path, x: at?.x ?? cell?.left ?? 0, y: at?.y ?? cell?.bottom ?? 0 },
  });
}
