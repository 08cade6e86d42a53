/** The names without the leading words that they all share: `ACCESS3_READ` becomes `READ`. */
export function shortNames(names: readonly string[]): string[] {
  const [first = ''] = names;
  let prefix = first.slice(0, first.lastIndexOf('_') + 1);
  while (prefix && !names.every((name) => name.startsWith(prefix) && name !== prefix))
    prefix = prefix.slice(0, prefix.slice(0, -1).lastIndexOf('_') + 1);
  return names.map((name) => name.slice(prefix.length));
}
