import { compileSpec, type Schema, type SpecFile } from '@xdray/codec';

const schemas = new WeakMap<readonly SpecFile[], Schema>();

/** The schema of a built-in spec, shared by all who ask. */
export function compileOnce(files: readonly SpecFile[]): Schema {
  if (!schemas.has(files)) schemas.set(files, compileSpec(files).schema);
  return schemas.get(files)!;
}
