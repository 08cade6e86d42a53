// What a protocol offers, and the list of protocols.
export type {
  MessageContext,
  MessageReader,
  Origin,
  ProcedureGuess,
  ProcedureId,
  ProtocolId,
  Shortfall,
} from './protocol.ts';
export { loadProtocol, PROTOCOLS, type LoadedProtocol } from './protocols.ts';
