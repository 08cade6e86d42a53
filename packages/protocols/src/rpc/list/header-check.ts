import { layOut } from '@xdray/codec/layout';
import type { Envelope } from '../message/envelope.ts';
import { headerType } from '../message/outline.ts';
import type { RpcSpecs } from '../specs.ts';

/** The words before these offsets are plain numbers, in which nothing can be wrong. */
const CHECKED_FROM = { call: 24, reply: 8 };

/** Looks for problems in headers. Most repeat the one before, credentials and all. */
export class HeaderCheck {
  readonly #specs: RpcSpecs;
  readonly #calls = { from: CHECKED_FROM.call, lastClean: new Uint8Array(0) };
  readonly #replies = { from: CHECKED_FROM.reply, lastClean: new Uint8Array(0) };

  constructor(specs: RpcSpecs) {
    this.#specs = specs;
  }

  isClean(bytes: Uint8Array, envelope: Envelope, end: number): boolean {
    const side = envelope.kind === 'call' ? this.#calls : this.#replies;
    const last = side.lastClean;
    let at = side.from;
    while (at < last.length && bytes[at] === last[at]) at++;
    if (at === end && last.length === end) return true;

    const header = layOut(headerType(bytes, envelope, this.#specs), bytes, { end }, false);
    const { clean } = this.#specs.family.factsOf(header, this.#specs.schemas);
    if (clean) side.lastClean = bytes.slice(0, end);
    return clean;
  }
}
