import type { ProtocolModule } from '../protocol.ts';
import { files } from './built-in.ts';
import { lens } from './lens/lens.ts';
import { plan, rankProcedures } from './message/plan.ts';
import { shortfall } from './message/shortfall.ts';

export const nfsModule: ProtocolModule = {
  files,
  lens,
  messages: { plan, rankProcedures, shortfall },
};

export { builtInSchema } from './built-in.ts';
export * from './list/index.ts';
export { listMessages, type ListOptions } from './list/list-messages.ts';
export { jsonLine } from './list/print.ts';
export { MessageTable } from './list/table.ts';
