import type { XdrType } from '@xdray/codec';
import files from 'virtual:stellar-spec';
import { compileOnce } from '../compile-once.ts';

/** For rules that need a type which the value at hand does not lead to. */
export function builtInType(name: string): XdrType {
  return compileOnce('stellar', files).type(name);
}
