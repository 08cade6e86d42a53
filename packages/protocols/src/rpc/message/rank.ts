import type { Schema, XdrType } from '@xdray/codec';
import { rankTypes } from '@xdray/codec/guess';
import type { ProcedureGuess } from '../../protocol.ts';
import type { ProgramFamily, RpcSpecs } from '../specs.ts';
import { findProcedure, proceduresOf } from './procedures.ts';

// In bits of evidence, as a family's likelihood is.
const USERS_OWN = 6;

const resultTypes = new WeakMap<Schema, XdrType[]>();

function resultTypesOf(schema: Schema, family: ProgramFamily): XdrType[] {
  if (!resultTypes.has(schema)) {
    const types = proceduresOf(schema, family).map(({ definition }) => definition.result);
    resultTypes.set(schema, [...new Set(types)]);
  }
  return resultTypes.get(schema)!;
}

/** The procedures whose result the bytes could be or begin, best first. */
export function rankResults(results: Uint8Array, specs: RpcSpecs): ProcedureGuess[] {
  const { schemas, family } = specs;
  const scored = schemas.flatMap((schema, i) => {
    const guesses = rankTypes(resultTypesOf(schema, family), [results]);
    const byType = new Map(guesses.map((guess) => [guess.type, guess]));
    return proceduresOf(schema, family).flatMap((known) => {
      const { fit, evidence } = byType.get(known.definition.result)!;
      if (fit === 'fails' || fit === 'left-over' || findProcedure(specs, known.id) !== known)
        return [];
      const likelihood = family.likelihood(known.id, known.procedureLabel);
      const score = evidence + likelihood + (i < schemas.length - 1 ? USERS_OWN : 0);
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
