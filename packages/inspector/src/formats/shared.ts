import { decodeUtf8 } from '@xdray/codec/text';
import { STYLES } from '@xdray/input';
import { damaged, type Carrier } from './errors.ts';
import { gunzip, gzip, type SizeLimit } from './gzip.ts';
import { checked, knownProtocol, parseJson, sharedSchema, type SavedWork } from './schema.ts';

const LINE_FEED = 0x0a;

/**
 * What goes to somebody else: a line of JSON, then the bytes. It holds only what the sender sees, so
 * no unused spec, file name, pasted surroundings, or bytes from before an edit.
 */
function contentOf(carrier: Carrier, work: SavedWork): Uint8Array[] {
  const description = checked(carrier, sharedSchema, {
    ...work,
    spec: work.builtIn ? undefined : work.spec,
    form: work.style?.form === 'base64' ? 'base64' : 'hex',
  });
  return [new TextEncoder().encode(`${JSON.stringify(description)}\n`), work.bytes];
}

/** Undefined when it takes more than `mostPacked` bytes, or when a reader would refuse to inflate it. */
export async function packShared(
  carrier: Carrier,
  work: SavedWork,
  inflated: SizeLimit,
  mostPacked: number,
): Promise<Blob | undefined> {
  const content = contentOf(carrier, work);
  const size = content.reduce((sum, { length }) => sum + length, 0);
  return size <= inflated.bytes ? gzip(content, mostPacked) : undefined;
}

export async function unpackShared(
  carrier: Carrier,
  packed: Uint8Array,
  inflated: SizeLimit,
): Promise<SavedWork> {
  const content = await gunzip(carrier, packed, inflated);
  const end = content.indexOf(LINE_FEED);
  if (end < 0) throw damaged(carrier, 'it has no description');
  const json = parseJson(carrier, decodeUtf8(content, 0, end));
  const { form, builtIn, ...rest } = checked(carrier, sharedSchema, json);
  return {
    ...rest,
    builtIn: knownProtocol(carrier, builtIn),
    style: form === 'base64' ? STYLES.base64 : STYLES.hexWords,
    label: form,
    bytes: content.slice(end + 1),
  };
}
