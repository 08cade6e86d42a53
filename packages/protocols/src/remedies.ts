import { findFixes, type Fix } from './fixes.ts';
import type { ProtocolId } from './protocol.ts';
import type { Toolkit } from './toolkit.ts';
import { tryBuiltIns } from './understand.ts';
import type { View } from './view.ts';

/** A fix, or a built-in spec to switch to. */
export type Remedy = Fix | (Required<Pick<Fix, 'cause' | 'action'>> & { readonly use: ProtocolId });

export interface Circumstances {
  readonly typeIsChosen: boolean;
  /** Bytes that the user has been editing are not suddenly another protocol's. */
  readonly isEdited: boolean;
}

/** What to offer for bytes that do not decode cleanly. */
export async function findRemedies(
  toolkit: Toolkit,
  bytes: Uint8Array,
  view: View,
  { typeIsChosen, isEdited }: Circumstances,
): Promise<Remedy[]> {
  const fixes = findFixes(toolkit, bytes, view, typeIsChosen);
  if (fixes.some(({ action }) => action) || isEdited || view.framing === 'rpc') return fixes;
  const other = await tryBuiltIns({ inputs: [bytes] }).catch(() => undefined);
  const protocol = other?.toolkit.builtIn;
  if (!protocol || protocol === toolkit.builtIn || (other.guess && other.guess.fit !== 'exact'))
    return fixes;
  const cause = `The built-in ${protocol.title} spec reads this as ${other.view.type ?? 'an RPC message'}.`;
  return [{ cause, action: `Use ${protocol.title}`, use: protocol.id }];
}
