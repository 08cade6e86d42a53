/** How little an operation says of a COMPOUND's purpose. Any other says the most. */
const SUPPORTING = new Map(
  [
    // These often only lead to the file that a later operation is about, or come along with it.
    ['LOOKUP', 'LOOKUPP', 'VERIFY', 'NVERIFY', 'LAYOUTRETURN', 'LAYOUTSTATS', 'GET_DIR_DELEGATION'],
    ['ACCESS'],
    ['GETATTR'],
    ['GETFH'],
    ['PUTFH', 'PUTROOTFH', 'PUTPUBFH', 'SAVEFH', 'RESTOREFH'],
    ['SEQUENCE', 'CB_SEQUENCE'],
  ].flatMap((names, i) => names.map((name) => [name, i + 1] as const)),
);

/** The operation that matters: the first of those that say the most, or the last LOOKUP of a walk. */
export function mainAmong<T>(
  operations: readonly T[],
  nameOf: (operation: T) => string,
): T | undefined {
  if (operations.length < 2) return operations[0];
  let main: T | undefined;
  let least = Infinity;
  for (const operation of operations) {
    const name = nameOf(operation);
    const rank = SUPPORTING.get(name) ?? 0;
    if (rank > least || (rank === least && name !== 'LOOKUP')) continue;
    main = operation;
    least = rank;
  }
  return main;
}
