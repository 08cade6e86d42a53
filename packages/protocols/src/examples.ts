import type { ProtocolId } from './protocol.ts';
import { STELLAR_EXAMPLES } from './stellar/examples.ts';

/** Text to paste, for the Examples menu. */
export const EXAMPLES: readonly { title: string; protocol: ProtocolId; text: string }[] =
  STELLAR_EXAMPLES.map(({ title, text, base64 }) => ({
    title,
    protocol: 'stellar',
    text: text ?? base64,
  }));
