// Most messages are laid out like an earlier one: they differ in numbers, handles, names and data, but
// in no length, flag or enum. Comparing those few words is far quicker than reading the message.
import { readWord, reusable, steeringBits, type FlatLayout } from '@xdray/codec/layout';
import { bodyOf } from '../message/body.ts';
import { readEnvelope, RPCSEC_GSS } from '../message/envelope.ts';
import { headerType } from '../message/outline.ts';
import type { RpcMessage } from '../scan/rpc-message.ts';
import type { PartVisitor, RpcSpecs } from '../specs.ts';
import { visitBody, visitHeader } from './flat-message.ts';
import { contextOf } from './row.ts';

/** One of the values in a message: its header, its body, or what an opaque of either holds. */
export interface Part {
  readonly name: string | undefined;
  readonly isOfHeader: boolean;
  /** For any message of the pattern. */
  readonly layoutOf: (bytes: Uint8Array) => FlatLayout;
}

/** What messages that are laid out alike have in common. None of them has a problem. */
export interface Pattern extends Pick<RpcMessage, 'program' | 'version' | 'procedure'> {
  readonly length: number;
  /** Threes of an offset, a mask, and the bits that the word there has under that mask. */
  readonly words: Int32Array;
  readonly parts: readonly Part[];
}

/** A larger message is mostly a directory's listing, which seldom recurs. */
const MOST_NODES = 256;

/** The message begins at `start` in the view. */
export function hasWords(view: DataView, start: number, { words }: Pattern): boolean {
  for (let i = 0; i < words.length; i += 3)
    if ((view.getInt32(start + words[i]!) & words[i + 1]!) !== words[i + 2]) return false;
  return true;
}

/** Undefined unless the message is small, sound and without GSS, and its header is RPC's own. */
export function patternOf(
  message: RpcMessage,
  bytes: Uint8Array,
  specs: RpcSpecs,
): Pattern | undefined {
  const envelope = readEnvelope(bytes);
  if (!envelope || envelope.flavor === RPCSEC_GSS) return undefined;
  const body = bodyOf(bytes, envelope, specs, contextOf(message));
  const ownHeader = specs.family.builtIn().type('rpc_msg');
  if (!body.type || headerType(bytes, envelope, specs) !== ownHeader) return undefined;

  const masks = new Map<number, number>();
  const note = (at: number, mask = -1): void => void masks.set(at, mask | (masks.get(at) ?? 0));
  const parts: Part[] = [];
  let nodes = 0;
  const visitor = (isOfHeader: boolean): PartVisitor => ({
    onRead: note,
    visit(layout, name) {
      if ((nodes += layout.nodeCount) > MOST_NODES) return false;
      steeringBits(layout, note);
      parts.push({ name, isOfHeader, layoutOf: reusable(layout) });
      return true;
    },
  });
  // The body's words come first, since headers are mostly alike.
  if (!visitBody(bytes, envelope, body, specs, visitor(false))) return undefined;
  if (!visitHeader(bytes, envelope, specs, visitor(true))) return undefined;

  const words = new Int32Array(3 * masks.size);
  let i = 0;
  masks.forEach((mask, at) => {
    words[i++] = at;
    words[i++] = mask;
    words[i++] = readWord(bytes, at) & mask;
  });
  const { program, version, procedure } = message;
  return { program, version, procedure, length: bytes.length, words, parts };
}
