import { base64urlnopad } from '@scure/base';
import { formatCount } from '@xdray/codec/text';
import { checkVersion, damaged, FormatError, VERSION } from './errors.ts';
import type { SavedWork } from './schema.ts';
import { packShared, unpackShared } from './shared.ts';

/** In characters of data. Every current browser takes an address of this length. */
export const LONGEST_LINK = 64_000;

const INFLATED = { bytes: 32 << 20, text: 'the limit of 32 MiB for a link' };
const ASK_AGAIN = 'Ask for it again, or for a workspace file.';

/** The fragment, from its `#`; undefined when it would be too long. */
export async function writeLink(work: SavedWork): Promise<string | undefined> {
  const packed = await packShared('link', work, INFLATED, (LONGEST_LINK * 3) / 4);
  if (!packed) return undefined;
  const data = base64urlnopad.encode(new Uint8Array(await packed.arrayBuffer()));
  return `#share=${VERSION}.${data.length}.${data}`;
}

/** Takes out what mail and chat put in: percent-encoding, line breaks, escapes, invisible marks. */
function unmangled(fragment: string): string {
  return fragment
    .replace(/%(?:25){0,3}([\da-f]{2})/gi, (_, hex: string) =>
      String.fromCharCode(parseInt(hex, 16)),
    )
    .replace(/[^!-~]|[\\>]/g, '');
}

function decodeData(data: string): Uint8Array {
  try {
    return base64urlnopad.decode(data);
  } catch {
    throw damaged('link', 'some of its characters were changed');
  }
}

export async function readLink(fragment: string): Promise<SavedWork> {
  const text = unmangled(fragment);
  const version = /^#share=(\d{1,9})\./i.exec(text)?.[1];
  if (version) checkVersion('link', Number(version));
  const header = /^#share=\d+\.(\d{1,9})\./i.exec(text);
  if (!header)
    throw new FormatError(`This link is cut short or damaged at its start. ${ASK_AGAIN}`);

  // The length tells a cut from other damage, and the link from the punctuation after it.
  const length = Number(header[1]);
  const data = text.slice(header[0].length, header[0].length + length);
  if (data.length < length) {
    throw new FormatError(
      `This link is cut short: ${formatCount(data.length)} of its ${formatCount(length)} characters of data arrived. ${ASK_AGAIN}`,
    );
  }
  return unpackShared('link', decodeData(data), INFLATED);
}
