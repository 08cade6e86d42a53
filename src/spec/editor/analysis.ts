import { analyseSpec, type AnalysedSpec } from '@xdray/codec/workbench';
import { remembering } from '../../state/derived.ts';
import { shownAnalysis } from '../../state/spec.ts';
import { getState, useStore, type OwnSpec, type State } from '../../state/store.ts';

let analysed = getState().spec;
useStore.subscribe((state, before) => {
  if (state.analysis !== before.analysis) analysed = state.spec;
});

/** The store's analysis waits for a pause in typing, and until then has the places of older text. */
export const isAnalysisBehind = ({ toolkit, spec }: State): boolean =>
  !toolkit.builtIn && spec.files !== analysed.files;

const analyseAhead = remembering(({ files, defines }: OwnSpec) => analyseSpec(files, { defines }));

/** The analysis of the text as it stands. It may have to compile, so ask only when it is needed. */
export function presentAnalysis(): AnalysedSpec {
  const state = getState();
  return isAnalysisBehind(state) ? analyseAhead(state.spec) : shownAnalysis(state);
}
