export { findFixes, type Fix } from './fixes.ts';
export type { JsonDialect, MessageContext, Origin, ProcedureId, ProtocolId } from './protocol.ts';
export { loadProtocol, PROTOCOLS } from './protocols.ts';
export { describeFit, searchRanking } from './ranking.ts';
export { findRemedies, type Circumstances, type Remedy } from './remedies.ts';
export { rankAgainst, settle, type Verdict } from './settle.ts';
export {
  builtInToolkit,
  dialectIn,
  findType,
  messageSchemas,
  requireType,
  toolkitFor,
  type Toolkit,
} from './toolkit.ts';
export { tryBuiltIns, understand, type Question, type Understanding } from './understand.ts';
export { FRAMINGS, openView, rankProcedures, type Framing, type View } from './view.ts';
