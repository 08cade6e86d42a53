import type { Path } from '@xdray/codec';
import { revealing, type Range } from '@xdray/document';
import type { EmbeddedValue, TextStyle } from '@xdray/input';
import type { View } from '@xdray/inspector';
import type { Origin, ProtocolId } from '@xdray/protocols';
import { useCapture } from './capture.ts';
import { isEdited } from './derived.ts';
import { answerTo, inTurn, questionFor, showing } from './interpret.ts';
import { analyse, readAnyText } from './long-work.ts';
import { blankState, EMPTY_INPUT, setState, type OwnSpec, type State } from './store.ts';
import { setUi } from './ui.ts';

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
  /** What the user chose. */
  readonly fixed?: Partial<View>;
  /** How the bytes were being read, guesses included. */
  readonly view?: View;
  readonly selection?: Path;
}

export function workOf(state: State): Work {
  const { title, spec, builtIn, document, input, original, marks, fixed, view, selection } = state;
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
    fixed,
    view,
    selection: selection?.path,
  };
}

// What `isAsOpened` compares by identity. The state itself would keep its whole layout alive.
const contentOf = ({ workId, document, spec, input, fixed }: State) => ({
  setting: [workId, spec, input.text],
  value: [document.bytes, fixed],
});

let opened: ReturnType<typeof contentOf> | undefined;

/** Whether the user has only looked around since `openWork`, also among the messages of a capture. */
export function isAsOpened(state: State): boolean {
  const now = contentOf(state);
  const isSame = (part: keyof typeof now): boolean =>
    now[part].every((one, i) => one === opened?.[part][i]);
  const isBrowsing = !!useCapture.getState().capture && !isEdited(state);
  return isSame('setting') && (isBrowsing || isSame('value'));
}

function readingOf({ framing, type, message }: View): string {
  const call = message?.call;
  return [framing, type, call?.program, call?.version, call?.procedure].join();
}

/** The state for some work, all but the reading of its bytes. */
async function stateFor(work: Work, workId: string | undefined): Promise<State> {
  const blank = blankState();
  const { bytes, spec = blank.spec, text, origin } = work;
  const analysis = await analyse(spec);
  const { readings, embedded, error } = text === undefined ? EMPTY_INPUT : await readAnyText(text);
  return {
    ...blank,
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
      error: embedded.length > 0 ? undefined : error,
      repairs: [],
      style: work.style ?? EMPTY_INPUT.style,
      label: work.label ?? EMPTY_INPUT.label,
    },
    original: work.original ?? bytes,
    marks: work.marks ?? [],
    fixed: work.fixed ?? {},
  };
}

/** Puts other work on the page, with a history of its own. False if it could not be opened. */
export function openWork(work: Work, workId?: string): Promise<boolean> {
  const { bytes, view } = work;
  return inTurn(async () => {
    const state = await stateFor(work, workId);
    // What was guessed is not guessed again, since edits may have made another type fit better.
    const question = questionFor(state, [bytes]);
    const guessed = await answerTo({ ...question, previousType: view?.type });
    const wasRead = view && (view.type !== undefined || view.framing === 'rpc');
    const isAsSaved = !wasRead || readingOf(guessed.view) === readingOf(view);
    const answer = isAsSaved ? guessed : await answerTo({ ...question, fixed: view });
    const shown = { ...state, ...showing(state, answer, bytes, false) };
    const path = work.selection;
    opened = contentOf(shown);
    setState(path ? { ...shown, selection: { path }, open: revealing(shown.open, path) } : shown);
    setUi({ fileName: undefined, specCursor: undefined });
  });
}
