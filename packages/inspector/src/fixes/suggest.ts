import type { ProtocolId } from '@xdray/protocols';
import type { ActiveSpec } from '../active-spec.ts';
import { tryBuiltIns } from '../detect/detect.ts';
import type { View } from '../view.ts';
import type { Fix } from './fix.ts';

/** A fix, or a built-in spec to switch to. */
export type Remedy = Fix | (Required<Pick<Fix, 'cause' | 'action'>> & { readonly use: ProtocolId });

export interface Circumstances {
  readonly typeIsChosen: boolean;
  /** Bytes that the user has been editing are not suddenly another protocol's. */
  readonly isEdited: boolean;
}

/** What to offer for bytes that do not decode cleanly. */
export async function findRemedies(
  activeSpec: ActiveSpec,
  bytes: Uint8Array,
  view: View,
  { typeIsChosen, isEdited }: Circumstances,
): Promise<Remedy[]> {
  // Most bytes decode, so the page does not wait for this code.
  const { findFixes } = await import('./find-fixes.ts');
  const fixes = findFixes(activeSpec, bytes, view, typeIsChosen);
  const isExplained = fixes.some(({ action, kind }) => action || kind === 'length');
  if (isExplained || isEdited || view.framing === 'rpc') return fixes;
  const other = await tryBuiltIns({ inputs: [bytes] }).catch(() => undefined);
  const protocol = other?.activeSpec.builtIn;
  if (!protocol || protocol === activeSpec.builtIn || (other.guess && other.guess.fit !== 'exact'))
    return fixes;
  const cause = `The built-in ${protocol.title} spec reads this as ${other.view.type ?? 'an RPC message'}.`;
  return [{ cause, action: `Use ${protocol.title}`, use: protocol.id }];
}
