import { partnersOf } from './partners.ts';
import type { MessageRow } from './row.ts';

export interface ProcedureStatistics {
  readonly programLabel: string;
  /** A COMPOUND counts under its main operation: "COMPOUND OPEN". */
  readonly procedureLabel: string;
  /** Calls, without their retransmissions. */
  readonly count: number;
  readonly errors: number;
  readonly unanswered: number;
  /** In seconds; null when no call was answered. */
  readonly latency: { min: number; median: number; mean: number; max: number } | null;
}

const purposeOf = ({ procedureLabel, operations, op }: MessageRow): string =>
  operations.length > 0 ? `${procedureLabel} ${op}` : procedureLabel;

function spreadOf(latencies: number[]): ProcedureStatistics['latency'] {
  const { length } = latencies;
  if (length === 0) return null;
  const sorted = Float64Array.from(latencies).sort();
  return {
    min: sorted[0]!,
    median: (sorted[(length - 1) >> 1]! + sorted[length >> 1]!) / 2,
    mean: sorted.reduce((sum, latency) => sum + latency) / length,
    max: sorted[length - 1]!,
  };
}

/** Takes all rows, in the order of their `index`. The most frequent procedure comes first. */
export function statisticsOf(rows: readonly MessageRow[]): ProcedureStatistics[] {
  const partners = partnersOf(rows);
  const groups = new Map<string, { purpose: string; calls: MessageRow[] }>();
  for (const row of rows) {
    if (row.kind !== 'call' || row.retransmission) continue;
    const purpose = purposeOf(row);
    const key = `${row.programLabel} ${purpose}`;
    if (!groups.has(key)) groups.set(key, { purpose, calls: [] });
    groups.get(key)!.calls.push(row);
  }
  return Array.from(groups.values(), ({ purpose, calls }) => {
    const replies = calls.flatMap(({ index }) => rows[partners[index]!] ?? []);
    return {
      programLabel: calls[0]!.programLabel,
      procedureLabel: purpose,
      count: calls.length,
      errors: replies.filter(({ status }) => status?.isError).length,
      unanswered: calls.filter(({ index, expectsReply }) => expectsReply && partners[index] === -1)
        .length,
      latency: spreadOf(replies.flatMap(({ latency }) => latency ?? [])),
    };
  }).sort((a, b) => b.count - a.count);
}
