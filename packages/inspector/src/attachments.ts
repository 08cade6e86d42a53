// Files that explain an input without being part of it, such as a contract's Wasm.
import { printBytes, STYLES, type EmbeddedValue } from '@xdray/input';
import { loadProtocol, PROTOCOLS } from '@xdray/protocols';

/** If a protocol takes the file as an attachment, its sections as values to list. */
export async function sectionsOf(bytes: Uint8Array): Promise<EmbeddedValue[] | undefined> {
  const protocol = PROTOCOLS.find((one) => one.isAttachment?.(bytes));
  const sections = protocol && (await loadProtocol(protocol.id)).sectionsOf!(bytes);
  return sections?.map(({ key, type, bytes: content }) => ({
    key,
    path: key,
    type,
    text: printBytes(content, STYLES.base64),
  }));
}
