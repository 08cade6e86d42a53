import { base64 } from '@scure/base';
import * as v from 'valibot';
import { base64Text, decodeBase64, readStoredWork, type StoredWork } from './record.ts';
import { checked, list, parseJson } from './schema.ts';

const partsSchema = list(
  v.union([
    v.object({ key: v.string(), json: v.string() }),
    v.object({ key: v.string(), bytes: base64Text }),
  ]),
);

/** A record and some of its parts as JSON, for storage that takes only text. */
export function printStoredWork({ record, parts }: StoredWork): string {
  return JSON.stringify({
    record,
    parts: [...parts].map(([key, part]) =>
      typeof part === 'string' ? { key, json: part } : { key, bytes: base64.encode(part) },
    ),
  });
}

export function parseStoredWork(text: string): StoredWork {
  const { record, parts } = Object(parseJson('saved work', text)) as Record<string, unknown>;
  return {
    record: readStoredWork(record),
    parts: new Map(
      checked('saved work', partsSchema, parts).map((part) => [
        part.key,
        'json' in part ? part.json : decodeBase64(part.bytes),
      ]),
    ),
  };
}
