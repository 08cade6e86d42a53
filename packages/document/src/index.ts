// Bytes as an editable tree: nodes, lenses, edits, find, compare and export.
export {
  compareDocuments,
  compareWith,
  type Comparison,
  type Difference,
  type Side,
} from './compare/compare.ts';
export { draftsOf } from './edit/draft.ts';
export { planEdit, refitted, type Edit } from './edit/edit.ts';
export { optionsOf } from './edit/options.ts';
export { resembles } from './edit/resemblance.ts';
export { lengthPrefixOf, staleHeaderWarning } from './edit/skipped-header.ts';
export {
  applyChanges,
  applyToCopy,
  concatBytes,
  invertChanges,
  landed,
  markChanges,
  sizeChange,
  wordBytes,
  type Change,
  type Landed,
} from './edit/splice.ts';
export { exportAs, type ExportFormat } from './export/export.ts';
export { bytesFromJson, jsonScope, type JsonDialect, type JsonFault } from './export/json.ts';
export { findRows } from './find.ts';
export { ByteRows, type ByteRow } from './tree/byte-rows.ts';
export type { Check, CheckPace } from './tree/check.ts';
export { compactText, showsCase } from './tree/compact.ts';
export {
  commentsOfRow,
  friendlyForm,
  hexPreview,
  placeOfRow,
  plainText,
  quoteBytes,
  rowText,
  rowType,
  scalarText,
  selectionText,
  type RowText,
} from './tree/describe.ts';
export { XdrDocument, type DocumentPlan, type Edited } from './tree/document.ts';
export { bodyIn, identityOf, type Identity } from './tree/identity.ts';
export type { FriendlyForm, Lens } from './tree/lens.ts';
export { mainValue, rowDeclaredAt } from './tree/locate.ts';
export { failureOf, mainPartOf, reportsFailure } from './tree/main-part.ts';
export { itemsOf, nodeJson, openedJson, soleValue } from './tree/node-json.ts';
export type { TreeNode } from './tree/node.ts';
export {
  NONE_OPEN,
  openRowsAt,
  revealing,
  revealingInside,
  unfoldBelow,
  withItemsMoved,
  withOpenRows,
  type OpenRows,
} from './tree/open-rows.ts';
export { Parts, type PartsReader } from './tree/parts.ts';
export { looksRecordMarked, readRecord, recordBody, type Mark } from './tree/record-marks.ts';
export { addRecord } from './tree/record.ts';
export { isStream } from './tree/series.ts';
export type { Range } from './tree/source.ts';
export { traverse } from './tree/traverse.ts';
export { TreeRows, type TreeRow } from './tree/tree-rows.ts';
export { ValueNode } from './tree/value-node.ts';
export { wideValuesIn } from './tree/wide-values.ts';
export { Words, type Role, type Word } from './tree/words.ts';
export { DATE_RANGE, dateText, readDate } from './dates.ts';
export { encodeParts, type EncodedParts } from './export/encode-parts.ts';
export { hintsInFile, hintWarnings } from './hints/check-hints.ts';
export { FORMS as SHOWN_FORMS } from './hints/forms.ts';
export { hasHeldValues, hintLens } from './hints/hint-lens.ts';
export { hasHints } from './hints/read-hints.ts';
export { HINTS, isHintName } from './hints/syntax.ts';
export { measureMessage, rankMessages, weighMessages } from './hints/weigh.ts';
export { withHoldsHint } from './hints/write-hint.ts';
export type { MessageIdentity, MessageRule } from './tree/message-rule.ts';
export { addMessage, headIn, ruleFor } from './tree/message.ts';
