import type { ColumnName, Item } from '@xdray/inspector';

/** A column's least width in pixels, and its share of the room that is left. */
type Width = readonly [least: number, share: number];

const WIDTHS: Partial<Record<ColumnName, Width>> = {
  frame: [46, 0],
  '#': [46, 0],
  time: [90, 0],
  client: [116, 0],
  server: [116, 0],
  program: [76, 0],
  latency: [68, 0],
  sender: [48, 0],
  '#summary': [150, 8],
  '#type': [110, 1.5],
};
const OTHER_WIDTH: Width = [110, 3];
const GAP = 12;
const CHARACTER = 7.3;
// Beside an operation's name stand an arrow, and how many more operations there are.
const AROUND_OPERATION = 6;
/** In a narrow list these go, the first one first. */
const DROPPED: readonly ColumnName[] = [
  'server',
  'program',
  'client',
  'sender',
  '#type',
  'time',
  '#details',
  'latency',
];

/** In characters. An operation and a status are what people look for, so they are shown whole. */
export function longestNames(items: readonly Item[]) {
  const longest = { op: 'Operation'.length, status: 'retransmitted'.length };
  for (const { op, type, status } of items) {
    longest.op = Math.max(longest.op, (op || type || '').length + AROUND_OPERATION);
    longest.status = Math.max(longest.status, status?.name.length ?? 0);
  }
  return longest;
}

/** The columns that fit, and their CSS tracks. */
export function fitColumns(
  room: number,
  all: readonly ColumnName[],
  fieldCount: number,
  longest: ReturnType<typeof longestNames>,
) {
  const whole = (length: number): Width => [Math.min(Math.ceil(length * CHARACTER), room / 4), 0];
  const widths = { ...WIDTHS, op: whole(longest.op), status: whole(longest.status) };
  const widthsOf = (names: readonly ColumnName[]): Width[] => [
    ...names.map((name) => widths[name] ?? OTHER_WIDTH),
    ...Array<Width>(fieldCount).fill(OTHER_WIDTH),
  ];
  const needs = (names: readonly ColumnName[]): number =>
    widthsOf(names).reduce((sum, [least]) => sum + least + GAP, 0);
  const names = DROPPED.reduce(
    (kept, name) => (needs(kept) > room ? kept.filter((one) => one !== name) : kept),
    all,
  );
  const tracks = widthsOf(names).map(([least, share]) =>
    share ? `minmax(0, ${share}fr)` : `${least}px`,
  );
  return { names, tracks };
}
