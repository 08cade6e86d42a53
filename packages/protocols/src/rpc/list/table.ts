import type { Endpoint } from '@xdray/capture';
import { cached } from '../cached.ts';
import { latencyText, peerText, type MessageRow } from './row.ts';
import { TextBuffer } from './text-buffer.ts';

const HEADING =
  '  Frame         Time  Source                 Destination            Xid            Latency  Message\n';
const WIDTHS = { frame: 7, time: 11, peer: 21, latency: 10 };
const GAP = 2;
const PIECE_LENGTH = 1 << 16;
const REMEMBERED_ROUTES = 4096;

const encoder = new TextEncoder();
const encode = (text: string): Uint8Array => encoder.encode(text);
const peerCell = (peer: Endpoint): string => `  ${peerText(peer).padEnd(WIDTHS.peer)}`;

/** Prints rows as the lines of a table, under a heading if there are any. */
export class MessageTable {
  readonly #write: (utf8: Uint8Array) => void;
  readonly #out = new TextBuffer();
  /** By source. The messages that take one route share their endpoints. */
  readonly #routes = new Map<Endpoint, { destination: Endpoint; cells: Uint8Array }>();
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
    out.fixed(0, row.frame, 0, WIDTHS.frame);
    out.fixed(GAP, row.elapsed, 6, WIDTHS.time);
    this.#addPeers(row);
    out.hex(row.xid);
    this.#addLatency(row.latency);
    // Summaries without names are few, and recur.
    if (row.names.length > 0) out.text(row.summary);
    else out.bytes(cached(this.#summaries, row.summary, encode));
    if (row.subject && row.kind === 'reply') out.text(' (for ').text(row.subject).text(')');
    if (row.retransmission) out.text(' (retransmission)');
    out.newLine();
    if (out.length >= PIECE_LENGTH) this.flush();
  }

  flush(): void {
    this.#write(this.#out.take());
  }

  /** Up to the digits of the xid. */
  #addPeers({ source, destination }: MessageRow): void {
    const out = this.#out;
    const known = this.#routes.get(source);
    if (known?.destination === destination) return out.bytes(known.cells);
    const start = out.length;
    out.text(`${peerCell(source)}${peerCell(destination)}  0x`);
    if (this.#routes.size >= REMEMBERED_ROUTES) this.#routes.clear();
    this.#routes.set(source, { destination, cells: out.since(start) });
  }

  #addLatency(seconds: number | null): void {
    const out = this.#out;
    if (seconds === null) return out.spaces(GAP + WIDTHS.latency + GAP);
    const isInMilliseconds = Math.abs(seconds) < 1;
    if (!isInMilliseconds)
      return void out.text(`  ${latencyText(seconds).padStart(WIDTHS.latency)}  `);
    out.fixed(GAP, seconds * 1000, 3, WIDTHS.latency - ' ms'.length);
    out.text(' ms  ');
  }
}
