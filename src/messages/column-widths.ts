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
  op: [110, 2],
  '#summary': [150, 8],
  '#type': [110, 1.5],
};
const OTHER_WIDTH: Width = [110, 3];
const GAP = 12;
const CHARACTER = 7.3;
const SHORTEST_STATUS = 'retransmitted'.length;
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

export const longestStatus = (items: readonly Item[]): number =>
  items.reduce((most, { status }) => Math.max(most, status?.name.length ?? 0), SHORTEST_STATUS);

/** The columns that fit, and their CSS tracks. A status is what people look for, so it is shown whole. */
export function fitColumns(
  room: number,
  all: readonly ColumnName[],
  fieldCount: number,
  statusLength: number,
) {
  const status: Width = [Math.min(Math.ceil(statusLength * CHARACTER), room / 5), 0];
  const widthsOf = (names: readonly ColumnName[]): Width[] => [
    ...names.map((name) => (name === 'status' ? status : (WIDTHS[name] ?? OTHER_WIDTH))),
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
