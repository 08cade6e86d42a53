import type { MessageRow } from './row.ts';

type Paired = Pick<MessageRow, 'index'> &
  Partial<Pick<MessageRow, 'call' | 'earlyReply' | 'original'>>;

/** Takes all rows in their order. For each, the index of its call or of its first reply; -1 when the capture has none. */
export function partnersOf(rows: readonly Paired[]): Int32Array {
  const partners = new Int32Array(rows.length).fill(-1);
  const link = (call: number, reply: number): void => {
    partners[reply] = call;
    if (partners[call] === -1) partners[call] = reply;
  };
  for (const { index, call = null, earlyReply = null } of rows) {
    if (call !== null) link(call, index);
    if (earlyReply !== null) link(index, earlyReply);
  }
  for (const { index, original = null } of rows) {
    if (original !== null && partners[index] === -1) partners[index] = partners[original]!;
  }
  return partners;
}
