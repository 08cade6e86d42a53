import type { Envelope } from '../message/envelope.ts';
import type { Body } from '../message/body.ts';
import { headerType } from '../message/outline.ts';
import type { PartVisitor, RpcSpecs } from '../specs.ts';

/** Visits the layouts of a header and of its credentials. False if only a tree tells what they hold. */
export function visitHeader(
  bytes: Uint8Array,
  envelope: Envelope,
  specs: RpcSpecs,
  visitor: PartVisitor,
): boolean {
  const type = headerType(bytes, envelope, specs);
  const header = { name: 'header', type, start: 0, end: envelope.end! };
  return specs.family.visitParts(header, bytes, specs.schemas, visitor);
}

/** As `visitHeader`, for plain arguments or results and all that is packed in them. */
export function visitBody(
  bytes: Uint8Array,
  envelope: Envelope,
  { name, type }: Body,
  specs: RpcSpecs,
  visitor: PartVisitor,
): boolean {
  if (!type) return true;
  const body = { name, type, start: envelope.end!, end: bytes.length };
  return specs.family.visitParts(body, bytes, specs.schemas, visitor);
}
