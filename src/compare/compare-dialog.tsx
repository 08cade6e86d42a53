import { formatPath } from '@xdray/codec/schema';
import { formatOffset, plural } from '@xdray/codec/text';
import type { Comparison, Difference, Side } from '@xdray/document';
import { readText, type InputProblem, type TextResult } from '@xdray/input';
import { mistakesAgainst, subjectOf } from '@xdray/inspector';
import { useMemo, useState } from 'react';
import { getState, inspector, useStore } from '../state/store.ts';
import { closeDialog, notifyFailure } from '../state/ui.ts';
import Contrasts from '../ui/contrasts.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { RunningTask } from '../ui/running-task.tsx';
import { useComparison } from './use-comparison.ts';
import './compare.css';

const TONES = { changed: 'warning', added: 'good', removed: 'error' };

function summaryOf({ differences, hasMore }: Comparison, isOriginal: boolean): string {
  if (differences.length === 0)
    return isOriginal ? 'No differences: nothing has been edited.' : 'No differences.';
  return `${hasMore ? 'The first ' : ''}${plural(differences.length, 'difference')}`;
}

function SideCells({ side }: { side: Side | undefined }) {
  return (
    <>
      <td className="muted offset">{side && formatOffset(side.offset)}</td>
      <td>{side?.text}</td>
    </>
  );
}

function DifferenceRow({ difference: { kind, label, before, after } }: { difference: Difference }) {
  const { path } = (after ?? before)!;
  const show = (): void => {
    if (label && after) inspector.selectOffset(after.offset);
    else inspector.selectPath(after ? path : path.slice(0, -1));
    closeDialog();
  };
  return (
    <tr>
      <td>
        <span className={`badge ${TONES[kind]}`}>{kind}</span>
      </td>
      <td>
        <button className="link" onClick={show}>
          {label ?? (formatPath(path) || 'the value')}
        </button>
      </td>
      <SideCells side={before} />
      <SideCells side={after} />
    </tr>
  );
}

/** What to compare with, when that is not the bytes before the edits. */
interface Other {
  readonly fileName?: string;
  /** Each way in which it can be read. */
  readonly readings: readonly Uint8Array[];
  readonly error?: InputProblem;
}

const otherOf = ({ readings, error }: TextResult): Other => ({
  readings: readings.map(({ bytes }) => bytes),
  error,
});

export default function CompareDialog() {
  const original = useStore((state) => state.original);
  const [text, setText] = useState('');
  const [other, setOther] = useState<Other>();
  const comparison = useComparison(useMemo(() => other?.readings ?? [original], [other, original]));
  const { fileName, error } = other ?? {};
  const isOriginal = !other;
  const mistakes = useMemo(
    () => mistakesAgainst(subjectOf(getState()), other?.readings ?? []),
    [other],
  );

  const takeText = (typed: string): void => {
    setText(typed);
    setOther(typed.trim() ? otherOf(readText(typed)) : undefined);
  };

  const takeFile = async (picked: File): Promise<void> => {
    const content = await inspector.jobs.readFile(picked, picked.name);
    if (content.kind === 'spec' || content.kind === 'capture')
      throw new Error(`it is a ${content.kind}, not a payload`);
    const read = content.kind === 'text' ? otherOf(content.result) : { readings: [content.bytes] };
    setText('');
    setOther({ ...read, fileName: picked.name });
  };

  return (
    <Dialog title="Compare" wide>
      <div className="dialog-row compare-input">
        <textarea
          className="input mono"
          aria-label="Other payload"
          aria-invalid={!!error}
          spellCheck={false}
          placeholder={
            fileName
              ? `Comparing with ${fileName}`
              : 'Comparing with the bytes before your edits. Or paste a payload.'
          }
          value={text}
          onChange={(event) => takeText(event.target.value)}
        />
        <label className="button outlined">
          Choose a file
          <input
            type="file"
            className="unseen"
            onChange={({ target: { files } }) =>
              files?.[0] &&
              void takeFile(files[0]).catch((cause) =>
                notifyFailure('Could not compare with that file', cause),
              )
            }
          />
        </label>
      </div>
      <p role="status" className={error ? 'error' : ''}>
        {error && `Line ${error.line}, column ${error.column}: ${error.message}`}
        {comparison ? summaryOf(comparison, isOriginal) : <RunningTask onCancel={closeDialog} />}
        {!isOriginal && comparison?.problem && (
          <span className="warning"> The other payload has a problem: {comparison.problem}.</span>
        )}
      </p>
      {mistakes.map(({ cause, contrasts }) => (
        <div key={cause}>
          <strong>If the other payload is right:</strong> {cause}
          <Contrasts contrasts={contrasts} />
        </div>
      ))}
      {!!comparison?.differences.length && (
        <div className="differences">
          <table className="table mono" aria-label="Differences">
            <thead>
              <tr>
                <th>Kind</th>
                <th>Field</th>
                <th colSpan={2}>{isOriginal ? 'Original' : 'Other'}</th>
                <th colSpan={2}>{isOriginal ? 'Edited' : 'This'}</th>
              </tr>
            </thead>
            <tbody>
              {comparison.differences.map((difference, i) => (
                <DifferenceRow key={i} difference={difference} />
              ))}
            </tbody>
          </table>
        </div>
      )}
    </Dialog>
  );
}
