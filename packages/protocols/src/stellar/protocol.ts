import type { Protocol } from '../protocol.ts';
import { isWasm } from '@xdray/input';
import { joinEvents } from './event-values.ts';

// Enough for any one of Stellar's files to be known when it is loaded with those it needs.
const TELLTALE_TYPES = ['TransactionEnvelope', 'SCVal', 'SCSpecEntry', 'SCPEnvelope', 'SignerKey'];

export const stellar: Protocol = {
  id: 'stellar',
  title: 'Stellar',
  describes: (schema) => TELLTALE_TYPES.some((name) => schema.findType(name)),
  joinValues: joinEvents,
  isAttachment: isWasm,
  dialectId: 'sep51',
  outcomeKeys: ['result_xdr', 'resultXdr', 'errorResultXdr', 'error_result_xdr'],
  load: async () => (await import('./index.ts')).stellarModule,
};
