import { compileSpec, type Schema, type SpecFile } from '@xdray/codec';
import { restoreSpec } from '@xdray/codec/spec';
import type { ProtocolId } from './protocol.ts';
import { storedSpecs } from './stored-specs.ts';

const schemas = new Map<ProtocolId, Schema>();

/** The schema of a built-in spec, shared by all who ask. */
export function compileOnce(id: ProtocolId, files: readonly SpecFile[]): Schema {
  if (!schemas.has(id)) {
    const stored = storedSpecs.read?.(id);
    schemas.set(id, stored ? restoreSpec(files, stored) : compileSpec(files).schema);
  }
  return schemas.get(id)!;
}
