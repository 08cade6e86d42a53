import type { Endpoint } from '@xdray/capture';
import { cached } from '../cached.ts';
import { latencyText, peerText, type MessageRow } from './row.ts';
import { TextBuffer } from './text-buffer.ts';

const HEADING =
  '  Frame         Time  Source                 Destination            Xid            Latency  Message\n';
const WIDTHS = { frame: 7, time: 11, peer: 21, latency: 10 };
const GAP = '  ';
const PIECE_LENGTH = 1 << 16;

const encoder = new TextEncoder();
const encode = (text: string): Uint8Array => encoder.encode(text);
const peerCell = (peer: Endpoint): Uint8Array => encode(GAP + peerText(peer).padEnd(WIDTHS.peer));
const NO_LATENCY = encode(GAP + ' '.repeat(WIDTHS.latency) + GAP);

/** Prints rows as the lines of a table, under a heading if there are any. */
export class MessageTable {
  readonly #write: (utf8: Uint8Array) => void;
  readonly #out = new TextBuffer();
  /** The messages that take one route share their endpoints. */
  readonly #peers = new Map<Endpoint, Uint8Array>();
  readonly #summaries = new Map<string, Uint8Array>();
  #hasHeading = false;

  /** `write` gets whole lines, in bytes that are valid only in the call. */
  constructor(write: (utf8: Uint8Array) => void) {
    this.#write = write;
  }

  add(row: MessageRow): void {
    const out = this.#out;
    if (!this.#hasHeading) out.text(HEADING);
    this.#hasHeading = true;
    out.fixed(row.frame, 0, WIDTHS.frame);
    out.text(GAP);
    out.fixed(row.elapsed, 6, WIDTHS.time);
    out.bytes(cached(this.#peers, row.source, peerCell));
    out.bytes(cached(this.#peers, row.destination, peerCell));
    out.text('  0x');
    out.hex(row.xid);
    this.#addLatency(row.latency);
    // Summaries without names are few, and recur.
    if (row.names.length > 0) out.text(row.summary);
    else out.bytes(cached(this.#summaries, row.summary, encode));
    if (row.kind === 'reply' && row.subject) out.text(` (for ${row.subject})`);
    out.text(row.retransmission ? ' (retransmission)\n' : '\n');
    if (out.length >= PIECE_LENGTH) this.flush();
  }

  flush(): void {
    this.#write(this.#out.take());
  }

  #addLatency(seconds: number | null): void {
    const out = this.#out;
    if (seconds === null) return out.bytes(NO_LATENCY);
    const isInMilliseconds = Math.abs(seconds) < 1;
    if (!isInMilliseconds)
      return out.text(GAP + latencyText(seconds).padStart(WIDTHS.latency) + GAP);
    out.text(GAP);
    out.fixed(seconds * 1000, 3, WIDTHS.latency - ' ms'.length);
    out.text(' ms  ');
  }
}
