import type { OwnSpecProtocol } from '../protocol.ts';
import { libvirtLens } from './lens.ts';

const TELLING_TYPES = ['virNetMessageHeader', 'remote_nonnull_domain', 'admin_nonnull_server'];

/** libvirt's RPC, which is not ONC RPC: a length, a header of six words, and a body. */
export const libvirt: OwnSpecProtocol = {
  lensFor: (schema) =>
    TELLING_TYPES.some((name) => schema.findType(name)) ? libvirtLens(schema) : undefined,
};
