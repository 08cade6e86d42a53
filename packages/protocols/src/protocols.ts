import type { Schema } from '@xdray/codec';
import { compileOnce } from './compile-once.ts';
import { nfs } from './nfs/protocol.ts';
import type { MessageFormat, Protocol, ProtocolId, ProtocolModule } from './protocol.ts';
import { stellar } from './stellar/protocol.ts';

/** A new protocol is a folder and an entry here. */
export const PROTOCOLS: readonly Protocol[] = [stellar, nfs];

export interface LoadedProtocol extends Protocol, ProtocolModule {
  /** The built-in spec, compiled when first asked for. */
  builtIn(): Schema;
}

const loading = new Map<ProtocolId, Promise<LoadedProtocol>>();

async function load(id: ProtocolId): Promise<LoadedProtocol> {
  const protocol = PROTOCOLS.find((candidate) => candidate.id === id)!;
  try {
    const module = await protocol.load();

    return { ...protocol, ...module, builtIn: () => compileOnce(id, module.files) };
  } catch (error) {
    // A download that failed may work next time.
    loading.delete(id);
    throw error;
  }
}

export function loadProtocol(id: ProtocolId): Promise<LoadedProtocol> {
  if (!loading.has(id)) loading.set(id, load(id));
  return loading.get(id)!;
}

/** The protocol that reads a message when none is named, as for a capture. */
export const MESSAGE_PROTOCOL = PROTOCOLS.find(
  (protocol): protocol is Protocol & { messageFormat: MessageFormat } => !!protocol.messageFormat,
)!;
