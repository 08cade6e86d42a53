// Practice lies over the page as a dialog. So the work beneath stays as it is, and gives nothing away.
import * as Radix from '@radix-ui/react-dialog';
import { escapeText } from '@xdray/codec/text';
import {
  exerciseSeries,
  messageOf,
  openSeries,
  readExerciseLink,
  topicSeries,
  type Series,
} from '@xdray/inspector';
import { isTopic, TOPICS, type Topic } from '@xdray/teach';
import { X } from 'lucide-react';
import { useEffect, useState, useSyncExternalStore } from 'react';
import { getState, inspector } from '../state/store.ts';
import { closeDialog } from '../state/ui.ts';
import { Round } from './round.tsx';
import './practice.css';

const OWN_FRAGMENT = /^#(exercise|practice)=/i;

function watchFragment(onChange: () => void): () => void {
  addEventListener('hashchange', onChange);
  return () => removeEventListener('hashchange', onChange);
}

function leave(): void {
  if (OWN_FRAGMENT.test(location.hash)) history.replaceState(null, '', location.href.split('#')[0]);
  closeDialog();
}

function Exercise({ fragment }: { fragment: string }) {
  const [opened, setOpened] = useState<Series | string>();
  useEffect(() => {
    readExerciseLink(fragment)
      .then((exercise) => exerciseSeries(exercise, inspector.jobs))
      .then(setOpened, (error) => setOpened(messageOf(error)));
  }, [fragment]);
  if (typeof opened === 'object')
    return (
      <Round series={opened}>
        <strong className="clip">{escapeText(opened.title)}</strong>
      </Round>
    );
  return (
    <div className="empty">
      {opened ? <p role="alert">{escapeText(opened)}</p> : <p>Opening the exercise…</p>}
    </div>
  );
}

function FreePractice({ topic }: { topic: string }) {
  const [all] = useState(() => {
    const topics = (Object.keys(TOPICS) as Topic[]).map(topicSeries);
    return { own: openSeries(getState()), topics };
  });
  const [series, setSeries] = useState(() =>
    isTopic(topic) ? topicSeries(topic) : (all.own ?? all.topics[0]!),
  );
  const option = ({ key, title }: Series) => (
    <option key={key} value={key}>
      {escapeText(title)}
    </option>
  );
  return (
    <Round series={series}>
      <select
        className="input"
        aria-label="What to practise"
        value={series.key}
        onChange={({ target }) =>
          setSeries([all.own, ...all.topics].find((one) => one?.key === target.value)!)
        }
      >
        {all.own && <optgroup label="The open spec">{option(all.own)}</optgroup>}
        <optgroup label="Topics">{all.topics.map(option)}</optgroup>
      </select>
    </Round>
  );
}

export default function PracticeScreen() {
  const fragment = useSyncExternalStore(watchFragment, () => location.hash);
  return (
    <Radix.Root open onOpenChange={leave}>
      <Radix.Portal>
        <Radix.Content
          className="practice"
          aria-describedby={undefined}
          onOpenAutoFocus={(event) => event.preventDefault()}
          onInteractOutside={(event) => event.preventDefault()}
          onCloseAutoFocus={(event) => {
            event.preventDefault();
            document.querySelector<HTMLElement>('[role=treegrid]')?.focus();
          }}
        >
          <Radix.Title>Practice</Radix.Title>
          {/^#exercise/i.test(fragment) ? (
            <Exercise key={fragment} fragment={fragment} />
          ) : (
            <FreePractice key={fragment} topic={/^#practice=(\w+)/.exec(fragment)?.[1] ?? ''} />
          )}
          <Radix.Close className="button outlined practice-leave">
            <X />
            Leave
          </Radix.Close>
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
