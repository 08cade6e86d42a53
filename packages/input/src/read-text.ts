import { fits, isIntact } from './base64.ts';
import { sameBytes } from './bytes.ts';
import { decodeText } from './decode-text.ts';
import { isPayload, isPrintedObject, jsonIn, PRINTED_OBJECT, valuesIn } from './documents.ts';
import { refuseIntelHex } from './dump-refusals.ts';
import { findEmbedded } from './embedded.ts';
import { sizeName } from './errors.ts';
import { namesData } from './find/context.ts';
import { fault, MAX_VALUE_BYTES, noted, type Fault } from './outcome.ts';
import { hasTooManyLines, MOST_LINES } from './peel/lines.ts';
import { peel, startsWrapped, withoutColours, type Peeled } from './peel/peel.ts';
import { readForms } from './read-forms.ts';
import { readLines, type Read } from './read-lines.ts';
import { positionOf } from './scanning.ts';
import { bodyOf, plainCharacters, type Body } from './surroundings.ts';
import type { EmbeddedValue, FormId, InputProblem, Reading, TextResult } from './types.ts';

type Result = Read & { error?: InputProblem };

function failure(text: string, { message, index, partial }: Fault, peeled?: Peeled): Result {
  const position = peeled?.source.positionOf(index) ?? positionOf(text, index);
  return { readings: [], error: { message, ...position, ...(partial && { partial }) } };
}

function withRepairs(result: Result, repairs: string[]): Result {
  const say = (readings: Reading[]) => readings.map((found) => noted(found, repairs));
  const { readings, messages } = result;
  return { ...result, readings: say(readings), ...(messages && { messages: say(messages) }) };
}

function readOnce(pasted: string, form: FormId | undefined, peeled?: Peeled): Result {
  const text = peeled?.source.text ?? pasted;
  const outcome = form ? readForms(text, form) : readLines(text, peeled?.source);
  if ('message' in outcome) return failure(pasted, outcome, peeled);
  return withRepairs(
    Array.isArray(outcome) ? { readings: outcome } : outcome,
    peeled?.repairs ?? [],
  );
}

function readUnsplit(text: string, form: FormId | undefined): Result {
  const limit = `The log is past the limit of ${MOST_LINES.toLocaleString('en')} lines: paste the part that holds the data`;
  const outcome = startsWrapped(text) ? fault(limit, 0) : readForms(text, form);
  return Array.isArray(outcome) ? { readings: outcome } : failure(text, outcome);
}

/** Reads the text without what wraps its lines. If that may be data too, both readings are weighed. */
function readPeeled(text: string, form: FormId | undefined): Result {
  if (hasTooManyLines(text)) return readUnsplit(text, form);
  const peeled = peel(text);
  const result = readOnce(text, form, peeled);
  if (peeled?.hasOldSide && !result.error) {
    const old = readOnce(text, form, peel(text, 'old')).readings.slice(0, 1);
    result.readings.splice(
      1,
      0,
      ...old.map((found) => ({ ...found, label: `${found.label} before the change` })),
    );
  }
  if (!peeled?.doubt) return result;
  const plain = readOnce(text, form);
  if (plain.error || plain.found) return result;
  if (result.error) return plain;
  const [isPeeledWhole, isPlainWhole] = [result, plain].map(({ readings }) =>
    isIntact(readings[0]!),
  );
  const isLikely = peeled.doubt === 'likely';
  if (form && !isLikely) return plain;
  const isPeeledFirst = isLikely && (isPeeledWhole || !isPlainWhole);
  const [first, second] = isPeeledFirst ? [result, plain] : [plain, result];
  const rivals = second.readings.filter((found) => isIntact(found) || second === plain);
  return { ...first, readings: [...first.readings, ...rivals] };
}

/** Two forms that give the same bytes are one reading. Two packets stay two. */
function distinct(readings: Reading[]): Reading[] {
  const repeats = (a: Reading, b: Reading) => !b.label.includes(',') && sameBytes(a.bytes, b.bytes);
  return readings.filter(
    (found, i) => !readings.slice(0, i).some((other) => repeats(other, found)),
  );
}

function listing(text: string, body: Body, embedded: EmbeddedValue[]): TextResult {
  const count = embedded.length === 1 ? 'an encoded value' : `${embedded.length} encoded values`;
  return {
    ...failure(text, fault(`This is a document that holds ${count}`, body.start)),
    embedded,
  };
}

/** JSON with a payload in it needs no search, unless it is a log that quotes the lines of one. */
function asResponse(text: string): TextResult | undefined {
  const body = bodyOf(text);
  const isJson = /^(?:\[\s*)?\{\s*"/.test(body.text.slice(0, 100));
  if (!isJson || !body.text.includes('AAAA') || startsWrapped(text)) return undefined;
  const values = findEmbedded(body.text);
  return values.some(isPayload) ? listing(text, body, values) : undefined;
}

/** A text that is not all data may hold values by name, which are then listed and not chosen among. */
function asDocument(text: string, { found, ...result }: Result): TextResult {
  const body = bodyOf(text);
  if (!found && !result.error) {
    const isList = /^\[\s*"/.test(body.text.slice(0, 100));
    return { ...result, embedded: isList ? findEmbedded(body.text) : [] };
  }
  const isBroken = /dump|string/.test(result.error?.partial?.form ?? '');
  const values = isBroken ? [] : valuesIn(body.text || text.trim());
  const hasPayload = values.some(isPayload);
  if (isPrintedObject(body.text) && !hasPayload)
    return { ...failure(text, fault(PRINTED_OBJECT, body.start)), embedded: [] };

  const json = hasPayload ? undefined : jsonIn(body.text);
  if (values.length > 0 && found !== 'runs')
    return { ...listing(text, body, values), ...(json !== undefined && { json }) };
  // A list of small numbers may be bytes, or a field of the value that the JSON is.
  const [first] = result.readings;
  const mayBeValue = !first || (first.form === 'array' && !namesData(first.key ?? ''));
  return { ...result, embedded: [], ...(mayBeValue && json !== undefined && { json }) };
}

function readInForm(text: string, form: FormId): Result {
  const result = readPeeled(text, form);
  // Nearly any text is valid as a string, a whole log too.
  if (!result.error && form !== 'string') return result;
  const { readings, found, ...rest } = readPeeled(text, undefined);
  const isLog = rest.messages ?? readings[0]?.label === 'strace';
  const matching =
    found && (result.error || isLog) ? readings.filter((reading) => reading.form === form) : [];
  return matching.length > 0 ? { ...rest, readings: matching } : result;
}

/** Reads pasted text in every form that fits it, or only in `form`. Never throws. */
export function readText(pasted: string, { form }: { form?: FormId } = {}): TextResult {
  const coloured = plainCharacters(pasted);
  const text = withoutColours(coloured);
  const response = !form && asResponse(text);
  if (response) return response;
  const refusal = !form && refuseIntelHex(text);
  if (refusal) return { ...failure(text, refusal), embedded: [] };
  const read = form ? readInForm(text, form) : readPeeled(text, undefined);
  const result = withRepairs(read, text.length < coloured.length ? ['removed colour codes'] : []);
  const readings = distinct(result.readings).filter(({ bytes }) => bytes.length <= MAX_VALUE_BYTES);
  if (readings.length > 0 || result.error) return asDocument(text, { ...result, readings });
  const tooLarge = `The text holds more than the limit of ${sizeName(MAX_VALUE_BYTES)}`;
  return { ...failure(text, fault(tooLarge, 0)), embedded: [] };
}

/** What the bytes say when they are themselves text in one of the forms, as base64 of hex is. */
export function readTwiceEncoded(bytes: Uint8Array): Reading | undefined {
  const decoded = decodeText(bytes);
  const outcome = decoded && readForms(plainCharacters(decoded.text));
  const found = Array.isArray(outcome) ? outcome[0] : undefined;
  // A short word is valid base64 too; XDR comes in whole words.
  const isChance = found?.form === 'base64' && found.bytes.length % 4 !== 0 && !fits([found]);
  return found?.bytes.length && !isChance ? found : undefined;
}
