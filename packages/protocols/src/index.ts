export { findFixes, type Fix } from './fixes.ts';
export type {
  JsonDialect,
  MessageContext,
  Origin,
  ProcedureGuess,
  ProcedureId,
  ProtocolId,
} from './protocol.ts';
export { loadProtocol, PROTOCOLS, type LoadedProtocol } from './protocols.ts';
export { rankAgainst, settle, type Settled, type Verdict } from './settle.ts';
export {
  builtInToolkit,
  choosableTypes,
  findType,
  messageSchemas,
  requireType,
  toolkitFor,
  type Toolkit,
} from './toolkit.ts';
export { tryBuiltIns, understand, type Question, type Understanding } from './understand.ts';
export { FRAMINGS, openView, rankProcedures, type Framing, type View } from './view.ts';
export { describeFit, searchRanking } from './ranking.ts';
