// What a protocol offers, and the list of protocols.
export { EXAMPLES } from './examples.ts';
export type {
  MessageContext,
  MessageFraming,
  MessageReader,
  Origin,
  ProcedureGuess,
  ProcedureId,
  ProtocolId,
  Shortfall,
} from './protocol.ts';
export { loadProtocol, MESSAGE_PROTOCOL, PROTOCOLS, type LoadedProtocol } from './protocols.ts';
export type { ReportInput } from './report-input.ts';
export type { Evidence, Finding, Report, ReportTable, RichText, Span, TableRow } from './report.ts';
export { choosableTypes, findSpecType, specLenses } from './spec-lenses.ts';
export { storedSpecs } from './stored-specs.ts';
