import { readBase64 } from './base64.ts';
import { positionOf } from './characters.ts';
import { readHex } from './hex.ts';
import { bodyOf, unquoted } from './surroundings.ts';
import { reading } from './errors.ts';
import { STYLES } from './styles.ts';
import type { FormId, TextResult } from './types.ts';

export function readText(pasted: string, { form }: { form?: FormId } = {}): TextResult {
  const { text, start } = unquoted(bodyOf(pasted));
  if (!text) return { readings: [reading('hex', new Uint8Array(), STYLES.hex)], embedded: [] };
  const outcomes = [form !== 'base64' ? readHex(text) : [], form !== 'hex' ? readBase64(text) : []];
  const readings = outcomes.flatMap((outcome) => (Array.isArray(outcome) ? outcome : []));
  const [fault] = outcomes.flatMap((outcome) => (Array.isArray(outcome) ? [] : [outcome]));
  if (readings.length > 0 || !fault) return { readings, embedded: [] };
  const error = { message: fault.message, ...positionOf(pasted, start + fault.index) };
  return { readings, error, embedded: [] };
}
