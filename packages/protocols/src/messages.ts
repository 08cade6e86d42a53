// What a screen needs to show rows. Nothing here loads the specs or the scanner.
export { handleKey, trackedKey, type TrackedKey } from './nfs/keys.ts';
export { failureIn } from './nfs/failure.ts';
export { filterRows, partnersOf, sortByLatency, type RowFilter } from './rpc/list/query.ts';
export { contextOf, latencyText, peerText, type MessageRow } from './rpc/list/row.ts';
export { statisticsOf, type ProcedureStatistics } from './rpc/list/statistics.ts';
