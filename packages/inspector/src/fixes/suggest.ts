import { tryBuiltIns } from '../detect/detect.ts';
import { isMessage, type Subject } from '../view.ts';
import type { Fix } from './fix.ts';

export interface FixOptions {
  readonly typeIsChosen: boolean;
  /** Bytes that the user has been editing are not suddenly another protocol's. */
  readonly isEdited: boolean;
}

/** The fixes for bytes that do not decode cleanly or, failing those, a built-in spec that reads them. */
export async function suggestFixes(
  { activeSpec, bytes, view }: Subject,
  { typeIsChosen, isEdited }: FixOptions,
): Promise<Fix[]> {
  // Most bytes decode, so the page does not wait for this code.
  const { findFixes } = await import('./find-fixes.ts');
  const fixes = findFixes(activeSpec, bytes, view, typeIsChosen);
  const isExplained = fixes.some(({ action }) => action);
  if (isExplained || isEdited || isMessage(view)) return fixes;
  const other = await tryBuiltIns({ inputs: [bytes] }).catch(() => undefined);
  const protocol = other?.activeSpec.builtIn;
  if (!protocol || protocol === activeSpec.builtIn || (other.guess && other.guess.fit !== 'exact'))
    return fixes;
  const read = other.view.type ?? `an ${protocol.messageFormat?.title}`;
  const cause = `The built-in ${protocol.title} spec reads this as ${read}.`;
  return [{ kind: 'spec', cause, action: `Use ${protocol.title}`, protocol: protocol.id }];
}
