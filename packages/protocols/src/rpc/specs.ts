import type { Schema, XdrType } from '@xdray/codec';
import type { FlatLayout } from '@xdray/codec/layout';
import type { Lens } from '@xdray/document';
import type { ProcedureId } from '../protocol.ts';
import type { Facts, Quota } from './facts.ts';

/** What a family of programs, such as NFS and its helpers, adds to bare ONC RPC. */
export interface ProgramFamily {
  /** Its specs, with rpc.x among them. */
  readonly builtIn: () => Schema;
  readonly lens: Lens;
  readonly programNames: ReadonlyMap<number, string>;
  /** The procedure that stands for one whose program number is chosen at run time. */
  aliasOf(id: ProcedureId, isProgramKnown: boolean): ProcedureId | undefined;
  /** From 0 to 1: breaks ties between procedures whose results look alike. */
  likelihood(id: ProcedureId, procedureLabel: string): number;
  factsOf(layout: FlatLayout, schemas: readonly Schema[], root?: number, quota?: Quota): Facts;
}

/** All that messages are read with. */
export interface RpcSpecs {
  /** Searched in order: the user's first, the built-in one last. */
  readonly schemas: readonly Schema[];
  readonly family: ProgramFamily;
}

/** The first definition of a name, falling back on the built-in one. */
export function firstType(
  schemas: readonly Schema[],
  builtIn: () => Schema,
  name: string,
): XdrType | undefined {
  for (const schema of schemas) {
    const type = schema.findType(name);
    if (type) return type;
  }
  return builtIn().findType(name);
}
