import { u16, u32, u8 } from '../bytes.ts';

const HANDSHAKE = 22;
const APPLICATION_DATA = 23;
const MAX_RECORD_LENGTH = 2 ** 14 + 2048;

/** Whether the bytes start with a ClientHello or ServerHello record, or else with encrypted data. */
export function startsTls(bytes: Uint8Array): boolean {
  if (bytes.length < 9 || u8(bytes, 1) !== 3 || u16(bytes, 3) > MAX_RECORD_LENGTH) return false;
  if (bytes[0] === APPLICATION_DATA) return bytes[2] === 3 && u16(bytes, 3) > 0;
  const helloType = u32(bytes, 5) >>> 24;
  return bytes[0] === HANDSHAKE && u8(bytes, 2) <= 4 && (helloType === 1 || helloType === 2);
}
