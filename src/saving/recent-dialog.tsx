import { escapeText, plural } from '@xdray/codec/text';
import {
  FRAMING_TITLES,
  isMessage,
  messageOf,
  MOST_RECENT,
  type ShelfItem,
  type WorkRecord,
} from '@xdray/inspector';
import { Trash2 } from 'lucide-react';
import { useEffect, useState } from 'react';
import { closeDialog } from '../state/ui.ts';
import { Dialog } from '../ui/dialog.tsx';
import { currentRecordId } from './autosave.ts';
import { clearRecent, listRecent, openRecent, removeRecent } from './recent.ts';
import './saving.css';

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

function titleOf(record: WorkRecord | undefined): string {
  return record ? escapeText(record.details.title ?? 'Untitled') : 'Cannot be opened';
}

function factsOf({ details: { view }, size }: WorkRecord): string {
  const type =
    view && isMessage(view) ? FRAMING_TITLES.get(view.framing)! : (view?.type ?? 'no type');
  return `${escapeText(type)} · ${plural(size, 'byte')}`;
}

interface RowProps {
  item: ShelfItem;
  onOpen: () => void;
  onRemove: () => void;
}

function Row({ item: { id, record, refusal }, onOpen, onRemove }: RowProps) {
  const isOpen = id === currentRecordId();
  return (
    <li>
      <button className="recent-item" disabled={!record} onClick={isOpen ? closeDialog : onOpen}>
        <strong className="clip">{titleOf(record)}</strong>
        <span className="muted">{isOpen ? 'open now' : record && WHEN.format(record.savedAt)}</span>
        <span className={`recent-facts muted ${record ? 'clip' : ''}`}>
          {record ? factsOf(record) : refusal}
        </span>
      </button>
      {!isOpen && (
        <button className="button icon" aria-label={`Remove ${titleOf(record)}`} onClick={onRemove}>
          <Trash2 />
        </button>
      )}
    </li>
  );
}

export default function RecentDialog() {
  const [items, setItems] = useState<ShelfItem[]>();
  const [failure, setFailure] = useState<string>();
  const [isAsking, setIsAsking] = useState(false);
  const fail = (error: unknown): void => setFailure(messageOf(error));
  useEffect(() => {
    listRecent().then(setItems, (error) =>
      setFailure(`This browser's storage is unavailable (${messageOf(error)}).`),
    );
  }, []);

  const showAfter = (removal: Promise<void>): void => {
    setIsAsking(false);
    removal.then(listRecent).then(setItems, fail);
  };
  const others = items?.filter(({ id }) => id !== currentRecordId()).length ?? 0;

  return (
    <Dialog title="Recent work">
      {items?.length === 0 && (
        <p className="muted">Nothing yet. What you paste, open or change will be listed here.</p>
      )}
      {!!items?.length && (
        <ul className="recent-list">
          {items.map((item) => (
            <Row
              key={item.id}
              item={item}
              onOpen={() => void openRecent(item.id).then(closeDialog, fail)}
              onRemove={() => showAfter(removeRecent(item))}
            />
          ))}
        </ul>
      )}
      {failure && (
        <p className="error" role="alert">
          {failure}
        </p>
      )}
      {others > 0 && (
        <div className="dialog-row dialog-foot">
          <span className={`spacer ${isAsking ? '' : 'muted'}`} role="status">
            {isAsking
              ? `Remove ${plural(others, 'item')} for good? What is open now stays.`
              : `The latest ${MOST_RECENT} are kept, in this browser only.`}
          </span>
          <button
            className={`button ${isAsking ? 'primary' : 'outlined'}`}
            onClick={() => (isAsking ? showAfter(clearRecent()) : setIsAsking(true))}
          >
            {isAsking ? 'Yes, clear all' : 'Clear all'}
          </button>
        </div>
      )}
    </Dialog>
  );
}
