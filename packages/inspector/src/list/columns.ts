// What a list knows of an item beside the fields of its tree.
import { isEncrypted, latencyText, peerText } from '@xdray/protocols/messages';
import type { Item } from './item.ts';

export type ColumnValue = number | string | boolean;

export interface Column {
  readonly title: string;
  /**
   * How a filter compares it. All but text ignore case. A member is an enum's, with its prefix; a
   * label is a name from the spec without it.
   */
  readonly kind: 'number' | 'seconds' | 'time' | 'name' | 'member' | 'label' | 'text' | 'bool';
  /** For `--fields`, CSV and sorting. Absent when the column does not apply to the item. */
  value(item: Item): ColumnValue | null | undefined;
  /** All that a filter may match, when that is more than the value. */
  operands?(item: Item): readonly (ColumnValue | null | undefined)[];
  /** For the screen, when that is not the value. */
  text?(item: Item): string;
  /** Whether a spec's field of the same name comes first, in an item that is no call or reply. */
  readonly yieldsToField?: boolean;
}

function peerColumn(title: string, isClient: boolean): Column {
  const peerOf = (item: Item) =>
    (item.sender ? item.sender === 'server' : item.kind === 'reply') === isClient
      ? item.destination
      : item.source;
  return {
    title,
    kind: 'name',
    value: (item) => peerOf(item) && peerText(peerOf(item)!),
    operands(item) {
      const peer = peerOf(item);
      return peer ? [peer.address, peerText(peer), peer.port] : [];
    },
  };
}

const twoDigits = (number: number): string => String(number).padStart(2, '0');

/** The local time of day, to the millisecond. */
export function clockText(seconds: number): string {
  const date = new Date(Math.floor(seconds * 1000));
  const clock = [date.getHours(), date.getMinutes(), date.getSeconds()].map(twoDigits).join(':');
  return `${clock}.${String(date.getMilliseconds()).padStart(3, '0')}`;
}

const COLUMN_TABLE = {
  frame: { title: 'Frame', kind: 'number', value: ({ frame }) => frame },
  time: {
    title: 'Time',
    kind: 'time',
    value: ({ time }) => time,
    text: ({ time }) => (time === undefined ? '' : clockText(time)),
  },
  xid: {
    title: 'Xid',
    kind: 'number',
    value: ({ xid }) => xid,
    text: ({ xid }) => (typeof xid === 'number' ? `0x${xid.toString(16).padStart(8, '0')}` : ''),
  },
  kind: { title: 'Kind', kind: 'name', value: ({ kind }) => kind, yieldsToField: true },
  client: peerColumn('Client', true),
  server: peerColumn('Server', false),
  sender: { title: 'From', kind: 'name', value: ({ sender }) => sender, yieldsToField: true },
  program: {
    title: 'Program',
    kind: 'name',
    value: ({ program }) => program,
    operands: ({ program, programLabel: label }) => [program, label, label?.replace(/ v\d+$/, '')],
    text: ({ programLabel = '' }) => programLabel,
  },
  version: { title: 'Version', kind: 'number', value: ({ version }) => version },
  procedure: {
    title: 'Procedure',
    kind: 'label',
    value: ({ procedure }) => procedure,
    operands: ({ procedure, procedureLabel }) => [procedure, procedureLabel],
    text: ({ procedureLabel = '' }) => procedureLabel,
  },
  op: {
    title: 'Operation',
    kind: 'label',
    value: ({ op }) => op,
    operands: ({ op, operations = [] }) => (operations.length > 0 ? operations : [op]),
    yieldsToField: true,
  },
  main_op: { title: 'Main operation', kind: 'label', value: ({ op }) => op },
  status: {
    title: 'Status',
    kind: 'member',
    value: ({ status }) => status?.name,
    operands: ({ status }) => [status?.name, status?.code, status?.shortName],
    yieldsToField: true,
  },
  path: { title: 'File', kind: 'text', value: ({ path }) => path },
  latency: {
    title: 'Latency',
    kind: 'seconds',
    value: ({ latency }) => latency,
    text: ({ latency = null }) => latencyText(latency),
  },
  error: {
    title: 'Error',
    kind: 'bool',
    value: ({ status }) => status?.isError ?? false,
    yieldsToField: true,
  },
  // These are shown, sorted and exported. Their names are too common to take from the specs.
  '#': { title: '#', kind: 'number', value: ({ index }) => index },
  '#offset': { title: 'Offset', kind: 'number', value: ({ offset }) => offset },
  '#key': { title: 'Key', kind: 'text', value: ({ key }) => key },
  '#type': { title: 'Type', kind: 'name', value: ({ type }) => type },
  '#details': { title: 'Details', kind: 'text', value: ({ details }) => details },
  '#summary': { title: 'Summary', kind: 'text', value: ({ summary }) => summary },
} satisfies Record<string, Column>;

export type ColumnName = keyof typeof COLUMN_TABLE;

export const COLUMNS: ReadonlyMap<string, Column> = new Map(Object.entries(COLUMN_TABLE));

export function cellText(column: Column, item: Item): string {
  return column.text?.(item) ?? String(column.value(item) ?? '');
}

/** What the Status column says of an item that has no status. `partners` is absent while reading. */
export function statusNote(item: Item, partners: Int32Array | undefined) {
  const warning =
    (item.retransmission && 'retransmitted') ||
    (item.expectsReply && partners?.[item.index] === -1 && 'no reply') ||
    (item.cut && 'cut short');
  if (warning) return { text: warning, isWarning: true };
  return isEncrypted(item) ? { text: 'encrypted', isWarning: false } : undefined;
}

/** In their order on the screen. Those in the second group are hidden when all rows agree. */
const SHOWN: readonly ColumnName[] = [
  ...([
    'frame',
    '#',
    '#key',
    'time',
    'client',
    'server',
    'sender',
    'program',
    'op',
    '#type',
  ] as const),
  ...(['path', '#details', '#summary', 'status', 'latency'] as const),
];
const HIDDEN_IF_CONSTANT: readonly ColumnName[] = [
  'client',
  'server',
  'sender',
  'program',
  '#type',
];

/** The columns that say something about these items. */
export function usefulColumns(items: readonly Item[], partners?: Int32Array): ColumnName[] {
  const has = (name: ColumnName): boolean =>
    items.some(
      (item) =>
        cellText(COLUMN_TABLE[name], item) !== '' ||
        (name === 'status' && statusNote(item, partners)),
    );
  const varies = (name: ColumnName): boolean => {
    const column: Column = COLUMN_TABLE[name];
    // A client takes a new port for each program, which is no news.
    const textOf = (item: Item) =>
      name === 'client' || name === 'server' ? column.operands!(item)[0] : cellText(column, item);
    const first = items[0] && textOf(items[0]);
    return items.some((item) => textOf(item) !== first);
  };
  const hasOperations = has('op');
  const isReplaced: Partial<Record<ColumnName, boolean>> = {
    '#': has('frame') || has('#key'),
    sender: items.every(({ kind }) => kind !== 'message'),
    '#type': hasOperations,
    '#summary': hasOperations,
  };
  return SHOWN.filter(
    (name) => !isReplaced[name] && (HIDDEN_IF_CONSTANT.includes(name) ? varies(name) : has(name)),
  );
}
