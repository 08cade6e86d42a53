import { concatBytes, wordBytes } from '@xdray/document';
import { printBytes, STYLES, type EmbeddedValue } from '@xdray/input';

const PART = /^(.*\bevents\[\d+\])\.(?:topic\[\d+\]|(value)(?:\.xdr)?)$/;

function fromBase64(text: string): Uint8Array | undefined {
  try {
    return Uint8Array.from(atob(text), (char) => char.charCodeAt(0));
  } catch {
    return undefined;
  }
}

/** RPC's getEvents gives each topic and the value apart. Behind a count, they are the event's body again. */
export function joinEvents(values: readonly EmbeddedValue[]): readonly EmbeddedValue[] {
  const events = new Map<string, { topics: EmbeddedValue[]; data?: EmbeddedValue }>();
  for (const value of values) {
    const [, path, isData] = PART.exec(value.path) ?? [];
    if (path === undefined) continue;
    const event = events.get(path) ?? { topics: [] };
    if (isData) event.data = value;
    else event.topics.push(value);
    events.set(path, event);
  }
  return values.flatMap((value) => {
    const path = PART.exec(value.path)?.[1];
    const { topics = [], data } = events.get(path ?? '') ?? {};
    if (!data) return [value];
    if (value !== data) return [];
    const parts = [...topics, data].map(({ text }) => fromBase64(text));
    if (!parts.every((bytes) => bytes !== undefined)) return [...topics, data];
    const text = printBytes(concatBytes(wordBytes(topics.length), ...parts), STYLES.base64);
    // Saved work keeps a value's path and not its type, so the path is what names the type.
    return [{ key: 'event', path: `${path} (topics, value)`, text }];
  });
}
