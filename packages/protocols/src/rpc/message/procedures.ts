import type { Procedure, Schema } from '@xdray/codec';
import type { ProcedureId } from '../../protocol.ts';
import { shortNames } from '../short-names.ts';
import type { ProgramFamily, RpcSpecs } from '../specs.ts';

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

function catalogueOf(schema: Schema, { programNames }: ProgramFamily): Catalogue {
  let catalogue = catalogues.get(schema);
  if (catalogue) return catalogue;
  catalogues.set(schema, (catalogue = { all: [], programs: new Map() }));
  for (const { name, number: program, versions } of schema.programs) {
    for (const { number: version, procedures } of versions) {
      if (program === undefined || version === undefined) continue;
      const programLabel = `${programNames.get(program) ?? name} v${version}`;
      const names = procedures.map((procedure) => procedure.name);
      // The names in a user's own program stay as they wrote them.
      const labels = programNames.has(program) ? shortNames(names) : names;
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

export const proceduresOf = (schema: Schema, family: ProgramFamily): readonly KnownProcedure[] =>
  catalogueOf(schema, family).all;

export function findProcedure(specs: RpcSpecs, id: ProcedureId): KnownProcedure | undefined {
  for (const schema of specs.schemas) {
    const { programs } = catalogueOf(schema, specs.family);
    const known = programs.get(id.program)?.get(id.version)?.get(id.procedure);
    if (known) return known;
  }
  const name = programName(specs.schemas, specs.family.programNames, id.program);
  const alias = specs.family.aliasOf(id, name !== undefined);
  return alias && findProcedure(specs, alias);
}

export function programName(
  schemas: readonly Schema[],
  names: ReadonlyMap<number, string>,
  program: number,
): string | undefined {
  return (
    names.get(program) ??
    schemas.flatMap(({ programs }) => programs).find(({ number }) => number === program)?.name
  );
}

/** For a procedure that no spec has. By convention, procedure 0 of every program is a ping. */
export function fallbackLabels({ schemas, family }: RpcSpecs, id: ProcedureId): Labels {
  const name = programName(schemas, family.programNames, id.program);
  return {
    programLabel: `${name ?? `program ${id.program}`} v${id.version}`,
    procedureLabel: id.procedure === 0 ? 'NULL' : `procedure ${id.procedure}`,
  };
}
