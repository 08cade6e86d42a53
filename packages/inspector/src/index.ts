// xdray without a screen. The page and the command are shells over this.
export {
  activateSpec,
  builtInSpec,
  dialectIn,
  findType,
  messagesOf,
  requireType,
  type ActiveSpec,
} from './active-spec.ts';
export { sectionsOf } from './attachments.ts';
export { readContent, withReadings, type Content } from './content.ts';
export type { Confidence } from './detect/confidence.ts';
export { detect, type Detection, type DetectOptions } from './detect/detect.ts';
export { describeFit, rankAgainst, searchRanking } from './detect/ranking.ts';
export { readDialectJson } from './dialect-json.ts';
export { fieldNameOf, filterOf } from './filter/from-node.ts';
export { FilterError } from './filter/tokens.ts';
export { mistakesAgainst } from './fixes/against.ts';
export { findFixes, findNamedFix } from './fixes/find-fixes.ts';
export { FIX_NAMES, type Fix, type FixName } from './fixes/fix.ts';
export { suggestFixes, type FixOptions } from './fixes/suggest.ts';
export { FormatError, NewerFormatError } from './formats/errors.ts';
export { readWorkspace, writeWorkspace } from './formats/file.ts';
export { LONGEST_LINK, readLink, writeLink } from './formats/link.ts';
export { parseStoredWork, printStoredWork } from './formats/record-text.ts';
export { readStoredWork, Recorder, type StoredWork, type WorkRecord } from './formats/record.ts';
export { MOST_RECENT, overflowOf, readShelf, type ShelfItem } from './formats/shelf.ts';
export { createInspector } from './inspector.ts';
export {
  cellText,
  clockText,
  COLUMNS,
  statusNote,
  usefulColumns,
  type ColumnName,
} from './list/columns.ts';
export { originOf, valuesIn } from './list/embedded.ts';
export type { Item, OpenItem } from './list/item.ts';
export { exportList, listPrinter, type ListExport, type ListFormat } from './list/print.ts';
export { compileQuery, fieldText, runQuery, type CompiledQuery, type Query } from './list/query.ts';
export { catalogOf } from './list/catalog-of.ts';
export { scanCaptureRows, withFlows } from './list/scan-capture.ts';
export { scanItems } from './list/scan-items.ts';
export {
  hasOwnFlows,
  viewOfRow,
  type CaptureSource,
  type ItemSource,
  type ScanOutcome,
} from './list/source.ts';
export { narrowFilter, timelineOf } from './list/timeline.ts';
export { decodeValues, listedValue, type DecodedValue, type ListedValue } from './list/values.ts';
export { detectOptions } from './model/detection.ts';
export { Cancelled, inlineJobs, messageOf, type Jobs, type Notice } from './model/host.ts';
export type { ListControls, ListState } from './model/list-state.ts';
export type { NamedFile } from './model/open-files.ts';
export {
  bytesText,
  isDecodedAs,
  hasPieces,
  isEdited,
  isSmall,
  isSpecStale,
  listKindOf,
  memoizeLast,
  selectedNode,
  selectedRange,
  shownAnalysis,
  shownFiles,
  subjectOf,
  treeRowsOf,
  wordsOf,
} from './model/selectors.ts';
export { diagnosticsOf, dialectOf } from './model/spec-selectors.ts';
export { newWorkId, NO_BYTES, type OwnSpec, type State } from './model/state.ts';
export { workOf, type Work } from './model/work.ts';
export {
  detectPortable,
  detectRemotely,
  packActiveSpec,
  readPortableSpec,
  unpackActiveSpec,
  type PortableSpec,
} from './portable.ts';
export { isVisibleSpec } from './spec-names.ts';
export { completeReport, reporterFor, type ReportedValue } from './report/make-report.ts';
export { filterOfFinding, reportJson, reportLines } from './report/print.ts';
export {
  FRAMING_TITLES,
  FRAMINGS,
  isMessage,
  openView,
  rankProcedures,
  type Framing,
  type Subject,
  type View,
} from './view.ts';
export {
  headedEncoder,
  messageEncoder,
  messageTypes,
  type MessageEncoder,
} from './encode-message.ts';
export { holdsHintPlace } from './model/write-hint.ts';
export {
  FLOW_FRAMINGS,
  flowTitle,
  framingsFor,
  readingText,
  typesText,
  type FlowChoice,
  type FlowFraming,
  type FlowId,
  type FlowSummary,
  type FoundFlows,
} from './flows/flow.ts';
export { LONGEST_TITLE, readExerciseLink, writeExerciseLink } from './formats/exercise.ts';
export { readProgress, withProgress } from './formats/progress.ts';
export { exerciseOf, exerciseSeries, exerciseValue } from './practice/exercise.ts';
export { openSeries, topicSeries, type Series } from './practice/series.ts';
