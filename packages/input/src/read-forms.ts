/** Reads a text that is all data, but for prompts, comments and quotes around it. */
import { readArray } from './array.ts';
import { readBase32 } from './base32.ts';
import { fits, isDamaged, readBase64 } from './base64.ts';
import { orBits, readBits } from './bits.ts';
import { readDump, startsLate } from './dump.ts';
import { readNumberRows } from './dump-numbers.ts';
import { refuseDump } from './dump-refusals.ts';
import { encodedInBytes } from './encoded.ts';
import { readHex } from './hex.ts';
import { fault, firstOf, noted, reading, readingsOf, type Outcome } from './outcome.ts';
import { readBare } from './read-bare.ts';
import { looksLikeString, readString } from './string.ts';
import { STYLES } from './styles.ts';
import { bodyOf, unquoted, type Body } from './surroundings.ts';
import type { FormId, Reading } from './types.ts';

/** Reads a body, and tells the outcome in terms of the whole paste. */
function within({ text, start, repairs, key }: Body, read: (text: string) => Outcome): Outcome {
  const outcome = read(text);
  const placed = (found: Reading) => ({ ...noted(found, repairs), ...(key && { key }) });
  if (Array.isArray(outcome)) return outcome.map(placed);
  const { message, index, partial } = outcome;
  return fault(message, start + index, partial && placed(partial));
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

/** PostgreSQL prints a `bytea` as one `\x` and then all its digits. */
function readBytea(body: Body): Outcome | undefined {
  const { text, start, repairs, key } = unquoted(body);
  const [marker] = /^\\{1,2}x(?=[\da-f]{8})/i.exec(text.slice(0, 11)) ?? [];
  const digits = marker && text.slice(marker.length);
  if (!digits || /[^\da-f\s]/i.test(digits)) return undefined;
  const said = [...repairs, 'removed a leading \\x'];
  return within({ text: digits, start: start + marker.length, repairs: said, key }, readHex);
}

function readAnyForm(body: Body): Outcome {
  const bytea = readBytea(body);
  if (bytea) return bytea;
  const digits = encodedInBytes(body.text);
  if (digits) {
    const inner = within(
      { ...body, text: digits, repairs: [...body.repairs, 'removed quotes'] },
      readBare,
    );
    if (Array.isArray(inner)) return [inner[0]!, ...readingsOf(FORCED.string(body))];
  }
  if (looksLikeString(body.text)) return FORCED.string(body);
  const numbers = readNumberRows(body.text) ?? refuseDump(body.text);
  if (numbers) return within(body, () => numbers);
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

/** In every form that fits the text, or only in `form`. */
export function readForms(text: string, form?: FormId): Outcome {
  const body = bodyOf(text);
  if (body.text === '' || unquoted(body).text === '') {
    const style = form === 'base64' ? STYLES.base64 : STYLES.hex;
    return [reading(style.form, new Uint8Array(), style, body.repairs)];
  }
  return withOuterSpaces(text, body, (form ? FORCED[form] : readAnyForm)(body));
}
