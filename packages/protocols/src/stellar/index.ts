import files from 'virtual:stellar-spec';
import type { ProtocolModule } from '../protocol.ts';
import { preference, typesFor } from './guessing.ts';
import { findType, otherNames } from './names.ts';

export const stellarModule: ProtocolModule = {
  files,
  lens: {},
  findType,
  otherNames,
  typesFor,
  preference,
};
