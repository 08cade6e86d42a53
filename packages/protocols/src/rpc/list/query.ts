import { peerText, type MessageRow } from './row.ts';

// Each function takes all rows so far, in the order of their `index`.

/** For each row, the index of its call or of its first reply; -1 when the capture has none. */
export function partnersOf(rows: readonly MessageRow[]): Int32Array {
  const partners = new Int32Array(rows.length).fill(-1);
  const link = (call: number, reply: number): void => {
    partners[reply] = call;
    if (partners[call] === -1) partners[call] = reply;
  };
  for (const { index, call, earlyReply } of rows) {
    if (call !== null) link(call, index);
    if (earlyReply !== null) link(index, earlyReply);
  }
  for (const { index, original } of rows) {
    if (original !== null && partners[index] === -1) partners[index] = partners[original]!;
  }
  return partners;
}

/** All that is given must hold. */
export interface RowFilter {
  /** Words that must all occur, in any case: names, operations, statuses, peers, the xid. */
  readonly text?: string;
  /** Failed replies. With `unanswered` as well, rows of either kind. */
  readonly errors?: boolean;
  /** Calls that have no reply. */
  readonly unanswered?: boolean;
  /** From `handleKey`: the messages that hold the handle, with their calls and replies. */
  readonly handle?: number;
}

function hasWords(row: MessageRow, words: readonly string[]): boolean {
  const { summary, subject, operations, names, source, destination, xid, frame } = row;
  let text = `${summary} ${subject} ${operations.join(' ')} ${names.join(' ')}`.toLowerCase();
  // Numbers are only spelled out when asked for, since that takes longer than all the rest.
  if (words.some((word) => /[\d:]/.test(word)))
    text += ` ${peerText(source)} ${peerText(destination)}`;
  return words.every((word) => {
    if (text.includes(word)) return true;
    const number = Number(word);
    return number === xid || number === frame || (word.length === 8 && Number(`0x${word}`) === xid);
  });
}

export function filterRows(rows: readonly MessageRow[], filter: RowFilter): MessageRow[] {
  const { text = '', errors, unanswered, handle } = filter;
  const words = text.toLowerCase().split(/\s+/).filter(Boolean);
  const partners = unanswered || handle !== undefined ? partnersOf(rows) : [];
  const isTrouble = ({ status, kind, index }: MessageRow): boolean | undefined =>
    (errors && status?.isError) || (unanswered && kind === 'call' && partners[index] === -1);
  const holdsHandle = (row: MessageRow | undefined): boolean | undefined =>
    row?.keys.includes(handle!);
  return rows.filter(
    (row) =>
      (!(errors || unanswered) || isTrouble(row)) &&
      (handle === undefined || holdsHandle(row) || holdsHandle(rows[partners[row.index]!])) &&
      (words.length === 0 || hasWords(row, words)),
  );
}

/** Rows without a latency come last, in their order. It takes any rows, such as filtered ones. */
export function sortByLatency(rows: readonly MessageRow[], slowestFirst = true): MessageRow[] {
  const sign = slowestFirst ? -1 : 1;
  return rows
    .filter(({ latency }) => latency !== null)
    .sort((a, b) => sign * (a.latency! - b.latency!))
    .concat(rows.filter(({ latency }) => latency === null));
}
