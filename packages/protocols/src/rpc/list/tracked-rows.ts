import { RecentMap, type ScanResult } from '@xdray/capture';
import type { FindingSet } from '../../findings/finding-set.ts';
import type { Report } from '../../report.ts';
import { RpcReport } from '../report/rpc-report.ts';
import type { RpcMessage } from '../scan/rpc-message.ts';
import type { Tracker } from '../specs.ts';
import { MAX_OPEN_CALLS, type Message, type OpenCall, type Writable } from './exchange.ts';
import { readContent, rowOf, type Listing } from './read-row.ts';
import type { MessageRow } from './row.ts';

/** Makes the rows of a listing that follows files and state. With `findings`, it makes a report too. */
export class TrackedRows {
  readonly #listing: Listing;
  readonly #tracker: Tracker;
  readonly #report: RpcReport | undefined;
  readonly #calls = new RecentMap<number, OpenCall>(MAX_OPEN_CALLS);

  constructor(listing: Listing, findings: FindingSet | undefined) {
    const { family } = listing.specs;
    this.#listing = listing;
    this.#tracker = family.tracker(findings);
    this.#report = findings && new RpcReport(findings, family, this.#tracker);
  }

  read(scanned: RpcMessage, bytes: Uint8Array): Writable<MessageRow> {
    const first = scanned.kind === 'reply' ? scanned.call : scanned.original;
    const open = first === null ? undefined : this.#calls.get(first);
    const call = scanned.kind === 'reply' ? open?.call : undefined;
    const content = readContent(scanned, bytes, this.#listing);
    const row = rowOf(scanned, content.cells);
    // Until the tracker knows better.
    if (call) ({ subject: row.subject, op: row.op, path: row.path } = call.row);
    const { envelope, facts, protection, uid, problem } = content;
    const message = { row, envelope, facts, protection, uid, problem, wasResent: false };
    const isExplained = this.#tracker.add(message, call);
    this.#report?.add(message, open, isExplained);
    this.#noteExchange(message, open);
    return row;
  }

  /** `ownCount` is the number of rows from the user's own flows. */
  finish(scan: ScanResult, ownCount: number | undefined): Report | undefined {
    return this.#report?.finish(scan, this.#calls.values(), ownCount);
  }

  /** Keeps a call, under the index of its first copy, until each copy has had a reply. */
  #noteExchange(message: Message, open: OpenCall | undefined): void {
    const { kind, index, original, call, earlyReply } = message.row;
    if (kind === 'reply') {
      if (!open) return;
      open.isAnswered = true;
      if (--open.repliesDue === 0) this.#calls.delete(call!);
    } else if (open) open.repliesDue++;
    else {
      const isAnswered = original !== null || earlyReply !== null;
      this.#calls.set(original ?? index, { call: message, repliesDue: 1, isAnswered });
    }
  }
}
