import { formatOffset, formatPath, plural, type XdrDocument } from '@xdray/codec/workbench';
import { readText } from '@xdray/input';
import { openView } from '@xdray/protocols';
import { compareDocuments, type Difference, type Side } from '@xdray/tools/compare';
import { useMemo, useState } from 'react';
import { selectOffset, selectPath } from '../state/selection.ts';
import { useStore } from '../state/store.ts';
import { closeDialog, notifyFailure } from '../state/ui.ts';
import { Dialog } from '../ui/dialog.tsx';
import { readFile } from '../workers/read-file.ts';
import './compare.css';

const MOST_LISTED = 500;
const TONES = { changed: 'warning', added: 'good', removed: 'error' };

function firstDifferences(before: XdrDocument, after: XdrDocument): Difference[] {
  const differences: Difference[] = [];
  for (const difference of compareDocuments(before, after))
    if (differences.push(difference) > MOST_LISTED) break;
  return differences;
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
    if (label && after) selectOffset(after.offset);
    else selectPath(after ? path : path.slice(0, -1));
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

export default function CompareDialog() {
  const { document, original, toolkit, view } = useStore();
  const [text, setText] = useState('');
  const [file, setFile] = useState<{ name: string; bytes: Uint8Array }>();

  const { other, error } = useMemo(() => {
    const result = text.trim() ? readText(text) : undefined;
    const candidates = result?.readings.map(({ bytes }) => bytes) ?? [file?.bytes ?? original];
    const documents = candidates.map((bytes) => openView(toolkit, bytes, view));
    return {
      other: documents.find(({ problems }) => problems.length === 0) ?? documents[0],
      error: result?.error,
    };
  }, [text, file, original, toolkit, view]);
  const differences = useMemo(() => other && firstDifferences(other, document), [other, document]);
  const isOriginal = !text.trim() && !file;

  const takeFile = async (picked: File): Promise<void> => {
    const content = await readFile(picked, picked.name);
    if (content?.kind === 'spec' || content?.kind === 'capture')
      throw new Error(`it is a ${content.kind}, not a payload`);
    setFile(content?.kind === 'binary' ? { name: picked.name, bytes: content.bytes } : undefined);
    setText(content?.kind === 'text' ? content.text : '');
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
            file
              ? `Comparing with ${file.name}`
              : 'Comparing with the bytes before your edits. Paste another payload here to compare with that.'
          }
          value={text}
          onChange={(event) => setText(event.target.value)}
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
        {differences?.length === 0 &&
          (isOriginal ? 'No differences: nothing has been edited.' : 'No differences.')}
        {!!differences?.length &&
          (differences.length > MOST_LISTED
            ? `The first ${MOST_LISTED} differences`
            : plural(differences.length, 'difference'))}
        {!isOriginal && other?.problems[0] && (
          <span className="warning">
            {' '}
            The other payload has a problem: {other.problems[0].message}.
          </span>
        )}
      </p>
      {!!differences?.length && (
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
              {differences.slice(0, MOST_LISTED).map((difference, i) => (
                <DifferenceRow key={i} difference={difference} />
              ))}
            </tbody>
          </table>
        </div>
      )}
    </Dialog>
  );
}
