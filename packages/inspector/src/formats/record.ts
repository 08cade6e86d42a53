import { base64 } from '@scure/base';
import { applyChanges, sizeChange } from '@xdray/document';
import * as v from 'valibot';
import { checkVersion, damaged, VERSION } from './errors.ts';
import { findPatch } from './patch.ts';
import {
  checked,
  count,
  detailsSchema,
  knownProtocol,
  list,
  parseJson,
  pastedSchema,
  specSchema,
  type SavedWork,
} from './schema.ts';

const MOST_PATCH_BYTES = 32 << 10;
const CARRIER = 'saved work';

const key = v.string();
export const base64Text = v.pipe(v.string(), v.base64());

const recordSchema = v.object({
  version: v.literal(VERSION),
  savedAt: count,
  listed: v.boolean(),
  size: count,
  parts: v.object({
    bytes: key,
    original: v.optional(key),
    spec: v.optional(key),
    pasted: v.optional(key),
  }),
  patch: list(v.object({ from: count, to: count, bytes: base64Text })),
  details: detailsSchema,
});

/** The small half of stored work. It names its large parts, which never change once written. */
export type WorkRecord = v.InferOutput<typeof recordSchema>;

/** Bytes, or JSON text. */
export type Part = Uint8Array | string;

export interface StoredWork {
  readonly record: WorkRecord;
  readonly parts: ReadonlyMap<string, Part>;
}

export function readStoredWork(value: unknown): WorkRecord {
  checkVersion(CARRIER, (value as { version?: unknown } | undefined)?.version);
  return checked(CARRIER, recordSchema, value);
}

export function decodeBase64(text: string): Uint8Array {
  try {
    return base64.decode(text);
  } catch {
    throw damaged(CARRIER, 'some of its bytes are not base64');
  }
}

function patched(base: Uint8Array, { patch, size }: WorkRecord): Uint8Array {
  const changes = patch.map((change) => ({ ...change, bytes: decodeBase64(change.bytes) }));
  const isInOrder = changes.every(
    ({ from, to }, i) => from >= (changes[i - 1]?.to ?? 0) && from <= to && to <= base.length,
  );
  if (!isInOrder || base.length + sizeChange(changes) !== size)
    throw damaged(CARRIER, 'its edits do not fit its bytes');
  return changes.length > 0 ? applyChanges(base, changes) : base;
}

interface Patched {
  readonly base: Uint8Array;
  readonly patch: WorkRecord['patch'];
}

/**
 * Turns work into records and back. It remembers the parts that it has seen, by identity, so that
 * what has not changed keeps its key and need not be written again.
 */
export class Recorder {
  readonly #newKey: () => string;
  readonly #parts = new WeakMap<object, readonly [key: string, part: Part]>();
  readonly #patches = new WeakMap<Uint8Array, Patched>();
  /** For original bytes, the later ones that edits are now stored against. */
  readonly #bases = new WeakMap<Uint8Array, Uint8Array>();
  #pasted: Pick<SavedWork, 'text' | 'embedded'> = {};

  constructor(newKey: () => string) {
    this.#newKey = newKey;
  }

  write(work: SavedWork, listed: boolean, savedAt: number): StoredWork {
    const { bytes, original, spec, text, embedded } = work;
    const parts = new Map<string, Part>();
    const keyOf = (source: object, make: () => Part): string => {
      if (!this.#parts.has(source)) this.#parts.set(source, [this.#newKey(), make()]);
      const [name, part] = this.#parts.get(source)!;
      parts.set(name, part);
      return name;
    };
    const jsonKey = (schema: v.GenericSchema, source: object): string =>
      keyOf(source, () => JSON.stringify(checked(CARRIER, schema, source)));

    if (text !== this.#pasted.text || embedded !== this.#pasted.embedded)
      this.#pasted = { text, embedded };
    const { base, patch } = this.#patchFor(bytes, original);
    const record: WorkRecord = {
      version: VERSION,
      savedAt,
      listed,
      size: bytes.length,
      parts: {
        bytes: keyOf(base, () => base),
        original: original && keyOf(original, () => original),
        spec: spec && jsonKey(specSchema, spec),
        pasted: text === undefined && !embedded ? undefined : jsonKey(pastedSchema, this.#pasted),
      },
      patch,
      details: checked(CARRIER, detailsSchema, work),
    };
    return { record, parts };
  }

  read(record: WorkRecord, parts: ReadonlyMap<string, unknown>): SavedWork {
    const bytesAt = (name: string): Uint8Array => {
      const part = parts.get(name);
      if (!(part instanceof Uint8Array)) throw damaged(CARRIER, 'its bytes are missing');
      this.#parts.set(part, [name, part]);
      return part;
    };
    const jsonAt = <Value extends object>(
      schema: v.GenericSchema<unknown, Value>,
      name: string | undefined,
    ): Value | undefined => {
      if (name === undefined) return undefined;
      const value = checked(CARRIER, schema, parseJson(CARRIER, parts.get(name)));
      this.#parts.set(value, [name, parts.get(name) as string]);
      return value;
    };

    const base = bytesAt(record.parts.bytes);
    const bytes = patched(base, record);
    const original =
      record.parts.original === undefined ? undefined : bytesAt(record.parts.original);
    this.#patches.set(bytes, { base, patch: record.patch });
    if (original) this.#bases.set(original, base);
    this.#pasted = jsonAt(pastedSchema, record.parts.pasted) ?? {};
    return {
      ...record.details,
      ...this.#pasted,
      builtIn: knownProtocol(CARRIER, record.details.builtIn),
      spec: jsonAt(specSchema, record.parts.spec),
      bytes,
      original,
    };
  }

  #patchFor(bytes: Uint8Array, original: Uint8Array | undefined): Patched {
    const known = this.#patches.get(bytes);
    if (known) return known;
    const base = original && (this.#bases.get(original) ?? original);
    const changes = base && findPatch(base, bytes, MOST_PATCH_BYTES);
    const patch = changes?.map((change) => ({ ...change, bytes: base64.encode(change.bytes) }));
    const found = base && patch ? { base, patch } : { base: bytes, patch: [] };
    this.#patches.set(bytes, found);
    if (original) this.#bases.set(original, found.base);
    return found;
  }
}
