import { analyseSpec, sourceOf, type AnalysedSpec } from '@xdray/codec/spec';
import { memoizeLast, shownAnalysis, type OwnSpec, type State } from '@xdray/inspector';
import { getState } from '../../state/store.ts';
import { isLongSpec } from '../../workers/jobs.ts';

/** The store's analysis waits for a pause in typing, and until then has the places of older text. */
export const isAnalysisBehind = ({ activeSpec, spec, analysis }: State): boolean =>
  !activeSpec.builtIn && spec.files !== sourceOf(analysis.schema).files;

const analyseAhead = memoizeLast(({ files, defines }: OwnSpec) => analyseSpec(files, { defines }));

/**
 * The analysis of the text as it stands. It may have to compile, so ask only when it is needed.
 * A long spec makes do with the latest there is.
 */
export function presentAnalysis(): AnalysedSpec {
  const state = getState();
  const compilesAhead = isAnalysisBehind(state) && !isLongSpec(state.spec.files);
  return compilesAhead ? analyseAhead(state.spec) : shownAnalysis(state);
}
