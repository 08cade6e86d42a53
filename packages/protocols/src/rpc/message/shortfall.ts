import { layOut, missingBytes } from '@xdray/codec/layout';
import { readRecord } from '@xdray/document';
import type { MessageContext, Shortfall } from '../../protocol.ts';
import type { RpcSpecs } from '../specs.ts';
import { bodyOf } from './body.ts';
import { readEnvelope } from './envelope.ts';
import { isMarked, packetAround, withoutPacket } from './locate.ts';
import { headerType } from './outline.ts';

const MARK_SIZE = 4;

/** What the marks promise beyond the end of the bytes. */
function missingFromRecords(bytes: Uint8Array): number {
  let record = readRecord(bytes, 0, bytes.length);
  let start = 0;
  while (record.whole && record.end < bytes.length)
    record = readRecord(bytes, (start = record.end), bytes.length);
  if (record.whole) return 0;
  const final = record.fragments.at(-1);
  const promisedEnd = final ? final.start + final.length : start;
  // Zeros in place of a mark end a record early, and that is no cut.
  return Math.max(promisedEnd + (final?.last ? 0 : MARK_SIZE) - bytes.length, 0);
}

/** The layout of the header if the bytes end in it, else that of the body if its type is known. */
function lastLayout(bytes: Uint8Array, specs: RpcSpecs, context: MessageContext) {
  const envelope = readEnvelope(bytes);
  if (envelope?.end === undefined)
    return layOut(headerType(bytes, envelope, specs), bytes, undefined);
  const body = bodyOf(bytes, envelope, specs, context);
  const type = body.wrapper ?? body.type;
  return type && layOut(type, bytes, { start: envelope.end });
}

export function shortfall(bytes: Uint8Array, specs: RpcSpecs, context: MessageContext): Shortfall {
  const inPacket = packetAround(bytes)?.missing;
  const payload = withoutPacket(bytes);
  if (isMarked(payload)) return { missing: Math.max(missingFromRecords(payload), inPacket ?? 0) };
  if (inPacket !== undefined) return { missing: inPacket };
  const layout = lastLayout(bytes, specs, context);
  if (!layout?.walk.faults) return { missing: 0 };
  return { missing: missingBytes(layout), layout: context.cut ? undefined : layout };
}
