import { bodyOf } from '../message/body.ts';
import { readEnvelope } from '../message/envelope.ts';
import { headerType } from '../message/outline.ts';
import type { FlatVisitor, RpcSpecs } from '../specs.ts';
import { contextOf, type MessageRow } from './row.ts';

/** The parts that a header's tree can have, with the names of their types. */
const HEADER_PARTS = { header: 'rpc_msg', sys: 'authsys_parms', gss: 'rpc_gss_cred_t' };

/**
 * Shows a visitor the values of a message as flat layouts, which is several times as quick as its
 * tree. False if the message is faulty or unusual, and only its tree tells what it holds.
 */
export function visitFlat(
  row: MessageRow,
  bytes: Uint8Array,
  specs: RpcSpecs,
  visitor: FlatVisitor,
): boolean {
  const { schemas, family } = specs;
  const envelope = readEnvelope(bytes);
  if (envelope?.end === undefined || row.cut || row.problems.length > 0) return false;
  const { type, protection, name, content } = bodyOf(bytes, envelope, specs, contextOf(row));
  if (protection !== 'plain') return false;
  if (visitor.wants(HEADER_PARTS)) {
    const header = { name: 'header', type: headerType(bytes, envelope, specs) };
    if (!family.visitFlat(header, bytes.subarray(0, envelope.end), schemas, visitor)) return false;
  }
  return !type || family.visitFlat({ name, type }, content, schemas, visitor);
}
