import type { Path } from '@xdray/codec';
import { startsWithPath } from '@xdray/codec/schema';
import { unfoldBelow, withOpenRows } from '@xdray/document';
import { loadProtocol, type ProcedureId, type ProtocolId } from '@xdray/protocols';
import { builtInSpec, findType } from '../active-spec.ts';
import { isMessage, type Framing, type View } from '../view.ts';
import { redetect } from './detection.ts';
import { withUndoStep } from './history.ts';
import type { Session } from './session.ts';

/** Sets, or with undefined gives up, some of the user's choices of how to read the bytes. */
export async function chooseView(
  session: Session,
  choice: Partial<View>,
  keepRows = false,
): Promise<void> {
  await redetect(session, keepRows, (state) => ({
    userChoices: { ...state.userChoices, ...choice },
    ...withUndoStep(state, []),
  }));
}

export function chooseType(session: Session, type: string | undefined): Promise<void> {
  const { userChoices, view } = session.state;
  const framing = isMessage(userChoices) ? undefined : userChoices.framing;
  const isSame = type === view.type;
  // The types were offered as they fit after a header that was found, so it stays skipped.
  const start = userChoices.start ?? (view.start || undefined);
  return chooseView(
    session,
    { type, framing, start, decodeAs: isSame ? userChoices.decodeAs : undefined },
    isSame,
  );
}

export function chooseFraming(session: Session, framing: Framing): Promise<void> {
  return chooseView(session, isMessage({ framing }) ? { framing, type: undefined } : { framing });
}

export function chooseProcedure(
  session: Session,
  { program, version, procedure }: ProcedureId,
): Promise<void> {
  return chooseView(session, {
    message: { ...session.state.userChoices.message, call: { program, version, procedure } },
  });
}

/** Shows an opaque's contents as a type; with undefined, as bytes again. */
export async function decodeAs(
  session: Session,
  path: Path,
  type: string | undefined,
): Promise<void> {
  const others = (session.state.userChoices.decodeAs ?? []).filter(
    (entry) => !startsWithPath(entry.path, path),
  );
  await chooseView(
    session,
    { decodeAs: type === undefined ? others : [...others, { path, type }] },
    true,
  );
  const { document, open } = session.state;
  const node = document.find(path);
  if (node?.childCount) session.set({ open: withOpenRows(open, path, unfoldBelow(node)) });
}

/** Switches to a built-in spec or, with undefined, to the user's own. */
export async function chooseSpec(session: Session, builtIn: ProtocolId | undefined): Promise<void> {
  try {
    const activeSpec = builtIn && builtInSpec(await loadProtocol(builtIn));
    const { userChoices, schema } = session.state;
    const hasType =
      userChoices.type !== undefined &&
      findType(activeSpec ?? { schema, protocols: [] }, userChoices.type);
    const dropsMessage = isMessage(userChoices) && activeSpec && !activeSpec.builtIn?.messages;
    const change = {
      builtIn,
      builtInIsChosen: !!builtIn,
      userChoices: {
        ...userChoices,
        type: hasType ? userChoices.type : undefined,
        framing: dropsMessage ? undefined : userChoices.framing,
      },
    };
    await redetect(session, true, () => change);
  } catch (error) {
    session.notifyFailure('Could not load the spec', error);
  }
}
