/** A field's name or an item's index. */
export type PathSegment = string | number;

/** The way from the root to a node. It leaves out the root type's name. */
export type Path = readonly PathSegment[];

/** Writes a path as code would: `route.stops[2].name`. */
export function formatPath(path: Path): string {
  let text = '';
  for (const segment of path) {
    if (typeof segment === 'number') text += `[${segment}]`;
    else text += text ? `.${segment}` : segment;
  }
  return text;
}

export function startsWithPath(path: Path, prefix: Path): boolean {
  return prefix.length <= path.length && prefix.every((segment, i) => segment === path[i]);
}

export function samePath(a: Path, b: Path): boolean {
  return a.length === b.length && startsWithPath(a, b);
}
