// File handles are opaque to clients, but those of a Linux server have a known inside.
import { layOut } from '@xdray/codec/layout';
import { bytesToHex } from '@xdray/codec/text';
import { hexPreview, type FriendlyForm, type PartsReader, type ValueNode } from '@xdray/document';
import { findType } from '../built-in.ts';

export function linuxHandle({ data }: ValueNode): PartsReader | undefined {
  const type = findType([], 'knfsd_fh')!;
  if (data?.[0] !== 1 || layOut(type, data, undefined).walk.faults) return undefined;
  return (parts) => void parts.value('linux', type);
}

const littleEndian = (bytes: Uint8Array): bigint =>
  bytes.reduceRight((number, byte) => (number << 8n) | BigInt(byte), 0n);

export const littleEndianForm = ({ data }: ValueNode): FriendlyForm | undefined =>
  data && { text: `${littleEndian(data)} (little-endian)` };

/** "Linux server: inode 12, fsid 0". */
export function linuxHandleText({ arm }: ValueNode): string | undefined {
  const fsid = arm?.whole ? arm.get('fsid') : undefined;
  if (!fsid) return undefined;
  const inode = arm!.get('file', 'inode')?.data;
  const id = fsid.is('knfsd_number')
    ? littleEndian(fsid.bytes)
    : bytesToHex((fsid.get('uuid') ?? fsid).bytes);
  return `Linux server: ${inode ? `inode ${littleEndian(inode)}` : "the export's root"}, fsid ${id}`;
}

/** For a handle that is an opaque, or a struct around one. */
export function handleText(node: ValueNode): string | undefined {
  const opaque = node.get('data') ?? node;
  const inside = opaque.get('linux');
  return (inside && linuxHandleText(inside)) ?? (opaque.data && hexPreview(opaque.data));
}
