import type { Schema } from '@xdray/codec';
import { layOut } from '@xdray/codec/layout';
import { digestOf } from '../message/digest.ts';
import type { Envelope } from '../message/envelope.ts';
import { headerType } from '../message/outline.ts';

/** The words before these offsets are plain numbers, in which nothing can be wrong. */
const CHECKED_FROM = { call: 24, reply: 8 };

/** Looks for problems in headers. Most repeat the one before, credentials and all. */
export class HeaderCheck {
  readonly #schemas: readonly Schema[];
  readonly #calls = { from: CHECKED_FROM.call, lastClean: new Uint8Array(0) };
  readonly #replies = { from: CHECKED_FROM.reply, lastClean: new Uint8Array(0) };

  constructor(schemas: readonly Schema[]) {
    this.#schemas = schemas;
  }

  isClean(bytes: Uint8Array, envelope: Envelope, end: number): boolean {
    const side = envelope.kind === 'call' ? this.#calls : this.#replies;
    const last = side.lastClean;
    let at = side.from;
    while (at < last.length && bytes[at] === last[at]) at++;
    if (at === end && last.length === end) return true;

    const header = layOut(headerType(bytes, envelope, this.#schemas), bytes, { end }, false);
    const { clean } = digestOf(header, this.#schemas);
    if (clean) side.lastClean = bytes.slice(0, end);
    return clean;
  }
}
