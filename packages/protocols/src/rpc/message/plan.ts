import { refitPacket, type PayloadLocation } from '@xdray/capture';
import {
  addRecord,
  readRecord,
  type DocumentPlan,
  type Parts,
  type PartsReader,
} from '@xdray/document';
import type { MessageContext, ProcedureGuess } from '../../protocol.ts';
import type { RpcSpecs } from '../specs.ts';
import { bodyOf } from './body.ts';
import { readEnvelope } from './envelope.ts';
import { isMarked, messagesIn, packetAround, payloadOf, withoutPacket } from './locate.ts';
import { rankResults } from './rank.ts';
import { messageReader } from './read-message.ts';

const TITLE = 'RPC message';

/** What the calls among the messages tell their replies, by xid. */
function callsIn(bytes: Uint8Array): Map<number, MessageContext> {
  const calls = new Map<number, MessageContext>();
  const disputed = new Set<number>();
  for (const message of messagesIn(bytes)) {
    const envelope = readEnvelope(message);
    if (!envelope?.call) continue;
    const { xid, call, gss } = envelope;
    const earlier = calls.get(xid)?.call;
    if (earlier && JSON.stringify(earlier) !== JSON.stringify(call)) disputed.add(xid);
    calls.set(xid, { call, gss });
  }
  for (const xid of disputed) calls.delete(xid);
  return calls;
}

function readerFor(bytes: Uint8Array, specs: RpcSpecs, context: MessageContext): PartsReader {
  const calls = callsIn(bytes);
  const contextFor = (xid: number): MessageContext => ({ ...context, ...calls.get(xid) });
  return messageReader({ specs, contextFor, guess: true });
}

/** The records of a TCP segment, of which the last may go on in the next segment. */
function readSegment(parts: Parts, read: (cut: boolean) => PartsReader): void {
  for (let count = 1, whole = true; whole && parts.rest.length > 0; count++) {
    ({ whole } = readRecord(parts.rest, 0, parts.rest.length));
    addRecord(parts, count === 1 ? 'message' : `message ${count}`, read(!whole));
  }
}

function packetPlan(
  bytes: Uint8Array,
  location: PayloadLocation,
  specs: RpcSpecs,
  context: MessageContext,
): DocumentPlan {
  const { headers, offset, length, missing } = location;
  const payload = payloadOf(bytes, location);
  const trailer = bytes.length - offset - length;
  const cut = missing > 0 ? 'the packet is cut short' : 'the rest is in later packets';
  const readWhole = readerFor(payload, specs, context);
  const readCut = readerFor(payload, specs, { cut, ...context });
  const read = (isCut: boolean): PartsReader => (isCut ? readCut : readWhole);
  const readRecords: PartsReader = (parts) => readSegment(parts, read);

  const readPacket: PartsReader = (parts) => {
    for (const [i, { name, length: size, description }] of headers.entries()) {
      const repeats = headers.slice(0, i).filter((outer) => outer.name === name).length;
      const caption = { note: description, typeLabel: `${name} header` };
      parts.raw(repeats ? `${name} ${repeats + 1}` : name, size, caption);
    }
    if (!isMarked(payload)) parts.group('message', read(missing > 0), { length: length + missing });
    else if (trailer) parts.group('payload', readRecords, { length });
    else readRecords(parts);
    if (trailer) parts.raw('trailer', trailer, { role: 'padding', typeLabel: 'padding or FCS' });
  };
  const fixHeader = (edited: Uint8Array, supplied: number): Uint8Array =>
    refitPacket(bytes, location, edited.subarray(offset, edited.length - trailer), supplied);
  return { kind: 'parts', title: 'Packet', read: readPacket, options: { fixHeader } };
}

export function plan(bytes: Uint8Array, specs: RpcSpecs, context: MessageContext): DocumentPlan {
  const location = packetAround(bytes);
  if (location) return packetPlan(bytes, location, specs, context);
  const read = readerFor(bytes, specs, context);
  if (!isMarked(bytes)) return { kind: 'parts', title: TITLE, read };
  const [, second] = messagesIn(bytes);
  return second && readEnvelope(second)
    ? { kind: 'records', title: 'RPC messages', read }
    : { kind: 'record', title: TITLE, read };
}

export function rankProcedures(bytes: Uint8Array, specs: RpcSpecs): ProcedureGuess[] {
  const payload = withoutPacket(bytes);
  const calls = callsIn(payload);
  for (const message of messagesIn(payload)) {
    const envelope = readEnvelope(message);
    if (envelope?.kind !== 'reply' || calls.has(envelope.xid)) continue;
    const { type, content } = bodyOf(message, envelope, specs, {});
    if (!type && content.length > 0) return rankResults(content, specs);
  }
  return [];
}
