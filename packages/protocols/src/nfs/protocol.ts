import type { Protocol } from '../protocol.ts';
import { holdsRpc, mayOnlySeemAMessage } from '../rpc/message/locate.ts';

const TELLING_TYPES = ['rpc_msg', 'authsys_parms', 'fattr3', 'fattr4', 'nfs_fh3', 'nfs_fh4'];

export const nfs: Protocol = {
  id: 'nfs',
  title: 'NFS and ONC RPC',
  describes: (schema) =>
    schema.programs.length > 0 || TELLING_TYPES.some((name) => schema.findType(name)),
  messageFormat: {
    framing: 'rpc',
    title: 'RPC message',
    matches: holdsRpc,
    isWeakMatch: mayOnlySeemAMessage,
  },
  load: async () => (await import('./index.ts')).nfsModule,
};
