import type { Path, Place } from '@xdray/codec';
import { placeOfRow, withHoldsHint } from '@xdray/document';
import { decodeAs } from './choices.ts';
import { setFolded } from './selection.ts';
import type { Session } from './session.ts';
import { compile, setFileText } from './spec.ts';
import type { State } from './state.ts';

/** Where a hint for an opaque would go, if that is in the user's own spec. */
export function holdsHintPlace(
  { activeSpec, spec, document }: State,
  path: Path,
): Place | undefined {
  const node = document.find(path);
  if (activeSpec.builtIn || node?.kind !== 'value') return undefined;
  // An item of an array has no declaration of its own, so its typedef takes the hint.
  const place = node.field ? placeOfRow(node) : node.type.place;
  return spec.files.some(({ name }) => name === place?.file) ? place : undefined;
}

/** As `decodeAs`, but for every message: it writes `@holds` into the spec. */
export async function writeHoldsHint(session: Session, path: Path, type: string): Promise<void> {
  const place = holdsHintPlace(session.state, path);
  const file = session.state.spec.files.find(({ name }) => name === place?.file);
  const text = file && withHoldsHint(file, place!, type);
  if (text !== undefined) {
    await decodeAs(session, path, undefined);
    setFileText(session, file!.name, text);
    await compile(session);
    const node = session.state.document.find(path);
    if (node?.childCount) setFolded(session, node, false);
    if (node?.childCount || (node?.kind === 'value' && node.data?.length === 0))
      return session.notify(`Wrote "@holds ${type}" at ${file!.name}:${place!.line}.`);
    setFileText(session, file!.name, file!.text);
    await compile(session);
  }
  session.notify('The hint could not be written, so only this value is decoded.');
  await decodeAs(session, path, type);
}
