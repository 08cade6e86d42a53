import {
  FRAMING_TITLES,
  isMessage,
  memoizeLast,
  NO_BYTES,
  rankAgainst,
  rankProcedures,
  type State,
} from '@xdray/inspector';
import type { ProcedureId } from '@xdray/protocols';
import { getState, inspector, useStore } from '../state/store.ts';
import { Picker, type PickerItem } from '../ui/picker.tsx';
import { isLongGuess } from '../workers/jobs.ts';
import { typeItems } from './type-items.ts';

const TONES = { sure: 'good', likely: '', doubtful: 'warning' };

const proceduresIn = memoizeLast((activeSpec: State['activeSpec'], document: State['document']) =>
  rankProcedures(activeSpec, document.bytes.subarray(document.start)),
);

const isSameProcedure = (a: ProcedureId, b: ProcedureId | undefined): boolean =>
  a.program === b?.program && a.version === b.version && a.procedure === b.procedure;

const rankAnew = memoizeLast((activeSpec: State['activeSpec'], bytes: Uint8Array, start: number) =>
  rankAgainst(activeSpec, [bytes.subarray(start)]),
);

/** Edits do not rank the types anew. Where that would take long, the old order has to do. */
function rankingNow({ activeSpec, document, view, ranking, marks }: State) {
  const { bytes, start } = document;
  const isCurrent = ranking.length > 0 && (view.framing !== 'single' || marks.length === 0);
  if (isCurrent) return { ranking, isOfTheBytes: bytes.length > 0 };
  if (!isLongGuess(activeSpec.schema, [bytes]))
    return { ranking: rankAnew(activeSpec, bytes, start), isOfTheBytes: bytes.length > 0 };
  return { ranking: ranking[0] ? ranking : rankAnew(activeSpec, NO_BYTES, 0), isOfTheBytes: false };
}

function search(query: string): PickerItem[] {
  const state = getState();
  const { activeSpec, document, view, userChoices } = state;
  const guessAgain =
    userChoices.type !== undefined && query === ''
      ? [{ name: 'Guess the type', pick: () => inspector.chooseType(undefined) }]
      : [];
  const procedures = (isMessage(view) ? proceduresIn(activeSpec, document) : [])
    .filter(({ label, exact }) =>
      query ? label.toLowerCase().includes(query.trim().toLowerCase()) : exact,
    )
    .map((guess): PickerItem => ({
      name: `${guess.label} reply`,
      detail: guess.exact ? 'uses every byte' : 'does not fit',
      tone: guess.exact ? 'good' : 'muted',
      pick: () => inspector.chooseProcedure(guess),
    }));
  const { ranking, isOfTheBytes } = rankingNow(state);
  const types = typeItems(activeSpec, ranking, query, inspector.chooseType);
  return [
    ...guessAgain,
    ...procedures,
    ...(isOfTheBytes ? types : types.map(({ name, pick }) => ({ name, pick }))),
  ];
}

function shownName({ view, userChoices, activeSpec, document, input }: State): string {
  // None of a pasted document's values is open, so there was nothing to guess from.
  if (!document.root && input.embedded.length > 0) return userChoices.type ?? '';
  if (!isMessage(view)) return view.type ?? '';
  const isGuessed = view.message?.call && (!userChoices.message?.call || !userChoices.framing);
  const procedure =
    isGuessed &&
    proceduresIn(activeSpec, document).find((guess) => isSameProcedure(guess, view.message?.call));
  return procedure ? `${procedure.label} reply` : FRAMING_TITLES.get(view.framing)!;
}

/** It is on the bytes as pasted, and of a stream on the first values, so later problems void it. */
function shownConfidence({ confidence, document, marks, view }: State): State['confidence'] {
  const isStream = view.framing === 'values' || view.framing === 'records';
  const mayBeVoid = marks.length > 0 || (isStream && confidence?.level !== 'doubtful');
  return mayBeVoid && document.problems.length > 0 ? undefined : confidence;
}

export function TypeBox() {
  const name = useStore(shownName);
  const confidence = useStore(shownConfidence);
  const [gist = ''] = confidence?.text.split(/[,;]/) ?? [];
  return (
    <>
      <span className="muted" aria-hidden>
        Type
      </span>
      <Picker className="type-box" label="Type" value={name} placeholder="none" search={search} />
      {confidence && (
        <div className="verdict">
          <span className={`badge clip ${TONES[confidence.level]}`} title={confidence.text}>
            {gist}
            <span className="more">{confidence.text.slice(gist.length)}</span>
          </span>
        </div>
      )}
    </>
  );
}
