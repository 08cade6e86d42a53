import { bytesToHex, hexToBytes } from '@xdray/codec/text';
import { badValue } from '@xdray/codec/values';
import type { TextForm } from './text-form.ts';

function integer(bits: number, signed: boolean): TextForm {
  const wrap = (value: bigint): bigint =>
    signed ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value);
  const range = signed ? `-2^${bits - 1} to 2^${bits - 1} - 1` : `0 to 2^${bits} - 1`;
  return {
    format: (bytes) =>
      bytes.length === bits / 8 ? String(wrap(BigInt(`0x${bytesToHex(bytes)}`))) : undefined,
    parse(text) {
      const value = /^[-+]?\d{1,100}$/.test(text) ? BigInt(text) : undefined;
      if (value === undefined || wrap(value) !== value)
        throw badValue(`expected an integer from ${range}`);
      return hexToBytes(
        BigInt.asUintN(bits, value)
          .toString(16)
          .padStart(bits / 4, '0'),
      )!;
    },
  };
}

export const WIDE_INTEGERS = new Map([
  ['Int128Parts', integer(128, true)],
  ['UInt128Parts', integer(128, false)],
  ['Int256Parts', integer(256, true)],
  ['UInt256Parts', integer(256, false)],
]);
