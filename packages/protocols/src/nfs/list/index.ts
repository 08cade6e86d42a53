// What a screen needs to show rows. Nothing here loads the specs or the scanner.
export { handleKey } from '../handles.ts';
export { failureIn } from './failure.ts';
export { handleNamer } from './handle-names.ts';
export { filterRows, partnersOf, sortByLatency, type RowFilter } from './query.ts';
export { contextOf, latencyText, peerText, type MessageRow } from './row.ts';
export { statisticsOf, type ProcedureStatistics } from './statistics.ts';
