import type { Path } from '@xdray/codec';
import { samePath, startsWithPath } from '@xdray/codec/schema';
import { unfoldBelow, withOpenRows } from '@xdray/document';
import { builtInSpec, findType, type View } from '@xdray/inspector';
import { loadProtocol, type ProcedureId, type ProtocolId } from '@xdray/protocols';
import { withStepBack } from './history.ts';
import { reread } from './interpret.ts';
import { getState, setState } from './store.ts';
import { notifyFailure } from './ui.ts';

/** Sets, or with undefined gives up, some of the user's choices of how to read the bytes. */
export async function chooseView(choice: Partial<View>, keepRows = false): Promise<void> {
  await reread(keepRows, (state) => ({
    fixed: { ...state.fixed, ...choice },
    ...withStepBack(state, []),
  }));
}

export function chooseType(type: string | undefined): Promise<void> {
  const { fixed, view } = getState();
  const framing = fixed.framing === 'rpc' ? undefined : fixed.framing;
  const isSame = type === view.type;
  return chooseView({ type, framing, decodeAs: isSame ? fixed.decodeAs : undefined }, isSame);
}

export function chooseProcedure({ program, version, procedure }: ProcedureId): Promise<void> {
  return chooseView({
    message: { ...getState().fixed.message, call: { program, version, procedure } },
  });
}

/** Shows an opaque's contents as a type; with undefined, as bytes again. */
export async function decodeAs(path: Path, type: string | undefined): Promise<void> {
  const others = (getState().fixed.decodeAs ?? []).filter(
    (entry) => !startsWithPath(entry.path, path),
  );
  await chooseView({ decodeAs: type === undefined ? others : [...others, { path, type }] }, true);
  const { document, open } = getState();
  const node = document.find(path);
  if (node?.childCount) setState({ open: withOpenRows(open, path, unfoldBelow(node)) });
}

export function isDecodedAs(path: Path): boolean {
  return getState().fixed.decodeAs?.some((entry) => samePath(entry.path, path)) ?? false;
}

/** Switches to a built-in spec or, with undefined, to the user's own. */
export async function chooseSpec(builtIn: ProtocolId | undefined): Promise<void> {
  try {
    const activeSpec = builtIn && builtInSpec(await loadProtocol(builtIn));
    const { fixed, schema } = getState();
    const hasType =
      fixed.type !== undefined && findType(activeSpec ?? { schema, protocols: [] }, fixed.type);
    const dropsMessage = fixed.framing === 'rpc' && activeSpec && !activeSpec.builtIn?.messages;
    const change = {
      builtIn,
      builtInIsChosen: !!builtIn,
      fixed: {
        ...fixed,
        type: hasType ? fixed.type : undefined,
        framing: dropsMessage ? undefined : fixed.framing,
      },
    };
    await reread(true, () => change);
  } catch (error) {
    notifyFailure('Could not load the spec', error);
  }
}
