import { readArray } from './array.ts';
import { readBase32 } from './base32.ts';
import { fits, isDamaged, readBase64 } from './base64.ts';
import { orBits, readBits } from './bits.ts';
import { sameBytes } from './bytes.ts';
import { decodeText } from './decode-text.ts';
import { readDump, startsLate } from './dump.ts';
import { refuseDump } from './dump-refusals.ts';
import { findEmbedded } from './embedded.ts';
import { sizeName } from './errors.ts';
import { readHex } from './hex.ts';
import {
  fault,
  firstOf,
  MAX_VALUE_BYTES,
  reading,
  readingsOf,
  type Fault,
  type Outcome,
} from './outcome.ts';
import { readBare } from './read-bare.ts';
import { positionOf, SAMPLE } from './scanning.ts';
import { looksLikeString, readString } from './string.ts';
import { STYLES } from './styles.ts';
import { bodyOf, unquoted, type Body } from './surroundings.ts';
import type { FormId, Reading, TextResult } from './types.ts';

/** Reads a body, and tells the outcome in terms of the whole paste. */
function within(body: Body, read: (text: string) => Outcome): Outcome {
  const outcome = read(body.text);
  const noted = (found: Reading) => ({ ...found, repairs: [...body.repairs, ...found.repairs] });
  if (Array.isArray(outcome)) return outcome.map(noted);
  const { message, index, partial } = outcome;
  return fault(message, body.start + index, partial && noted(partial));
}

const NO_DUMP = fault('No line starts with an offset and goes on in hex', 0);

const FORCED: Record<FormId, (body: Body) => Outcome> = {
  hex: (body) => within(unquoted(body), readHex),
  base64: (body) => within(unquoted(body), readBase64),
  base32: (body) => within(unquoted(body), readBase32),
  bits: (body) => within(unquoted(body), readBits),
  dump: (body) => within(body, (text) => readDump(text, false)?.outcome ?? NO_DUMP),
  'swapped-dump': (body) => within(body, (text) => readDump(text, true)?.outcome ?? NO_DUMP),
  array: (body) =>
    within(
      unquoted(body),
      (text) => readArray(text, true)?.outcome ?? fault('This is not a list of numbers', 0),
    ),
  string: (body) => within(body, readString),
};

function readAnyForm(body: Body): Outcome {
  if (looksLikeString(body.text)) return FORCED.string(body);
  const refusal = refuseDump(body.text);
  if (refusal) return within(body, () => refusal);
  const dump = readDump(body.text);
  const fromDump = dump && within(body, () => dump.outcome);
  if (fromDump && dump.isCertain) return fromDump;
  const bare = within(unquoted(body), (text) => orBits(text, readBare(text)));
  if (!Array.isArray(fromDump)) return Array.isArray(bare) ? bare : (fromDump ?? bare);
  // Alone on its line and not zero, a wider first number is more likely a hyper than an offset.
  return startsLate(fromDump[0]!)
    ? [...readingsOf(bare), ...fromDump]
    : [...fromDump, ...readingsOf(bare)];
}

/** A "+" at either end of base64 that became a space has been trimmed off with the blank lines. */
function withOuterSpaces(pasted: string, body: Body, outcome: Outcome): Outcome {
  const first = firstOf(outcome);
  // With spaces inside as well, the rest may come to whole groups by chance.
  if (first?.form !== 'base64' || (fits(outcome) && !body.text.includes(' '))) return outcome;
  const end = body.start + body.text.length;
  const before = pasted.slice(0, body.start).slice(-3).match(/ *$/)![0];
  const after = body.text.endsWith('=') ? '' : pasted.slice(end, end + 3).match(/^ */)![0];
  if (before + after === '') return outcome;
  const spaced = within({ ...body, text: before + body.text + after }, readBase64);
  if (!fits(spaced)) return outcome;
  // Unpadded base64 with a stray space after it is the commoner case.
  const wasWhole = Array.isArray(outcome) && !isDamaged(first);
  const both = [readingsOf(spaced).slice(0, 1), readingsOf(outcome)];
  return (wasWhole ? both.reverse() : both).flat();
}

/** Two forms that give the same bytes are one reading. Two packets stay two. */
function distinct(readings: Reading[]): Reading[] {
  const repeats = (a: Reading, b: Reading) => !b.label.includes(',') && sameBytes(a.bytes, b.bytes);
  return readings.filter(
    (found, i) => !readings.slice(0, i).some((other) => repeats(other, found)),
  );
}

function failure(pasted: string, { message, index, partial }: Fault): TextResult {
  const error = { message, ...positionOf(pasted, index), ...(partial && { partial }) };
  return { readings: [], error, embedded: [] };
}

/** A text in no form may still be JSON or a log with values in it. */
function failureOrDocument(pasted: string, body: Body, problem: Fault): TextResult {
  const sample = body.text.slice(0, SAMPLE);
  const isDocument = /["']\s?:|^\[\s*["{]|\w=[\w"]|[a-z]{3}:? \S*AAAA/.test(sample);
  const isBroken = problem.partial && /dump|string/.test(problem.partial.form);
  const embedded = isDocument && !isBroken ? findEmbedded(body.text) : [];
  if (embedded.length === 0) return failure(pasted, problem);
  const values = embedded.length === 1 ? 'an encoded value' : `${embedded.length} encoded values`;
  return {
    ...failure(pasted, fault(`This is a document that holds ${values}`, body.start)),
    embedded,
  };
}

/** Reads pasted text in every form that fits it, or only in `form`. Never throws. */
export function readText(pasted: string, { form }: { form?: FormId } = {}): TextResult {
  const body = bodyOf(pasted);
  if (body.text === '' || unquoted(body).text === '') {
    const style = form === 'base64' ? STYLES.base64 : STYLES.hex;
    return { readings: [reading(style.form, new Uint8Array(), style, body.repairs)], embedded: [] };
  }
  const outcome = withOuterSpaces(pasted, body, (form ? FORCED[form] : readAnyForm)(body));
  if (Array.isArray(outcome)) {
    const readings = distinct(outcome).filter(({ bytes }) => bytes.length <= MAX_VALUE_BYTES);
    const isList = /^\[\s*"/.test(body.text.slice(0, 100));
    if (readings.length > 0) return { readings, embedded: isList ? findEmbedded(body.text) : [] };
    const tooLarge = `The text holds more than the limit of ${sizeName(MAX_VALUE_BYTES)}`;
    return failure(pasted, fault(tooLarge, body.start));
  }

  return failureOrDocument(pasted, body, outcome);
}

/** What the bytes say when they are themselves text in one of the forms, as base64 of hex is. */
export function readTwiceEncoded(bytes: Uint8Array): Reading | undefined {
  const decoded = decodeText(bytes);
  const found = decoded && readText(decoded.text).readings[0];
  // A short word is valid base64 too; XDR comes in whole words.
  const isChance = found?.form === 'base64' && found.bytes.length % 4 !== 0 && !fits([found]);
  return found?.bytes.length && !isChance ? found : undefined;
}
