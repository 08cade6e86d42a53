import { RecentMap } from '@xdray/capture';
import { readWord } from '@xdray/codec/layout';
import { namesText } from '../message/outline.ts';
import { nameAt } from '../names.ts';
import type { RpcMessage } from '../scan/rpc-message.ts';
import { MAX_OPEN_CALLS, type Writable } from './exchange.ts';
import { patternsFor, type PatternTable } from './pattern-table.ts';
import type { Pattern } from './pattern.ts';
import { readContent, rowOf, subjectOf, type Cells, type Listing } from './read-row.ts';
import type { MessageRow } from './row.ts';

/** What the messages of one pattern have in common. Of their cells, only the names differ. */
interface Shared {
  readonly cells: Cells;
  readonly headline: string;
  /** Where the length of each name stands. */
  readonly nameOffsets: readonly number[];
}

/** Makes the rows of a listing that follows no files or state. */
export class BriefRows {
  readonly #listing: Listing;
  readonly #patterns: PatternTable | undefined;
  readonly #shared = new WeakMap<Pattern, Shared>();
  /** Of calls, by the index of their first copy, until each copy has had a reply. */
  readonly #subjects = new RecentMap<number, { text: string; repliesDue: number }>(MAX_OPEN_CALLS);

  constructor(listing: Listing) {
    this.#listing = listing;
    this.#patterns = listing.hasHints ? undefined : patternsFor(listing.specs);
  }

  read(message: RpcMessage, bytes: Uint8Array): Writable<MessageRow> {
    const pattern = this.#patterns?.find(message, bytes);
    const shared = pattern && this.#shared.get(pattern);
    const row = rowOf(message, shared ? shared.cells : this.#readCells(message, bytes, pattern));
    if (shared && shared.nameOffsets.length > 0) setNames(row, bytes, shared);
    if (row.kind === 'call') this.#keepSubject(row);
    else if (row.call !== null) this.#takeSubject(row, row.call);
    return row;
  }

  #readCells(message: RpcMessage, bytes: Uint8Array, pattern: Pattern | undefined): Cells {
    const { cells, headline, facts, envelope } = readContent(message, bytes, this.#listing);
    if (pattern && facts.path === undefined) {
      const nameOffsets = facts.nameOffsets!.map((offset) => envelope.end! + offset);
      this.#shared.set(pattern, { cells, headline, nameOffsets });
    }
    return cells;
  }

  #keepSubject({ subject: text, index, original }: MessageRow): void {
    const known = original === null ? undefined : this.#subjects.get(original);
    if (known) known.repliesDue++;
    else this.#subjects.set(original ?? index, { text, repliesDue: 1 });
  }

  #takeSubject(reply: Writable<MessageRow>, call: number): void {
    const subject = this.#subjects.get(call);
    if (!subject) return;
    reply.subject = subject.text;
    if (--subject.repliesDue === 0) this.#subjects.delete(call);
  }
}

function setNames(row: Writable<MessageRow>, bytes: Uint8Array, shared: Shared): void {
  const names = shared.nameOffsets.map((at) => nameAt(bytes, at + 4, readWord(bytes, at)));
  const facts = { names, path: undefined };
  row.names = names;
  row.summary = `${shared.headline} ${namesText(facts)}`;
  if (row.kind === 'call') row.subject = subjectOf(facts);
}
