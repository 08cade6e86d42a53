import type { Schema, SpecFile, XdrType } from '@xdray/codec';
import { compileOnce } from '../compile-once.ts';
import mount from './specs/mount.x?raw';
import nfs2 from './specs/nfs2.x?raw';
import nfs3 from './specs/nfs3.x?raw';
import attributes from './specs/nfs4-attributes.x?raw';
import callbacks from './specs/nfs4-callbacks.x?raw';
import operations from './specs/nfs4-files.x?raw';
import layouts from './specs/nfs4-layouts.x?raw';
import sessions from './specs/nfs4-sessions.x?raw';
import state from './specs/nfs4-state.x?raw';
import nfs4 from './specs/nfs4.x?raw';
import nfsacl from './specs/nfsacl.x?raw';
import nlm from './specs/nlm.x?raw';
import nsm from './specs/nsm.x?raw';
import portmap from './specs/portmap.x?raw';
import rpc from './specs/rpc.x?raw';
import rquota from './specs/rquota.x?raw';

export const files: readonly SpecFile[] = [
  { name: 'rpc.x', text: rpc },
  { name: 'nfs3.x', text: nfs3 },
  { name: 'nfs4.x', text: nfs4 },
  { name: 'nfs4-attributes.x', text: attributes },
  { name: 'nfs4-files.x', text: operations },
  { name: 'nfs4-state.x', text: state },
  { name: 'nfs4-sessions.x', text: sessions },
  { name: 'nfs4-layouts.x', text: layouts },
  { name: 'nfs4-callbacks.x', text: callbacks },
  { name: 'nfs2.x', text: nfs2 },
  { name: 'mount.x', text: mount },
  { name: 'portmap.x', text: portmap },
  { name: 'nfsacl.x', text: nfsacl },
  { name: 'nlm.x', text: nlm },
  { name: 'nsm.x', text: nsm },
  { name: 'rquota.x', text: rquota },
];

export const builtInSchema = (): Schema => compileOnce(files);

/** The first definition of a name, falling back on the built-in one. */
export function findType(schemas: readonly Schema[], name: string): XdrType | undefined {
  for (const schema of schemas) {
    const type = schema.findType(name);
    if (type) return type;
  }
  return builtInSchema().findType(name);
}
