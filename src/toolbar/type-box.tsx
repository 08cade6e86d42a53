import { rankAgainst, rankProcedures, type ProcedureId } from '@xdray/protocols';
import { getState, useStore, type State } from '../state/store.ts';
import { remembering } from '../state/derived.ts';
import { chooseProcedure, chooseType } from '../state/view-choices.ts';
import { Picker, type PickerItem } from '../ui/picker.tsx';
import { typeItems } from './type-items.ts';

const TONES = { sure: 'good', likely: '', doubtful: 'warning' };

const proceduresIn = remembering((toolkit: State['toolkit'], document: State['document']) =>
  rankProcedures(toolkit, document.bytes.subarray(document.start)),
);

const isSameProcedure = (a: ProcedureId, b: ProcedureId | undefined): boolean =>
  a.program === b?.program && a.version === b.version && a.procedure === b.procedure;

function search(query: string): PickerItem[] {
  const { toolkit, document, view, fixed, ranking } = getState();
  const guessAgain =
    fixed.type !== undefined && query === ''
      ? [{ name: 'Guess the type', pick: () => chooseType(undefined) }]
      : [];
  const procedures = (view.framing === 'rpc' ? proceduresIn(toolkit, document) : [])
    .filter(({ label, exact }) =>
      query ? label.toLowerCase().includes(query.trim().toLowerCase()) : exact,
    )
    .map((guess): PickerItem => ({
      name: `${guess.label} reply`,
      detail: guess.exact ? 'uses every byte' : 'does not fit',
      tone: guess.exact ? 'good' : 'muted',
      pick: () => chooseProcedure(guess),
    }));
  // Edits do not rank the types anew, so the kept ranking may be of other bytes.
  const isCurrent =
    ranking.length > 0 && (view.framing !== 'single' || getState().marks.length === 0);
  const ranked = isCurrent
    ? ranking
    : rankAgainst(toolkit, [document.bytes.subarray(document.start)]);
  const types = typeItems(toolkit, ranked, query, chooseType);
  return [
    ...guessAgain,
    ...procedures,
    ...(document.bytes.length > 0 ? types : types.map(({ name, pick }) => ({ name, pick }))),
  ];
}

function shownName({ view, fixed, toolkit, document }: State): string {
  if (view.framing !== 'rpc') return view.type ?? '';
  const isGuessed = view.message?.call && (!fixed.message?.call || !fixed.framing);
  const procedure =
    isGuessed &&
    proceduresIn(toolkit, document).find((guess) => isSameProcedure(guess, view.message?.call));
  return procedure ? `${procedure.label} reply` : 'RPC message';
}

export function TypeBox() {
  const name = useStore(shownName);
  // Once edits have broken the value, the verdict on the pasted bytes would mislead.
  const verdict = useStore((state) =>
    state.marks.length > 0 && state.document.problems.length > 0 ? undefined : state.verdict,
  );
  return (
    <>
      <span className="muted" aria-hidden>
        Type
      </span>
      <Picker className="type-box" label="Type" value={name} placeholder="none" search={search} />
      {verdict && (
        <div className="verdict">
          <span className={`badge clip ${TONES[verdict.level]}`} title={verdict.text}>
            {verdict.text}
          </span>
        </div>
      )}
    </>
  );
}
