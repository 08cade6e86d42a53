import type { ProtocolModule } from '../protocol.ts';
import { plan, rankProcedures } from '../rpc/message/plan.ts';
import { shortfall } from '../rpc/message/shortfall.ts';
import type { ProgramFamily } from '../rpc/specs.ts';
import { builtInSchema, files } from './built-in.ts';
import { factsOf } from './facts.ts';
import { lens } from './lens/lens.ts';
import { aliasOf, likelihood, PROGRAM_NAMES } from './programs.ts';

export const family: ProgramFamily = {
  builtIn: builtInSchema,
  lens,
  programNames: PROGRAM_NAMES,
  aliasOf,
  likelihood,
  factsOf,
};

export const nfsModule: ProtocolModule = {
  files,
  lens,
  messages: {
    plan: (bytes, schemas, context) => plan(bytes, { schemas, family }, context),
    rankProcedures: (bytes, schemas) => rankProcedures(bytes, { schemas, family }),
    shortfall: (bytes, schemas, context) => shortfall(bytes, { schemas, family }, context),
  },
};
