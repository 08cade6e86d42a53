import { safeJson } from '@xdray/codec/values';
import { nodeJson } from '@xdray/document';
import type { RpcSpecs } from '../specs.ts';
import { bodyRowOf } from './body-row.ts';
import { openRow } from './open-row.ts';
import { peerText, type MessageRow } from './row.ts';

/** `body` is null when there is none or it is encrypted, and hex when its type is unknown. */
export function rpcJsonLine(row: MessageRow, bytes: Uint8Array, specs: RpcSpecs): string {
  const { frame, xid, kind, program, version, procedure, summary, problems } = row;
  const { time, latency, status, operations, names } = row;
  const head = safeJson({
    ...{ frame, xid, kind, program, version, procedure, summary, problems },
    ...{ time, source: peerText(row.source), destination: peerText(row.destination), latency },
    ...{ status: status?.name ?? null, operations, names },
  });
  const root = openRow(row, bytes, specs).root!;
  const body = bodyRowOf(root, kind === 'call' ? 'arguments' : 'results');
  const isSealed = body?.kind === 'value' && body.is('rpc_gss_priv_data');
  return `${head.slice(0, -1)},"body":${body && !isSealed ? nodeJson(body) : 'null'}}`;
}
