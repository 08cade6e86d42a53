import type { ProtocolId } from './protocol.ts';

/**
 * Gives what `storeSpec` made of a built-in spec in this build. The command sets it. The page does
 * not, since it needs the spec's text anyway and would download both.
 */
export const storedSpecs: { read?: (id: ProtocolId) => string } = {};
