import { readWord } from '@xdray/codec/layout';
import { badValue } from '@xdray/codec/values';
import { concatBytes, type ValueNode } from '@xdray/document';
import { ACCOUNT, POOL } from '../addresses.ts';
import { ASSET_CODE } from '../asset-codes.ts';
import { abbreviate } from '../strkey.ts';
import { afterWords, type TextForm } from '../text-form.ts';
import { valueBytes } from './rules.ts';

export const NATIVE = 'XLM';
const POOL_SHARE = 3;
const ISSUER_SIZE = 36;

/** Spaces become escapes, since what is typed gets trimmed. */
export const withVisibleSpaces = (form: TextForm): TextForm => ({
  ...form,
  format: (bytes) => form.format(bytes)?.replaceAll(' ', '\\x20'),
});

const CODE = withVisibleSpaces(ASSET_CODE);

/** `XLM`, `CODE:ISSUER`, or the L address of a pool whose shares it is. */
export const ASSET: TextForm = {
  format(bytes) {
    const type = readWord(bytes, 0);
    if (bytes.length === 4) return type === 0 ? NATIVE : undefined;
    if (type === POOL_SHARE) return POOL.format(bytes.subarray(4));
    const code = CODE.format(bytes.subarray(0, -ISSUER_SIZE));
    const issuer = code !== undefined && ACCOUNT.format(bytes.subarray(-ISSUER_SIZE));
    return issuer ? `${code}:${issuer}` : undefined;
  },
  parse(text) {
    if (/^(xlm|native)$/i.test(text)) return new Uint8Array(4);
    const split = Math.max(...[':', '-', ' '].map((separator) => text.lastIndexOf(separator)));
    if (split >= 0) {
      const issuer = ACCOUNT.parse(text.slice(split + 1).toUpperCase());
      const code = text
        .slice(0, split + 1)
        .trimEnd()
        .replace(/[:-]$/, '')
        .trimEnd();
      return concatBytes(CODE.parse(code), issuer);
    }
    if (/^[LS]\w{20}/.test(text)) return afterWords([POOL_SHARE], POOL.parse(text));
    throw badValue('expected XLM, or a code and its issuer as USDC:G…');
  },
};

/** What to call an asset after an amount. */
export function assetName(node: ValueNode | undefined): string | undefined {
  if (!node?.whole || node.shape.kind !== 'union') return undefined;
  if (node.word === POOL_SHARE) return 'pool shares';
  const text = ASSET.format(valueBytes(node));
  if (text === undefined || text === NATIVE) return text;
  const split = text.lastIndexOf(':');
  const code = text.slice(0, split);
  // Anyone can issue an asset with the code of the native one.
  return code.toUpperCase() === NATIVE || !code
    ? `${code}:${abbreviate(text.slice(split + 1))}`
    : code;
}
