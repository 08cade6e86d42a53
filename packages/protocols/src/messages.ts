// What a screen needs to show rows. Nothing here loads the specs or the scanner.
export { trackedKey, type TrackedKey } from './nfs/keys.ts';
export { messageBody } from './rpc/list/body-row.ts';
export { partnersOf } from './rpc/list/partners.ts';
export { identifyMessage } from './rpc/message/identify.ts';
export {
  contextOf,
  isEncrypted,
  latencyText,
  peerText,
  rowProblems,
  type CaptureRow,
  type FlowRow,
  type MessageRow,
} from './rpc/list/row.ts';
export { statisticsOf, type ProcedureStatistics } from './rpc/list/statistics.ts';
export type { FlatVisitor } from './rpc/list/flat-values.ts';
export { indexMessages } from './rpc/list/message-index.ts';
