import type { Schema, SpecFile, XdrType } from '@xdray/codec';
import type { TreeNode } from '@xdray/document';
import { compileOnce } from '../compile-once.ts';
import { messageAround } from '../rpc/message/read-message.ts';
import rpc from '../rpc/rpc.x?raw';
import { firstType } from '../rpc/specs.ts';
import linux from './specs/linux.x?raw';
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
  { name: 'linux.x', text: linux },
];

export const builtInSchema = (): Schema => compileOnce('nfs', files);

export const findType = (schemas: readonly Schema[], name: string): XdrType | undefined =>
  firstType(schemas, builtInSchema, name);

const NO_SCHEMAS: readonly Schema[] = [];

export const schemasAround = (node: TreeNode): readonly Schema[] =>
  messageAround(node)?.specs.schemas ?? NO_SCHEMAS;
