import type { Protocol } from '../protocol.ts';

// Enough for any one of Stellar's files to be known when it is loaded with those it needs.
const TELLTALE_TYPES = ['TransactionEnvelope', 'SCVal', 'SCSpecEntry', 'SCPEnvelope', 'SignerKey'];

export const stellar: Protocol = {
  id: 'stellar',
  title: 'Stellar',
  describes: (schema) => TELLTALE_TYPES.some((name) => schema.findType(name)),
  hasSignatures: true,
  dialectId: 'sep51',
  outcomeKeys: ['result_xdr', 'resultXdr', 'errorResultXdr'],
  load: async () => (await import('./index.ts')).stellarModule,
};
