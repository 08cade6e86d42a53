import type { Schema, XdrType } from '@xdray/codec';
import { rankTypes } from '@xdray/codec/guess';
import type { ProcedureGuess } from '../../protocol.ts';
import { findProcedure, NFS_PROGRAM, proceduresOf, type KnownProcedure } from './procedures.ts';

/** Failures of many procedures look alike, so ties go to those that are sent, and fail, the most. */
const LIKELIEST = ['COMPOUND', 'LOOKUP', 'GETATTR', 'ACCESS', 'READ', 'WRITE', 'CREATE', 'REMOVE'];
const USERS_OWN = 2;
const CURRENT_NFS = 0.3;

const resultTypes = new WeakMap<Schema, XdrType[]>();

function resultTypesOf(schema: Schema): XdrType[] {
  if (!resultTypes.has(schema)) {
    const types = proceduresOf(schema).map(({ definition }) => definition.result);
    resultTypes.set(schema, [...new Set(types)]);
  }
  return resultTypes.get(schema)!;
}

function likelihood({ id, procedureLabel }: KnownProcedure): number {
  if (id.program !== NFS_PROGRAM || id.version < 3) return 0;
  const place = LIKELIEST.indexOf(procedureLabel);
  return CURRENT_NFS + (place < 0 ? 0 : (LIKELIEST.length - place) / 100);
}

/** The procedures whose result the bytes could be or begin, best first. */
export function rankResults(results: Uint8Array, schemas: readonly Schema[]): ProcedureGuess[] {
  const scored = schemas.flatMap((schema, i) => {
    const guesses = rankTypes(resultTypesOf(schema), [results]);
    const byType = new Map(guesses.map((guess) => [guess.type, guess]));
    return proceduresOf(schema).flatMap((known) => {
      const { fit, evidence } = byType.get(known.definition.result)!;
      if (fit === 'fails' || fit === 'left-over' || findProcedure(schemas, known.id) !== known)
        return [];
      const score = evidence + likelihood(known) + (i < schemas.length - 1 ? USERS_OWN : 0);
      return [{ known, exact: fit === 'exact', score }];
    });
  });
  return scored
    .sort((a, b) => Number(b.exact) - Number(a.exact) || b.score - a.score)
    .map(({ known: { id, programLabel, procedureLabel }, exact }) => ({
      ...id,
      label: `${programLabel} ${procedureLabel}`,
      exact,
    }));
}
