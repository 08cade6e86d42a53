import { readWord } from '@xdray/codec/layout';
import { badValue } from '@xdray/codec/values';
import { escapeAscii, unescapeAscii } from './escapes.ts';
import { afterWords, type TextForm } from './text-form.ts';

/** `least` bytes are always written, so that a long code is never read back as a short one. */
function code(size: number, least: number): TextForm {
  return {
    format(bytes) {
      if (bytes.length !== size) return undefined;
      const length = bytes.findLastIndex(Boolean) + 1;
      return escapeAscii(bytes.subarray(0, Math.max(length, least)));
    },
    parse(text) {
      const typed = unescapeAscii(text);
      if (typed.length > size) {
        throw badValue(`expected an asset code of at most ${size} bytes, found ${typed.length}`);
      }
      const bytes = new Uint8Array(size);
      bytes.set(typed);
      return bytes;
    },
  };
}

const CODE_4 = code(4, 0);
const CODE_12 = code(12, 5);
const [ALPHANUM_4, ALPHANUM_12] = [1, 2];
const BY_ASSET_TYPE: Record<number, TextForm> = { [ALPHANUM_4]: CODE_4, [ALPHANUM_12]: CODE_12 };

/** The union of the two, which is also how an asset begins. */
export const ASSET_CODE: TextForm = {
  format: (bytes) => BY_ASSET_TYPE[readWord(bytes, 0)]?.format(bytes.subarray(4)),
  parse: (text) =>
    unescapeAscii(text).length <= 4
      ? afterWords([ALPHANUM_4], CODE_4.parse(text))
      : afterWords([ALPHANUM_12], CODE_12.parse(text)),
};

export const ASSET_CODES = new Map([
  ['AssetCode', ASSET_CODE],
  ['AssetCode4', CODE_4],
  ['AssetCode12', CODE_12],
]);
