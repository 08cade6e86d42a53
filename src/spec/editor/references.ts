import type { Place } from '@xdray/codec';
import { create } from 'zustand';
import { openDialog } from '../../state/ui.ts';

/** The name that the references dialog is about: its definition, then its uses. */
export const useReferences = create(() => ({ name: '', places: [] as readonly Place[] }));

export function showReferences(name: string, places: readonly Place[]): void {
  useReferences.setState({ name, places });
  openDialog('references');
}
