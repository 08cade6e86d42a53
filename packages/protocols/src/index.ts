export { FIX_NAMES, type Fix, type FixName } from './fixes/fix.ts';
export type { JsonDialect, MessageContext, Origin, ProcedureId, ProtocolId } from './protocol.ts';
export { loadProtocol, PROTOCOLS } from './protocols.ts';
export { describeFit, rankAgainst, searchRanking } from './ranking.ts';
export { findRemedies, type Circumstances, type Remedy } from './remedies.ts';
export { settle } from './settle.ts';
export {
  builtInToolkit,
  dialectIn,
  findType,
  messagesOf,
  requireType,
  toolkitFor,
  type Toolkit,
} from './toolkit.ts';
export {
  understand,
  type Question,
  type QuestionWithSpec,
  type Understanding,
} from './understand.ts';
export type { Verdict } from './verdict.ts';
export { FRAMINGS, openView, rankProcedures, type Framing, type View } from './view.ts';
