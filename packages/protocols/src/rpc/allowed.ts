import { Op, readWord, type FlatLayout } from '@xdray/codec/layout';

const [GSS_INIT, GSS_CONTINUE_INIT] = [1, 2];

/**
 * Whether RPC allows a value that its enum lacks. The list of flavors is open (RFC 5531), and a
 * request for a GSS context leaves the service undefined (RFC 2203).
 */
export function isAllowed(layout: FlatLayout, node: number): boolean {
  const { op, shape } = layout.entryOf(node);
  if (op !== Op.enum || !layout.isWhole(node)) return false;
  if (shape.name !== 'rpc_gss_service_t') return shape.name === 'auth_flavor';
  // The credential's procedure lies two words before it.
  const procedure = node > 0 ? readWord(layout.bytes, layout.startOf(node) - 8) : 0;
  return procedure === GSS_INIT || procedure === GSS_CONTINUE_INIT;
}
