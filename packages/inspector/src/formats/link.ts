import { base64urlnopad } from '@scure/base';
import { formatCount } from '@xdray/codec/text';
import { checkVersion, damaged, FormatError, VERSION } from './errors.ts';
import type { SavedWork } from './schema.ts';
import { packShared, unpackShared } from './shared.ts';

/** In characters of data. Every current browser takes an address of this length. */
export const LONGEST_LINK = 64_000;

export const MOST_PACKED = (LONGEST_LINK * 3) / 4;
export const INFLATED = { bytes: 32 << 20, text: 'the limit of 32 MiB for a link' };

/** By the word that a fragment begins with. */
const ASK_AGAIN = {
  share: 'Ask for it again, or for a workspace file.',
  exercise: 'Ask for it again.',
};

type LinkKind = keyof typeof ASK_AGAIN;

export async function fragmentOf(kind: LinkKind, packed: Blob): Promise<string> {
  const data = base64urlnopad.encode(new Uint8Array(await packed.arrayBuffer()));
  return `#${kind}=${VERSION}.${data.length}.${data}`;
}

/** The fragment, from its `#`; undefined when it would be too long. */
export async function writeLink(work: SavedWork): Promise<string | undefined> {
  const packed = await packShared('link', work, INFLATED, MOST_PACKED);
  return packed && fragmentOf('share', packed);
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

export function packedIn(kind: LinkKind, fragment: string): Uint8Array {
  const text = unmangled(fragment);
  const version = new RegExp(`^#${kind}=(\\d{1,9})\\.`, 'i').exec(text)?.[1];
  if (version) checkVersion('link', Number(version));
  const header = version && /^#\w+=\d+\.(\d{1,9})\./.exec(text);
  if (!header)
    throw new FormatError(`This link is cut short or damaged at its start. ${ASK_AGAIN[kind]}`);

  // The length tells a cut from other damage, and the link from the punctuation after it.
  const length = Number(header[1]);
  const data = text.slice(header[0].length, header[0].length + length);
  if (data.length < length) {
    throw new FormatError(
      `This link is cut short: ${formatCount(data.length)} of its ${formatCount(length)} characters of data arrived. ${ASK_AGAIN[kind]}`,
    );
  }
  return decodeData(data);
}

export async function readLink(fragment: string): Promise<SavedWork> {
  return unpackShared('link', packedIn('share', fragment), INFLATED);
}
