import type { ProtocolModule } from '../protocol.ts';
import { plan, rankProcedures } from '../rpc/message/plan.ts';
import { shortfall } from '../rpc/message/shortfall.ts';
import type { ProgramFamily } from '../rpc/specs.ts';
import { builtInSchema, files } from './built-in.ts';
import { lens } from './lens/lens.ts';
import { aliasOf, isOneWay, isOptional, likelihood, PROGRAM_NAMES } from './programs.ts';
import { factsOf } from './read/facts.ts';
import { visitParts } from './read/packed-values.ts';
import { NfsReport } from './report/nfs-report.ts';
import { NfsTracker } from './state/tracker.ts';

export const family: ProgramFamily = {
  builtIn: builtInSchema,
  lens,
  programNames: PROGRAM_NAMES,
  aliasOf,
  likelihood,
  factsOf,
  visitParts,
  // A Linux server's handles.
  treeOnlyParts: { linux: 'knfsd_fh' },
  isOneWay,
  isOptional,
  tracker: (findings) => new NfsTracker(findings && new NfsReport(findings)),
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
