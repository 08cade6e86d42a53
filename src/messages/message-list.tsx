import { latencyText, peerText, type MessageRow, type RowFilter } from '@xdray/protocols/messages';
import { ArrowDown, ArrowLeft, ArrowRight, ArrowUp, CircleAlert } from 'lucide-react';
import { useEffect, useMemo, useRef, type KeyboardEvent } from 'react';
import type { CaptureControls } from '@xdray/inspector';
import { setUi } from '../state/ui.ts';
import { rowForKey, VirtualRows, type VirtualRowsHandle } from '../ui/virtual-rows.tsx';
import { useCapture } from './use-capture.ts';

// The service of krb5p (RFC 2203 section 5).
const GSS_PRIVACY = 3;
const NEXT_ORDER = { none: 'slowest', slowest: 'fastest', fastest: undefined } as const;
const ARIA_SORT = { slowest: 'descending', fastest: 'ascending' } as const;

function Header({ capture }: { capture: CaptureControls }) {
  const order = useCapture(capture, (state) => state.order);
  return (
    <div className="row heading" role="row" aria-rowindex={1}>
      <div role="columnheader" className="number">
        Frame
      </div>
      <div role="columnheader" className="number time">
        Time
      </div>
      <div role="columnheader" className="peers">
        Client and server
      </div>
      <div role="columnheader" className="program">
        Program
      </div>
      <div role="columnheader">Procedure</div>
      <div role="columnheader">File name</div>
      <div role="columnheader">Status</div>
      <div role="columnheader" className="number latency" aria-sort={order && ARIA_SORT[order]}>
        <button
          className="link"
          onClick={() => capture.store.setState({ order: NEXT_ORDER[order ?? 'none'] })}
        >
          {order && (order === 'slowest' ? <ArrowDown /> : <ArrowUp />)}
          Latency
        </button>
      </div>
    </div>
  );
}

function noteOn({ kind, retransmission, cut }: MessageRow, isAnswered: boolean): string {
  if (retransmission) return 'retransmitted';
  if (kind === 'call' && !isAnswered) return 'no reply';
  return cut ? 'cut short' : '';
}

function Cells({ message, isAnswered }: { message: MessageRow; isAnswered: boolean }) {
  const { kind, source, destination, operations, status, problems } = message;
  const isCall = kind === 'call';
  const [client, server] = isCall ? [source, destination] : [destination, source];
  const procedure = operations.length > 0 ? operations.join(' ') : message.procedureLabel;
  const note = noteOn(message, isAnswered);
  // A COMPOUND stops at the operation that fails, so that end stays in view.
  const clip = status?.isError && operations.length > 0 ? 'clip from-end' : 'clip';
  return (
    <>
      <div role="gridcell" className="number muted">
        {message.frame}
      </div>
      <div role="gridcell" className="number muted time">
        {message.elapsed.toFixed(6)}
      </div>
      <div
        role="gridcell"
        className="clip muted peers"
      >{`${peerText(client)} ${isCall ? '→' : '←'} ${peerText(server)}`}</div>
      <div role="gridcell" className="clip program">
        {message.programLabel}
      </div>
      <div role="gridcell" className="procedure" title={message.summary}>
        {isCall ? <ArrowRight className="muted" /> : <ArrowLeft className="muted" />}
        <span className={clip}>
          <bdi dir="ltr">{procedure}</bdi>
        </span>
        <span className="muted"> {kind}</span>
        {problems[0] && (
          <CircleAlert
            className={problems[0].severity}
            role="img"
            aria-hidden={false}
            aria-label={problems[0].message}
          />
        )}
      </div>
      <div role="gridcell" className={clip} title={message.path ?? undefined}>
        <bdi dir="ltr">{message.path}</bdi>
      </div>
      <div
        role="gridcell"
        className={`clip ${status?.isError ? 'error' : status || !note ? 'muted' : 'warning'}`}
      >
        {status?.name ?? (note || (message.gss?.service === GSS_PRIVACY && 'encrypted'))}
      </div>
      <div role="gridcell" className="number muted latency">
        {latencyText(message.latency)}
      </div>
    </>
  );
}

interface MessageListProps {
  capture: CaptureControls;
  rows: readonly MessageRow[];
  /** The filter that gave `rows`, which can lag behind the one that is set. */
  view: RowFilter;
  /** Undefined while the capture is being read, when a reply may still come. */
  partners: Int32Array | undefined;
  onPartner: () => void;
}

export function MessageList({ capture, rows, view, partners, onPartner }: MessageListProps) {
  const index = useCapture(capture, (state) => state.current);
  const order = useCapture(capture, (state) => state.order);
  const list = useRef<VirtualRowsHandle>(null);
  const current = useMemo(() => rows.findIndex((row) => row.index === index), [rows, index]);

  const shown = useRef<unknown[]>([]);
  useEffect(() => {
    // Rows that arrive while the user scrolls must not pull the list back.
    const [lastIndex, lastView, lastOrder] = shown.current;
    shown.current = [index, view, order];
    if (order !== lastOrder || (view !== lastView && current < 0)) list.current!.reveal(0);
    else if (current >= 0 && (index !== lastIndex || view !== lastView))
      list.current!.reveal(current, view !== lastView);
  });

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.target !== event.currentTarget) return;
    const next = rows[rowForKey(event.key, current, rows.length, list.current!.pageSize) ?? -1];
    if (next) void capture.open(next);
    else if (event.key === 'ArrowLeft' || event.key === 'ArrowRight') onPartner();
    else return;
    event.preventDefault();
  };

  return (
    <VirtualRows
      ref={list}
      role="grid"
      aria-label="Messages"
      aria-activedescendant={current < 0 ? undefined : `message-${index}`}
      className="messages"
      count={rows.length}
      header={<Header capture={capture} />}
      onKeyDown={onKeyDown}
    >
      {(position) => {
        const message = rows[position]!;
        const isCurrent = position === current;
        return (
          <div
            key={position}
            id={`message-${message.index}`}
            className={`row mono ${isCurrent ? 'current' : ''} ${partners?.[message.index] === index ? 'partner' : ''}`}
            role="row"
            aria-rowindex={position + 2}
            aria-selected={isCurrent}
            onClick={() =>
              void (isCurrent ? Promise.resolve() : capture.open(message)).then(() =>
                setUi({ pane: 'tree' }),
              )
            }
          >
            <Cells message={message} isAnswered={!partners || partners[message.index]! >= 0} />
          </div>
        );
      }}
    </VirtualRows>
  );
}
