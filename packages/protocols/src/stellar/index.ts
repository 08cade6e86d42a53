import files from 'virtual:stellar-spec';
import type { ProtocolModule } from '../protocol.ts';
import { lensWith } from './contracts/lens.ts';
import { contractSections } from './contracts/wasm.ts';
import { preference, typesFor } from './guessing.ts';
import { findType, otherNames } from './names.ts';
import { encodeSep51 } from './sep51/encode.ts';
import { printSep51 } from './sep51/print.ts';

export const stellarModule: ProtocolModule = {
  files,
  lens: lensWith([]),
  lensWith,
  sectionsOf: contractSections,
  attachmentTypes: ['SCSpecEntry'],
  loadReporter: () => import('./report/index.ts'),
  findType,
  otherNames,
  typesFor,
  preference,
  dialect: { id: 'sep51', title: 'XDR-JSON (SEP-51)', print: printSep51, encode: encodeSep51 },
};
