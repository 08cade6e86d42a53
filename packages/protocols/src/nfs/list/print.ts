import { nodeJson, safeJson, type Schema } from '@xdray/codec/workbench';
import { openRow } from './open-row.ts';
import { latencyText, peerText, type MessageRow } from './row.ts';

/** A negative width aligns to the left. */
const COLUMNS: readonly [title: string, width: number, text: (row: MessageRow) => string][] = [
  ['Frame', 7, ({ frame }) => String(frame)],
  ['Time', 11, ({ elapsed }) => elapsed.toFixed(6)],
  ['Source', -21, ({ source }) => peerText(source)],
  ['Destination', -21, ({ destination }) => peerText(destination)],
  ['Xid', -10, ({ xid }) => `0x${xid.toString(16).padStart(8, '0')}`],
  ['Latency', 10, ({ latency }) => latencyText(latency)],
  ['Message', 0, messageText],
];

function messageText({ kind, summary, subject, retransmission }: MessageRow): string {
  const about = kind === 'reply' && subject ? ` (for ${subject})` : '';
  return summary + about + (retransmission ? ' (retransmission)' : '');
}

const line = (cell: (column: (typeof COLUMNS)[number]) => string): string =>
  COLUMNS.map((column) => {
    const [, width] = column;
    return width < 0 ? cell(column).padEnd(-width) : cell(column).padStart(width);
  }).join('  ');

export const TABLE_HEADING = line(([title]) => title);

export const tableLine = (row: MessageRow): string => line(([, , text]) => text(row));

/** `body` is null when there is none or it is encrypted, and hex when its type is unknown. */
export function jsonLine(row: MessageRow, bytes: Uint8Array, schemas: readonly Schema[]): string {
  const { frame, xid, kind, program, version, procedure, summary, problems } = row;
  const { time, latency, status, operations, names } = row;
  const head = safeJson({
    ...{ frame, xid, kind, program, version, procedure, summary, problems },
    ...{ time, source: peerText(row.source), destination: peerText(row.destination), latency },
    ...{ status: status?.name ?? null, operations, names },
  });
  const root = openRow(row, bytes, schemas).root!;
  const holder = root.get('signed', 'databody_integ') ?? root;
  const body = holder.child(kind === 'call' ? 'arguments' : 'results');
  const isSealed = body?.kind === 'value' && body.is('rpc_gss_priv_data');
  return `${head.slice(0, -1)},"body":${body && !isSealed ? nodeJson(body) : 'null'}}`;
}
