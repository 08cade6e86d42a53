// Lists the messages of a capture. `own` is the user's schema, searched before the built-in one.
import type { CaptureFile } from '@xdray/capture';
import type { Schema } from '@xdray/codec';
import { hasHints } from '@xdray/document';
import { family } from './nfs/index.ts';
import { FlatValues, type FlatVisitor } from './rpc/list/flat-values.ts';
import { listRpcMessages, type ListOptions, type OwnFlows } from './rpc/list/list-messages.ts';
import { openRow } from './rpc/list/open-row.ts';
import type { MessageRow } from './rpc/list/row.ts';
import type { RpcSpecs } from './rpc/specs.ts';

export { rereadMessages, type MessageIndex } from './rpc/list/message-index.ts';
export { MessageTable } from './rpc/list/table.ts';
export type { FindingSet } from './findings/finding-set.ts';
export { FlowReport } from './findings/flow-report.ts';
export { rpcTraffic as builtInTraffic } from './rpc/scan/scan-rpc.ts';
export type { ListOptions, OwnFlows };

/** Cached: readers use the array of schemas as a WeakMap key. */
const known = new WeakMap<Schema, RpcSpecs>();

function specsWith(own = family.builtIn()): RpcSpecs {
  if (!known.has(own)) known.set(own, { schemas: [...new Set([own, family.builtIn()])], family });
  return known.get(own)!;
}

export const listMessages = (
  file: Blob | CaptureFile,
  own: Schema | undefined,
  options: ListOptions,
) => listRpcMessages(file, specsWith(own), options);

/** Reads the values of messages as `onRow` gives them. */
export function rowReader(own: Schema) {
  const specs = specsWith(own);
  const flat = hasHints(own) ? undefined : new FlatValues(specs);
  return {
    tree: (row: MessageRow, bytes: Uint8Array) => openRow(row, bytes, specs).root,
    /** The same values with no tree. False where only the tree can tell, as it is hints that open some. */
    visitFlat: (row: MessageRow, bytes: Uint8Array, visitor: FlatVisitor) =>
      flat?.visit(row, bytes, visitor) ?? false,
  };
}

export type RowReader = ReturnType<typeof rowReader>;
