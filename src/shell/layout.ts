import { listKindOf, type State } from '@xdray/inspector';

/**
 * - `list`: a wide list and the report above, the value below.
 * - `side`: the report, or a response's few values, beside the tree.
 * - `plain`: the value alone.
 */
export type Layout = 'list' | 'side' | 'plain';

const FEW_VALUES = 8;

export function layoutOf(state: State): Layout {
  const kind = listKindOf(state);
  if (!kind) return state.report ? 'side' : 'plain';
  const { embedded, outcome } = state.input;
  const isResponse = embedded.length <= FEW_VALUES || outcome !== undefined;
  return kind === 'values' && isResponse ? 'side' : 'list';
}

/** With the user's own spec and no list or report, there is room for what teaches. */
export const isSpacious = (state: State): boolean => !state.builtIn && layoutOf(state) === 'plain';
