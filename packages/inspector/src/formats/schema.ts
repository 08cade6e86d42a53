// Version 1 of what is stored, as docs/formats.md describes it. These shapes are frozen: when the
// page's own types move away from them, convert on the way in and out, or add a version.
import { escapeText, shorten } from '@xdray/codec/text';
import { PROTOCOLS, type ProtocolId } from '@xdray/protocols';
import * as v from 'valibot';
import { damaged, fromNewerXdray, type Carrier } from './errors.ts';

const between = (least: number, most: number) =>
  v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most));
export const list = <Item extends v.GenericSchema>(item: Item) =>
  v.pipe(v.array(item), v.readonly());

export const count = between(0, Number.MAX_SAFE_INTEGER);
const text = v.string();
const flag = v.boolean();
export const path = list(v.union([text, count]));

// Frozen words, so not derived from the list of protocols.
const view = v.object({
  framing: v.picklist(['single', 'values', 'records', 'rpc']),
  type: v.optional(text),
  start: count,
  decodeAs: v.optional(list(v.object({ path, type: text }))),
  message: v.optional(
    v.object({
      call: v.optional(v.object({ program: count, version: count, procedure: count })),
      gss: v.optional(v.object({ procedure: count, service: count })),
      cut: v.optional(text),
    }),
  ),
});

// Not v.record, which drops keys such as "constructor" that a spec may well define.
const defines = v.custom<Readonly<Record<string, string | boolean>>>(
  (value) =>
    Object.prototype.toString.call(value) === '[object Object]' &&
    Object.values(value as object).every((one) => ['string', 'boolean'].includes(typeof one)),
);

export const specSchema = v.object({
  files: v.pipe(
    v.array(v.object({ name: text, text })),
    v.minLength(1),
    v.check((files) => new Set(files.map(({ name }) => name)).size === files.length),
    v.readonly(),
  ),
  defines,
  isExample: flag,
});

const reading = {
  builtIn: v.optional(text),
  fixed: v.optional(v.partial(view)),
  view: v.optional(view),
  selection: v.optional(path),
};

/** What a link or a workspace file says beside the bytes. */
export const sharedSchema = v.object({
  spec: v.optional(specSchema),
  ...reading,
  form: v.picklist(['hex', 'base64']),
});

const layout = { open: text, close: text, separator: text, lineBreak: text, perLine: count };
const digits = between(0, 64);

const style = v.variant('form', [
  v.object({ form: v.literal('hex'), ...layout, upper: flag, prefix: text, group: count }),
  v.object({
    form: v.literal('base64'),
    urlSafe: flag,
    padded: flag,
    percentEncoded: flag,
    wrap: count,
  }),
  v.object({
    form: v.literal('array'),
    ...layout,
    radix: v.picklist([10, 16]),
    prefix: text,
    digits,
    upper: flag,
    signed: flag,
    cast: text,
  }),
  v.object({ form: v.literal('string'), open: text, close: text, escapeAll: flag, upper: flag }),
  v.object({
    form: v.picklist(['dump', 'swapped-dump']),
    beforeOffset: text,
    offsetDigits: digits,
    offsetRadix: between(2, 36),
    afterOffset: text,
    endOffset: flag,
    rowBytes: between(1, 65_536),
    group: between(1, 65_536),
    radix: v.picklist([8, 16]),
    prefix: text,
    upper: flag,
    separator: text,
    split: flag,
    textColumn: v.optional(v.object({ open: text, close: text })),
  }),
]);

/** The small things of stored work. */
export const detailsSchema = v.object({
  title: v.optional(text),
  ...reading,
  builtInIsChosen: v.optional(flag),
  // A way of printing that cannot be kept is no reason to lose the work.
  style: v.fallback(v.optional(style), undefined),
  label: v.optional(text),
  origin: v.optional(
    v.object({ key: v.optional(text), keyPath: v.optional(text), fileName: v.optional(text) }),
  ),
  marks: v.optional(list(v.object({ start: count, end: count }))),
});

export const pastedSchema = v.object({
  text: v.optional(text),
  embedded: v.optional(list(v.object({ key: text, path: text, text }))),
});

/** A piece of work, as it is handed to the formats and comes back from them. */
export type SavedWork = Omit<v.InferOutput<typeof detailsSchema>, 'builtIn'> &
  v.InferOutput<typeof pastedSchema> & {
    readonly builtIn?: ProtocolId;
    readonly spec?: v.InferOutput<typeof specSchema>;
    readonly bytes: Uint8Array;
    readonly original?: Uint8Array;
  };

/** The fields that `schema` knows, and no others. */
export function checked<Schema extends v.GenericSchema>(
  carrier: Carrier,
  schema: Schema,
  value: unknown,
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, value, { abortEarly: true });
  if (result.success) return result.output;
  const field = v.getDotPath(result.issues[0]);
  throw damaged(carrier, `${field ? `its field ${field}` : 'its description'} is not valid`);
}

export function parseJson(carrier: Carrier, json: unknown): unknown {
  try {
    return JSON.parse(v.parse(text, json));
  } catch {
    throw damaged(carrier, 'its description is not JSON');
  }
}

export function knownProtocol(carrier: Carrier, name: string | undefined): ProtocolId | undefined {
  const protocol = PROTOCOLS.find(({ id }) => id === name);
  if (protocol || name === undefined) return protocol?.id;
  throw fromNewerXdray(carrier, `it uses the built-in spec "${escapeText(shorten(name, 40))}"`);
}
