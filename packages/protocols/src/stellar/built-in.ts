import { compileSpec, type Schema, type XdrType } from '@xdray/codec/workbench';
import files from 'virtual:stellar-spec';

let schema: Schema | undefined;

/** For rules that need a type which the value at hand does not lead to. */
export function builtInType(name: string): XdrType {
  return (schema ??= compileSpec(files).schema).type(name);
}
