import { escapeText, formatCount, plural } from '@xdray/codec/text';
import {
  flowTitle,
  listKindOf,
  readingText,
  type ListControls,
  type ListFormat,
} from '@xdray/inspector';
import { Ellipsis, X } from 'lucide-react';
import { saveAs } from '../export/export-items.tsx';
import { useStore } from '../state/store.ts';
import { notifyFailure, openDialog } from '../state/ui.ts';
import { focusInPane } from '../ui/focus.ts';
import { saveFile } from '../ui/hand-over.ts';
import { Menu, MenuItem, MenuLine } from '../ui/menu.tsx';
import { onDemand } from '../ui/on-demand.tsx';
import { Pane } from '../ui/pane.tsx';
import { FilterBox } from './filter-box.tsx';
import { ItemGrid } from './item-grid.tsx';
import { Timeline } from './timeline.tsx';
import { useList } from './use-list.ts';
import './messages.css';

const FlowTable = onDemand(() => import('./flow-table.tsx'));

const NOUNS = { capture: 'message', stream: 'record', values: 'value' };

function Switches({ list }: { list: ListControls }) {
  const { errorsOnly, unanswered, tracked } = useList(list, ({ choices }) => choices);
  const chip = (title: string, remove: () => void) => (
    <button className="button small outlined" aria-label={`${title}: remove`} onClick={remove}>
      {title} <X />
    </button>
  );
  return (
    <>
      {unanswered && chip('Unanswered', () => list.choose({ unanswered: false }))}
      {tracked && chip(`This ${tracked.noun}`, () => list.choose({ tracked: undefined }))}
      <label>
        <input
          type="checkbox"
          checked={!!errorsOnly}
          onChange={({ target: { checked } }) => list.choose({ errorsOnly: checked }, checked)}
        />
        Errors only
      </label>
    </>
  );
}

function PartnerButton({ list }: { list: ListControls }) {
  const kind = useList(list, ({ items, current }) => items[current ?? -1]?.kind);
  const partner = useList(list, ({ partners, current }) => partners?.[current ?? -1] ?? -1);
  if (!kind || kind === 'message') return null;
  return (
    <button className="button small" disabled={partner < 0} onClick={() => void list.open(partner)}>
      Go to {kind === 'call' ? 'reply' : 'call'}
    </button>
  );
}

function FlowsButton({ list }: { list: ListControls }) {
  const isOffered = useList(list, ({ found }) => found?.flows.some(({ rule }) => rule));
  return (
    isOffered && (
      <button className="button small" onClick={() => openDialog('flows')}>
        Flows
      </button>
    )
  );
}

function MoreItems({ list }: { list: ListControls }) {
  const hasCalls = useList(list, ({ partners }) => !!partners);
  const hasOpenItem = useStore(({ input }) => input.item !== undefined);
  const save = (format: ListFormat): Promise<void> =>
    list.export(format).then(
      (content) => saveFile(`${list.title.replace(/\.\w+$/, '')}.${format}`, content),
      (error) => notifyFailure('Could not export the list', error),
    );
  const close = (): void => {
    list.close();
    focusInPane('tree', '[role=treegrid]');
  };
  return (
    <>
      {hasCalls && (
        <MenuItem onSelect={() => list.choose({ unanswered: true }, true)}>
          Show unanswered calls
        </MenuItem>
      )}
      {list.chooseFlow && <MenuItem onSelect={() => openDialog('flows')}>Flows…</MenuItem>}
      <MenuItem onSelect={() => save('csv')}>Export as CSV</MenuItem>
      <MenuItem onSelect={() => save('jsonl')}>Export as JSON lines</MenuItem>
      {hasOpenItem && (
        <MenuItem onSelect={() => saveAs('binary')}>Save the bytes of this item</MenuItem>
      )}
      <MenuLine />
      <MenuItem onSelect={close}>Close the list</MenuItem>
    </>
  );
}

export function ListMenu({ list }: { list: ListControls }) {
  return (
    <Menu label="More for the list" icon={<Ellipsis />} className="small muted">
      <MoreItems list={list} />
    </Menu>
  );
}

/** The rows, and what is to be said when some are missing. */
export function ListBody({ list }: { list: ListControls }) {
  const { count, progress, warnings, found, shown, isFiltering, filterProblem } = useList(
    list,
    (state) => state,
  );
  const notes = [
    ...(progress === 'cancelled' ? ['Reading was cancelled, so the list stops early.'] : []),
    ...(found?.flows ?? [])
      .filter(({ rule }) => rule?.confidence && rule.confidence.level !== 'sure')
      .map((flow) => `${flowTitle(flow)} is read as ${readingText(flow)}.`),
    ...warnings,
  ];
  const showsFlows = count === 0 && !!found?.flows.length;
  const isEmpty =
    (shown.indexes?.length ?? count) === 0 &&
    progress !== 'reading' &&
    !isFiltering &&
    !filterProblem;
  return (
    <>
      {notes.length > 0 && (
        <p className="banner" role="status">
          {escapeText(notes.join(' '))}
        </p>
      )}
      <Timeline list={list} />
      {showsFlows ? (
        <div className="no-messages">
          <p>No message was found. Drop the protocol's .x file, or choose how to read a flow.</p>
          <FlowTable list={list} />
        </div>
      ) : (
        <ItemGrid list={list} />
      )}
      {isEmpty && !showsFlows && (
        <p className="empty muted">
          {count > 0
            ? 'Nothing matches the filter.'
            : 'This capture holds no message that the spec describes.'}
        </p>
      )}
    </>
  );
}

function Messages({ list }: { list: ListControls }) {
  const noun = useStore((state) => NOUNS[listKindOf(state) ?? 'values']);
  const amount = useList(list, ({ count, shown: { indexes } }) =>
    indexes && indexes.length < count
      ? `${formatCount(indexes.length)} of ${formatCount(count)}`
      : plural(count, noun),
  );
  const tools = (
    <>
      <span className="muted clip list-name" role="status">
        {escapeText(list.title)} · {amount}
      </span>
      <FilterBox list={list} />
      <Switches list={list} />
      <PartnerButton list={list} />
      <FlowsButton list={list} />
      <ListMenu list={list} />
    </>
  );
  return (
    <Pane name="messages" title="Messages" tools={tools}>
      <ListBody list={list} />
    </Pane>
  );
}

export default function MessagesPane() {
  const list = useStore((state) => state.list);
  return list && <Messages list={list} />;
}
