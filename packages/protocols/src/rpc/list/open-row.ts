import { XdrDocument } from '@xdray/document';
import type { RpcMessage } from '../scan/rpc-message.ts';
import { messageReader } from '../message/read-message.ts';
import type { RpcSpecs } from '../specs.ts';
import { contextOf } from './row.ts';
import { specLenses } from '../../spec-lenses.ts';

/** The tree of a message as the scan delivers it, without record marks. Nothing is guessed. */
export function openRow(message: RpcMessage, bytes: Uint8Array, specs: RpcSpecs): XdrDocument {
  const read = messageReader({ specs, contextFor: () => contextOf(message), guess: false });
  return new XdrDocument(
    bytes,
    { kind: 'parts', title: 'message', read },
    { lenses: [...specLenses(specs.schemas[0]!), specs.family.lens] },
  );
}
