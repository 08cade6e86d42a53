import { escapeText, formatCount, plural } from '@xdray/codec/text';
import { selectedNode, type CaptureControls } from '@xdray/inspector';
import { filterRows, handleKey, partnersOf, sortByLatency } from '@xdray/protocols/messages';
import { X } from 'lucide-react';
import { useDeferredValue, useMemo, useState } from 'react';
import { saveAs } from '../export/export-items.tsx';
import { useStore } from '../state/store.ts';
import { focusInPane } from '../ui/focus.ts';
import { Pane } from '../ui/pane.tsx';
import { Tabs } from '../ui/tabs.tsx';
import { MessageList } from './message-list.tsx';
import { Statistics } from './statistics.tsx';
import { showHandle, useCapture } from './use-capture.ts';
import './messages.css';

const TABS = [
  ['list', 'List'],
  ['summary', 'Summary'],
] as const;
const SWITCHES = [
  ['errors', 'Errors only'],
  ['unanswered', 'Unanswered'],
] as const;

function Filters({ capture }: { capture: CaptureControls }) {
  const filter = useCapture(capture, (state) => state.filter);
  const handle = useStore((state) => {
    const node = selectedNode(state);
    return node && handleKey(node);
  });
  return (
    <>
      <input
        type="search"
        className="input"
        aria-label="Filter"
        placeholder="Filter by name, status, xid…"
        spellCheck={false}
        value={filter.text ?? ''}
        onChange={(event) => capture.setFilter({ text: event.target.value })}
      />
      {SWITCHES.map(([key, title]) => (
        <label key={key}>
          <input
            type="checkbox"
            checked={!!filter[key]}
            onChange={({ target: { checked } }) => {
              capture.setFilter({ [key]: checked });
              if (checked) capture.openFirstMatch();
            }}
          />
          {title}
        </label>
      ))}
      {(handle ?? filter.handle) !== undefined && (
        <label>
          <input
            type="checkbox"
            checked={filter.handle !== undefined}
            onChange={({ target }) =>
              target.checked
                ? showHandle(capture, handle!)
                : capture.setFilter({ handle: undefined })
            }
          />
          This file handle
        </label>
      )}
    </>
  );
}

function Messages({ capture }: { capture: CaptureControls }) {
  const { rows, progress, warnings } = useCapture(capture, (state) => state);
  const filter = useDeferredValue(useCapture(capture, (state) => state.filter));
  const order = useCapture(capture, (state) => state.order);
  const current = useCapture(capture, (state) => rows[state.current ?? -1]);
  const [tab, setTab] = useState<'list' | 'summary'>('list');
  const partners = useMemo(() => partnersOf(rows), [rows]);
  const shown = useMemo(() => {
    const matching = filterRows(rows, filter);
    return order ? sortByLatency(matching, order === 'slowest') : matching;
  }, [rows, filter, order]);
  const partner = current && rows[partners[current.index]!];
  const openPartner = (): void => void (partner && capture.open(partner));

  const count =
    shown.length === rows.length || tab === 'summary'
      ? plural(rows.length, 'message')
      : `${formatCount(shown.length)} of ${formatCount(rows.length)}`;
  const notes = [
    ...(progress === 'cancelled' ? ['Reading was cancelled, so the list stops early.'] : []),
    ...warnings,
  ];
  const tools = (
    <>
      <span className="muted clip capture-name">
        {escapeText(capture.name)} · {count}
      </span>
      {tab === 'list' && <Filters capture={capture} />}
      <span className="spacer" />
      {current && (
        <>
          <button className="button small" disabled={!partner} onClick={openPartner}>
            Go to {current.kind === 'call' ? 'reply' : 'call'}
          </button>
          <button className="button small" onClick={() => void saveAs('binary')}>
            Save bytes
          </button>
        </>
      )}
      <Tabs label="View of the capture" tabs={TABS} current={tab} onChange={setTab} />
      <button
        className="button small icon muted"
        aria-label="Close the capture"
        title="Close the capture"
        onClick={() => {
          capture.close();
          focusInPane('tree', '[role=treegrid]');
        }}
      >
        <X />
      </button>
    </>
  );
  return (
    <Pane name="messages" title="Messages" tools={tools}>
      {notes.length > 0 && (
        <p className="banner" role="status">
          {escapeText(notes.join(' '))}
        </p>
      )}
      {tab === 'summary' ? (
        <Statistics rows={rows} />
      ) : (
        <MessageList
          capture={capture}
          rows={shown}
          view={filter}
          partners={progress === 'done' ? partners : undefined}
          onPartner={openPartner}
        />
      )}
      {tab === 'list' && shown.length === 0 && progress !== 'reading' && (
        <p className="empty muted">
          {rows.length > 0
            ? 'No message matches the filter.'
            : 'This capture holds no ONC RPC messages.'}
        </p>
      )}
    </Pane>
  );
}

export default function MessagesPane() {
  const capture = useStore((state) => state.capture);
  return capture && <Messages capture={capture} />;
}
