import type { Procedure, Schema } from '@xdray/codec';
import { didYouMean } from '@xdray/codec/text';
import { loadProtocol, MESSAGE_PROTOCOL, type ProcedureId } from '@xdray/protocols';
import { UsageError } from './failure.ts';

/** The user's own programs come before the built-in ones. */
export async function messageSchemas(own: Schema | undefined): Promise<Schema[]> {
  const builtIn = (await loadProtocol(MESSAGE_PROTOCOL.id)).builtIn();
  return own ? [own, builtIn] : [builtIn];
}

export const procedureNumbers = ({ program, version, procedure }: ProcedureId): string =>
  `${program}.${version}.${procedure}`;

/** All procedures by their numbers; of two with the same, that of the earlier schema. */
export function proceduresIn(
  schemas: readonly Schema[],
): Map<string, Procedure & { readonly id: ProcedureId }> {
  const entries = schemas.toReversed().flatMap(({ programs }) =>
    programs.flatMap(({ number: program, versions }) =>
      versions.flatMap(({ number: version, procedures }) =>
        procedures.flatMap((definition) => {
          const { number: procedure } = definition;
          if (program === undefined || version === undefined || procedure === undefined) return [];
          const id = { program, version, procedure };
          return [[procedureNumbers(id), { ...definition, id }] as const];
        }),
      ),
    ),
  );
  return new Map(entries);
}

/** By its name in the spec, or as `program.version.procedure`. */
export function lookUpProcedure(wanted: string, schemas: readonly Schema[]): ProcedureId {
  const all = proceduresIn(schemas);
  const found = [...all].filter(
    ([numbers, { name }]) => numbers === wanted || name.toLowerCase() === wanted.toLowerCase(),
  );
  if (found.length === 1) return found[0]![1].id;
  if (found.length > 1) {
    const details = found.map(([numbers]) => `--procedure ${numbers}`);
    throw new UsageError(`several procedures are named ${wanted}; give its numbers`, { details });
  }
  const names = [...all.values()].map(({ name }) => name);
  throw new UsageError(`no program has a procedure "${wanted}"${didYouMean(wanted, names)}`, {
    details: ['"xdray guess" lists the procedures that fit a reply'],
  });
}
