import type { Path, PathSegment } from '@xdray/codec';
import { friendlyForm } from './describe.ts';
import { ask } from './lens.ts';
import type { TreeNode } from './node.ts';

/** The unfolded children of an unfolded row, each with its own. It goes by path, so it outlasts edits. */
export type OpenRows = ReadonlyMap<PathSegment, OpenRows>;

export const NONE_OPEN: OpenRows = new Map();

export function openRowsAt(open: OpenRows, path: Path): OpenRows | undefined {
  return path.reduce<OpenRows | undefined>((level, segment) => level?.get(segment), open);
}

/** Unfolds the rows down to `path` and gives the last `inside`; with undefined, folds that one. */
export function withOpenRows(open: OpenRows, path: Path, inside: OpenRows | undefined): OpenRows {
  const levels = [open];
  for (const segment of path) levels.push(levels.at(-1)!.get(segment) ?? NONE_OPEN);
  const rebuild = (below: OpenRows | undefined, segment: PathSegment, i: number): OpenRows => {
    const level = new Map(levels[i]);
    if (below) level.set(segment, below);
    else level.delete(segment);
    return level;
  };
  return path.reduceRight(rebuild, inside) ?? NONE_OPEN;
}

/** Unfolds just what is needed to show the row at `path`. */
export function revealing(open: OpenRows, path: Path): OpenRows {
  const above = path.slice(0, -1);
  return openRowsAt(open, above) ? open : withOpenRows(open, above, NONE_OPEN);
}

/** Keeps items unfolded when they move. `moved` gives an item's new index, or undefined if it is gone. */
export function withItemsMoved(
  open: OpenRows,
  array: Path,
  moved: (index: number) => number | undefined,
): OpenRows {
  const items = new Map<PathSegment, OpenRows>();
  for (const [index, inside] of openRowsAt(open, array) ?? []) {
    const now = typeof index === 'number' ? moved(index) : undefined;
    if (now !== undefined) items.set(now, inside);
  }
  return withOpenRows(open, array, items);
}

/** Unfolds what is needed to show a node and its children. */
export function revealingInside(open: OpenRows, node: TreeNode): OpenRows {
  const { path } = node;
  if (node.childCount === 0 || openRowsAt(open, path)) return revealing(open, path);
  return withOpenRows(open, path, unfoldBelow(node));
}

const USEFUL_ROWS = 80;
const MOST_ROWS = 20_000;

/**
 * Unfolds level by level while the rows stay few, so that siblings look alike. Lenses have their
 * say, unless `everything` is asked for.
 */
export function unfoldBelow(top: TreeNode, everything = false): OpenRows {
  const result = new Map<PathSegment, OpenRows>();
  const budget = everything ? MOST_ROWS : USEFUL_ROWS;
  let rows = top.childCount;
  let level = [{ node: top, open: result }];
  while (level.length > 0 && rows <= (everything ? MOST_ROWS : 10 * USEFUL_ROWS)) {
    const candidates = level.flatMap(({ node, open }) =>
      [...node.children()].flatMap((child) => {
        if (child.childCount === 0) return [];
        const wish = everything
          ? undefined
          : ask(child.shared.lenses, (lens) => lens.startsOpen?.(child));
        const isSaid = !everything && wish === undefined && friendlyForm(child) !== undefined;
        return wish === false || isSaid ? [] : [{ child, open, wish }];
      }),
    );
    const fits = rows + candidates.reduce((sum, { child }) => sum + child.childCount, 0) <= budget;
    level = [];
    for (const { child, open, wish } of candidates) {
      if (!fits && !wish && !(everything && rows + child.childCount <= budget)) continue;
      const inside = new Map<PathSegment, OpenRows>();
      open.set(child.segment, inside);
      level.push({ node: child, open: inside });
      rows += child.childCount;
    }
  }
  return result;
}
