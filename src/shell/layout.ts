import type { State } from '@xdray/inspector';

/**
 * - `list`: a wide list and the report above, the value below.
 * - `side`: the report, or a response's few values, beside the tree.
 * - `plain`: the value alone.
 */
export type Layout = 'list' | 'side' | 'plain';

export const layoutOf = (state: State): Layout => (state.capture ? 'list' : 'plain');

/** With the user's own spec and no list or report, there is room for what teaches. */
export const isSpacious = (state: State): boolean => !state.builtIn && layoutOf(state) === 'plain';
