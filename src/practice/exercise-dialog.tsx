import { formatCount } from '@xdray/codec/text';
import {
  exerciseOf,
  exerciseValue,
  LONGEST_LINK,
  LONGEST_TITLE,
  messageOf,
  writeExerciseLink,
} from '@xdray/inspector';
import { LARGEST_TASK } from '@xdray/teach';
import { useEffect, useMemo, useState } from 'react';
import { addressWith, LinkRow } from '../saving/link-row.tsx';
import { getState } from '../state/store.ts';
import { Dialog } from '../ui/dialog.tsx';
import { newSeed } from './saved-progress.ts';
import './practice.css';

const COUNTS = [5, 10, 20];
const TOO_LONG = `The spec is too long for a link, which holds ${formatCount(LONGEST_LINK)} characters. Keep only the types that you teach.`;

export default function ExerciseDialog() {
  const [state] = useState(getState);
  const [seed] = useState(newSeed);
  const [title, setTitle] = useState('XDR exercise');
  const [count, setCount] = useState(10);
  const [link, setLink] = useState<{ url?: string; refusal?: string }>({});
  const making = useMemo(
    () => Promise.resolve().then(() => exerciseOf(state, { title: '', count, seed })),
    [state, count, seed],
  );
  useEffect(() => {
    let isWanted = true;
    void making
      .then((exercise) => writeExerciseLink({ ...exercise, title }))
      .then(
        (fragment) => (fragment ? { url: addressWith(fragment) } : { refusal: TOO_LONG }),
        (error) => ({ refusal: messageOf(error) }),
      )
      .then((made) => isWanted && setLink(made));
    return () => void (isWanted = false);
  }, [making, title]);

  return (
    <Dialog title="Make an exercise link">
      <p className="muted">
        Everyone who opens the link gets the same tasks on the open spec, which is inside the link.{' '}
        {exerciseValue(state)
          ? 'The first tasks are about the open value.'
          : `The values are made up, since no clean value of up to ${LARGEST_TASK.bytes} bytes is open.`}
      </p>
      <div className="dialog-row">
        <input
          className="input"
          aria-label="Title"
          maxLength={LONGEST_TITLE}
          value={title}
          onChange={({ target }) => setTitle(target.value)}
        />
        <label>
          <span className="unseen">Number of tasks</span>
          <select
            className="input"
            value={count}
            onChange={({ target }) => setCount(Number(target.value))}
          >
            {COUNTS.map((one) => (
              <option key={one} value={one}>
                {one} tasks
              </option>
            ))}
          </select>
        </label>
      </div>
      {link.refusal && (
        <p className="warning" role="status">
          {link.refusal}
        </p>
      )}
      {link.url && (
        <>
          <LinkRow url={link.url} />
          <p>
            <a href={link.url} target="_blank" rel="noreferrer" className="exercise-try">
              Try it in a new tab
            </a>
          </p>
        </>
      )}
    </Dialog>
  );
}
