import {
  printBytes,
  STYLES,
  type EmbeddedValue,
  type Reading,
  type TextResult,
} from '@xdray/input';
import type { Origin } from '@xdray/protocols';

export const originOf = ({ key, path, type }: EmbeddedValue): Origin => ({
  key,
  keyPath: path,
  type,
});

function messageValue({ bytes, note, direction, cut }: Reading, index: number): EmbeddedValue {
  const about = [note, direction, cut && 'cut short'].filter(Boolean).join(', ');
  const path = `message ${index + 1}${about && ` (${about})`}`;
  return { key: `message ${index + 1}`, path, text: printBytes(bytes, STYLES.hexWords) };
}

/** The items of a text that holds several: a document's values, or a log's messages. */
export function valuesIn({ messages, embedded }: TextResult): readonly EmbeddedValue[] {
  return messages && embedded.length === 0 ? messages.map(messageValue) : embedded;
}
