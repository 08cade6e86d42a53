import {
  printBytes,
  STYLES,
  type EmbeddedValue,
  type Reading,
  type TextResult,
} from '@xdray/input';
import { PROTOCOLS, type Origin } from '@xdray/protocols';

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

const isHash = ({ key, text }: EmbeddedValue): boolean =>
  /(hash|id)$/i.test(key) && /^[\da-f]{64}$/i.test(text);

/** The items of a text that holds several: a document's values, or a log's messages. */
export function valuesIn({ messages, embedded }: TextResult): readonly EmbeddedValue[] {
  if (embedded.length === 0) return messages?.map(messageValue) ?? embedded;
  const payloads = embedded.filter((value) => !isHash(value));
  const values: readonly EmbeddedValue[] = payloads.length > 0 ? payloads : embedded;
  return PROTOCOLS.reduce((joined, protocol) => protocol.joinValues?.(joined) ?? joined, values);
}

const OUTCOME_KEYS = PROTOCOLS.flatMap(({ outcomeKeys = [] }) => outcomeKeys);

/** The index of the one value that tells how a transaction or the like went, if there is just one. */
export function outcomeIn(values: readonly EmbeddedValue[]): number | undefined {
  const isOutcome = ({ key }: EmbeddedValue): boolean => OUTCOME_KEYS.includes(key);
  return values.filter(isOutcome).length === 1 ? values.findIndex(isOutcome) : undefined;
}
