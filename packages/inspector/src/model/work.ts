import type { Path } from '@xdray/codec';
import { revealing, unfoldBelow, XdrDocument, type Range } from '@xdray/document';
import type { EmbeddedValue, TextStyle } from '@xdray/input';
import type { Origin, ProtocolId } from '@xdray/protocols';
import { type View } from '../view.ts';
import { isEdited } from './selectors.ts';
import { perSession, type Session } from './session.ts';
import { blankState, EMPTY_INPUT, type OwnSpec, type State } from './state.ts';

/** All of the user's work, as plain data: what is saved, shared and opened. */
export interface Work {
  readonly title?: string;
  readonly spec?: OwnSpec;
  readonly builtIn?: ProtocolId;
  readonly builtInIsChosen?: boolean;
  readonly bytes: Uint8Array;
  /** The Bytes box as typed, when that is not just the bytes in `style`. */
  readonly text?: string;
  /** The values of a pasted document, which stay listed while one of them is open. */
  readonly embedded?: readonly EmbeddedValue[];
  readonly style?: TextStyle;
  readonly label?: string;
  readonly origin?: Origin;
  /** The bytes before any edit, when there has been one. */
  readonly original?: Uint8Array;
  readonly marks?: readonly Range[];
  /** The user's choices, under the name that the stored formats have for them. */
  readonly fixed?: Partial<View>;
  /** How the bytes were being read, guesses included. */
  readonly view?: View;
  readonly selection?: Path;
}

export function workOf(state: State): Work {
  const { title, spec, builtIn, document, input, original, marks, userChoices, view, selection } =
    state;
  const { bytes } = document;
  const { text, embedded, style, label, origin } = input;
  const edits = isEdited(state) ? { original, marks } : {};
  return {
    title,
    spec,
    builtIn,
    builtInIsChosen: state.builtInIsChosen,
    bytes,
    text,
    embedded: embedded.length > 0 ? embedded : undefined,
    style,
    label,
    origin,
    ...edits,
    fixed: userChoices,
    view,
    selection: selection?.path,
  };
}

// What `isAsOpened` compares by identity. The state itself would keep its whole layout alive.
const contentOf = ({ workId, document, spec, input, userChoices }: State) => ({
  setting: [workId, spec, input.text],
  value: [document.bytes, userChoices],
});

const opened = perSession<{ content?: ReturnType<typeof contentOf> }>(() => ({}));

/** Whether the user has only looked around since `openWork`, also among the messages of a capture. */
export function isAsOpened(session: Session, state = session.state): boolean {
  const now = contentOf(state);
  const isSame = (part: keyof typeof now): boolean =>
    now[part].every((one, i) => one === opened(session).content?.[part][i]);
  const isBrowsing = !!state.input.capture && !isEdited(state);
  return isSame('setting') && (isBrowsing || isSame('value'));
}

/** The state for some work, all but the reading of its bytes. */
export async function stateFor(
  session: Session,
  work: Work,
  workId: string | undefined,
): Promise<State> {
  const blank = blankState();
  const { bytes, spec = blank.spec, text, origin } = work;
  const analysis = await session.jobs.compile(spec);
  const { readings, embedded, error } =
    text === undefined ? EMPTY_INPUT : await session.jobs.readText(text);
  const item = work.embedded?.findIndex(({ path }) => path === origin?.keyPath) ?? -1;
  return {
    ...blank,
    attachments: session.state.attachments,
    workId: workId ?? blank.workId,
    title: work.title,
    spec,
    analysis,
    schema: analysis.schema,
    builtIn: work.builtIn,
    builtInIsChosen: work.builtInIsChosen ?? false,
    input: {
      text,
      origin,
      readings,
      embedded: work.embedded ?? embedded,
      item: item < 0 ? undefined : item,
      error: embedded.length > 0 ? undefined : error,
      repairs: [],
      style: work.style ?? EMPTY_INPUT.style,
      label: work.label ?? EMPTY_INPUT.label,
      // A paste or a file takes the example's title away. A lesson, with its set type, is to be edited.
      isExample: spec.isExample && !!work.title && !origin && !work.fixed?.type,
    },
    original: work.original ?? bytes,
    marks: work.marks ?? [],
    userChoices: work.fixed ?? {},
  };
}

export function showWork(session: Session, { selection: path }: Work, state: State): void {
  opened(session).content = contentOf(state);
  session.set(path ? { ...state, selection: { path }, open: revealing(state.open, path) } : state);
  session.host.showSpecFile(undefined);
}

/**
 * Draws work as one value of a type, with no protocol's rules and no guessing, so that a first
 * visit need not wait for their code. `finishOpening` must follow.
 */
export function previewWork(session: Session, work: Work, type: string): Promise<boolean> {
  return session.enqueue(async () => {
    const state = await stateFor(session, work, undefined);
    const { schema } = state;
    const document = new XdrDocument(work.bytes, { kind: 'value', type: schema.type(type) });
    const view = { ...state.view, type };
    const open = unfoldBelow(document.root!);
    showWork(session, work, {
      ...state,
      activeSpec: { schema, protocols: [] },
      view,
      document,
      open,
    });
  });
}
