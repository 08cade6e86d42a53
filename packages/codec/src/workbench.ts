// What the page, the command and the protocols need beyond the published library.
// It is resolved only inside this repository, so it can change freely.
export {
  commentsOfRow,
  friendlyForm,
  hexPreview,
  placeOfRow,
  plainText,
  quoteBytes,
  rowText,
  rowType,
  type RowText,
} from './document/describe.ts';
export type { Check, CheckPace } from './document/check.ts';
export { XdrDocument, type Plan } from './document/document.ts';
export type { FriendlyForm, Lens } from './document/lens.ts';
export { mainValue, rowDeclaredAt } from './document/locate.ts';
export { itemsOf, nodeJson, soleValue } from './document/node-json.ts';
export type { TreeNode } from './document/node.ts';
export {
  NONE_OPEN,
  openRowsAt,
  revealing,
  unfoldBelow,
  withItemsMoved,
  withOpenRows,
  type OpenRows,
} from './document/open-rows.ts';
export type { Parts, Reading } from './document/parts.ts';
export { looksRecordMarked, readRecord, recordBody } from './document/record-marks.ts';
export type { Range } from './document/source.ts';
export { TreeRows } from './document/tree-rows.ts';
export type { ValueNode } from './document/value-node.ts';
export { Words, type Word } from './document/words.ts';
export { draftsOf } from './edit/draft.ts';
export { planEdit, type Edit } from './edit/edit.ts';
export { optionsOf } from './edit/options.ts';
export { resembles } from './edit/resemblance.ts';
export {
  applyChanges,
  concatBytes,
  invertChanges,
  markChanges,
  sizeChange,
  type Change,
} from './edit/splice.ts';
export { badValue } from './error.ts';
export { rankTypes, type Guess } from './guess/rank.ts';
export * from './index.ts';
export { completionsAt, type Completion } from './language/completion.ts';
export { hoverAt } from './language/hover.ts';
export { lineAt } from './language/source-lines.ts';
export { nameAt, outline, referencesAt, type Point } from './language/symbols.ts';
export type { Entry } from './layout/entry.ts';
export { layOut, type FlatLayout } from './layout/layout.ts';
export { missingBytes } from './layout/missing-bytes.ts';
export { readWord } from './layout/nodes.ts';
export { Op } from './layout/ops.ts';
export { compiled, type Table } from './layout/table.ts';
export { LIMITS, LIMIT_TEXT } from './limits.ts';
export { formatPath, samePath, startsWithPath } from './path.ts';
export { selectorLabel, typeLabel, typeName } from './schema/labels.ts';
export { armFor, armsOf, memberFor, namesOf, reachableTypes, shapeOf } from './schema/shape.ts';
export * from './schema/types.ts';
export {
  analyseSpec,
  analysisOf,
  readSpec,
  type AnalysedSpec,
  type SpecData,
} from './spec/analysis.ts';
export { sourceOf, type SpecSource } from './spec/compile.ts';
export { KEYWORDS } from './spec/token.ts';
export { diagramSvg } from './teach/diagram-file.ts';
export { drawDiagram, type SvgElement } from './teach/diagram-svg.ts';
export { diagramText } from './teach/diagram-text.ts';
export { diagramOf, type Diagram } from './teach/diagram.ts';
export { explainEdit } from './teach/explain-edit.ts';
export { explain, explainUnread, type Statement } from './teach/explain.ts';
export type { Sentence } from './teach/sentence.ts';
export { stepAt, type Step } from './teach/steps.ts';
export { escapeBytes, escapeText } from './text/escape.ts';
export { byteToHex, bytesToHex, formatOffset, hexToBytes } from './text/hex.ts';
export { parseOffset } from './text/offset.ts';
export { didYouMean } from './text/suggest.ts';
export { decodeUtf8, encodeUtf8 } from './text/utf8.ts';
export { formatCount, listChoices, plural, shorten } from './text/wording.ts';
export { buildValue } from './values/build-value.ts';
export { defaultBytes } from './values/defaults.ts';
export { writeLeaf } from './values/encode-leaf.ts';
export { safeJson } from './values/json-text.ts';
export { checkLength, mismatch } from './values/refusals.ts';
export { collectBytes, type ByteWriter } from './values/writer.ts';
