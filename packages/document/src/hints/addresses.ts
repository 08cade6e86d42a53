import { bytesToHex, byteToHex } from '@xdray/codec/text';

/** A usual way to write a few bytes. */
export interface Address {
  readonly length: number;
  readonly example: string;
  readonly print: (bytes: Uint8Array) => string;
  /** The bytes as hex; undefined if the text is no such address. */
  readonly read: (text: string) => string | undefined;
}

function readIpv4(text: string): string | undefined {
  const parts = text.split('.').map(Number);
  const isValid = /^\d{1,3}(?:\.\d{1,3}){3}$/.test(text) && parts.every((part) => part < 256);
  return isValid ? parts.map(byteToHex).join('') : undefined;
}

/** The URL parser checks an IPv6 address and gives its shortest form (RFC 5952). */
function shortestIpv6(text: string): string | undefined {
  if (!/^[\da-f:.]+$/i.test(text)) return undefined;
  try {
    return new URL(`http://[${text}]`).hostname.slice(1, -1);
  } catch {
    return undefined;
  }
}

function readIpv6(text: string): string | undefined {
  const halves = shortestIpv6(text)?.split('::');
  const [head, tail = ''] = (halves ?? []).map((half) =>
    half
      .split(':')
      .map((group) => group && group.padStart(4, '0'))
      .join(''),
  );
  return head?.padEnd(32 - tail.length, '0').concat(tail);
}

function hexGroups(sizes: readonly number[], separator: string, example: string): Address {
  const length = sizes.reduce((sum, size) => sum + size);
  const groups = new RegExp(sizes.map((size) => `(.{${2 * size}})`).join(''));
  return {
    length,
    example,
    print: (bytes) => groups.exec(bytesToHex(bytes))!.slice(1).join(separator),
    read(text) {
      const hex = text.replace(/[-:.]/g, '').toLowerCase();
      return hex.length === 2 * length && /^[\da-f]+$/.test(hex) ? hex : undefined;
    },
  };
}

export const ADDRESSES: Readonly<Record<string, Address>> = {
  ipv4: { length: 4, example: '192.0.2.1', print: (bytes) => bytes.join('.'), read: readIpv4 },
  ipv6: {
    length: 16,
    example: '2001:db8::1',
    print: (bytes) => shortestIpv6(bytesToHex(bytes).replace(/.{4}(?!$)/g, '$&:'))!,
    read: readIpv6,
  },
  mac: hexGroups([1, 1, 1, 1, 1, 1], ':', '02:00:5e:10:00:01'),
  uuid: hexGroups([4, 2, 2, 2, 6], '-', '123e4567-e89b-12d3-a456-426614174000'),
};
