import type { Procedure, Schema } from '@xdray/codec';
import type { ProcedureId } from '../../protocol.ts';
import { shortNames } from '../short-names.ts';

export const NFS_PROGRAM = 100003;
const NFS_CALLBACK = 0x4000_0000;
const AFTER_TRANSIENT = 0x6000_0000;

const PROGRAM_NAMES: ReadonlyMap<number, string> = new Map([
  [100000, 'portmap'],
  [NFS_PROGRAM, 'NFS'],
  [100005, 'MOUNT'],
  [100011, 'rquota'],
  [100021, 'NLM'],
  [100024, 'NSM'],
  [100227, 'NFSACL'],
  [NFS_CALLBACK, 'NFS callback'],
]);

export interface Labels {
  /** With its version: "NFS v3". */
  readonly programLabel: string;
  readonly procedureLabel: string;
}

export interface KnownProcedure extends Labels {
  readonly id: ProcedureId;
  readonly definition: Procedure;
}

interface Catalogue {
  readonly all: KnownProcedure[];
  /** By program, version and procedure. */
  readonly programs: Map<number, Map<number, Map<number, KnownProcedure>>>;
}

const catalogues = new WeakMap<Schema, Catalogue>();

function inner<T>(outer: Map<number, Map<number, T>>, key: number): Map<number, T> {
  if (!outer.has(key)) outer.set(key, new Map());
  return outer.get(key)!;
}

function catalogueOf(schema: Schema): Catalogue {
  let catalogue = catalogues.get(schema);
  if (catalogue) return catalogue;
  catalogues.set(schema, (catalogue = { all: [], programs: new Map() }));
  for (const { name, number: program, versions } of schema.programs) {
    for (const { number: version, procedures } of versions) {
      if (program === undefined || version === undefined) continue;
      const programLabel = `${PROGRAM_NAMES.get(program) ?? name} v${version}`;
      const names = procedures.map((procedure) => procedure.name);
      // The names in a user's own program stay as they wrote them.
      const labels = PROGRAM_NAMES.has(program) ? shortNames(names) : names;
      for (const [i, definition] of procedures.entries()) {
        if (definition.number === undefined) continue;
        const id = { program, version, procedure: definition.number };
        const known = { id, definition, programLabel, procedureLabel: labels[i]! };
        catalogue.all.push(known);
        inner(inner(catalogue.programs, program), version).set(id.procedure, known);
      }
    }
  }
  return catalogue;
}

export const proceduresOf = (schema: Schema): readonly KnownProcedure[] => catalogueOf(schema).all;

export function findProcedure(
  schemas: readonly Schema[],
  { program, version, procedure }: ProcedureId,
): KnownProcedure | undefined {
  for (const schema of schemas) {
    const known = catalogueOf(schema).programs.get(program)?.get(version)?.get(procedure);
    if (known) return known;
  }
  // A client picks its callback program from the transient range, and calls it version 1 or 4.
  const isTransient = program >= NFS_CALLBACK && program < AFTER_TRANSIENT;
  const isAlias = version === 4 || (version === 1 && program !== NFS_CALLBACK);
  const isFree = program === NFS_CALLBACK || !programName(schemas, program);
  return isTransient && isAlias && isFree
    ? findProcedure(schemas, { program: NFS_CALLBACK, version: 1, procedure })
    : undefined;
}

export function programName(schemas: readonly Schema[], program: number): string | undefined {
  return (
    PROGRAM_NAMES.get(program) ??
    schemas.flatMap(({ programs }) => programs).find(({ number }) => number === program)?.name
  );
}

/** For a procedure that no spec has. By convention, procedure 0 of every program is a ping. */
export function fallbackLabels(schemas: readonly Schema[], id: ProcedureId): Labels {
  return {
    programLabel: `${programName(schemas, id.program) ?? `program ${id.program}`} v${id.version}`,
    procedureLabel: id.procedure === 0 ? 'NULL' : `procedure ${id.procedure}`,
  };
}
