// Apart from the other selectors, since these need the hints and the protocols.
import type { AnalysedSpec } from '@xdray/codec/spec';
import { hintWarnings, type JsonDialect } from '@xdray/document';
import { dialectIn } from '../active-spec.ts';
import { memoizeLast } from './selectors.ts';
import type { State } from './state.ts';

/** What the compiler found in the spec, and the hints that have no effect. */
export const diagnosticsOf = memoizeLast(({ diagnostics, schema }: AnalysedSpec) => [
  ...diagnostics,
  ...hintWarnings(schema),
]);

export const dialectOf = ({ activeSpec }: State): JsonDialect | undefined => dialectIn(activeSpec);
