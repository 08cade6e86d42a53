import type { RpcMessage } from '@xdray/capture';
import type { Schema } from '@xdray/codec';
import { XdrDocument } from '@xdray/document';
import { lens } from '../lens/lens.ts';
import { messageReading } from '../message/read-message.ts';
import { contextOf } from './row.ts';

/** The tree of a message as the scan delivers it, without record marks. Nothing is guessed. */
export function openRow(
  message: RpcMessage,
  bytes: Uint8Array,
  schemas: readonly Schema[],
): XdrDocument {
  const read = messageReading({ schemas, contextFor: () => contextOf(message), guess: false });
  return new XdrDocument(bytes, { kind: 'parts', title: 'message', read }, { lenses: [lens] });
}
