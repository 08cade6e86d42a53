/** What the words around a run of data say of it. */
import { plural } from '../errors.ts';
import type { Direction, Reading } from '../types.ts';

const STATED_LENGTH =
  /(?<![\w.])(\d{1,9})(?:[ -]?(?:bytes?|octets)\b(?![:=] ?\d+\b(?![ ,:]+\w\w\b))|(?<=: \d+)B(?![ \w]))|(?:\b|_|(?<=[a-z])(?=[LS]))(?:[Ll]en(?:gth)?|LEN|[Ss]ize|nbytes|bytes(?==))"?(?:[:=] ?| |\()([1-9]\d{0,8})\b|(?:char|int8_t|Array|Buffer|byte) ?\w*[[(]([1-9]\d{0,8})[\])]/g;

export const statedLengths = (context: string) =>
  Array.from(context.matchAll(STATED_LENGTH), (match) => Number(match[1] ?? match[2] ?? match[3]));

/** Says that a length in the context confirms the reading, or that the two disagree. */
export function checked(found: Reading, context: string): Reading {
  const stated = statedLengths(context);
  const { length } = found.bytes;
  const say = (repair: string) => ({ ...found, repairs: [...found.repairs, repair] });
  if (stated.includes(length)) return say(CONFIRMED);
  const more = stated.findLast((count) => count > length);
  if (more)
    return { ...found, cut: `the text shows ${length} of the ${more} bytes that it states` };
  if (stated.length === 0 || found.form.endsWith('dump')) return found;
  return say(`the text states ${plural(stated.at(-1)!, 'byte')}, but holds ${length}`);
}

const CONFIRMED = 'the stated length agrees';

export const isConfirmed = ({ repairs }: Reading) => repairs.includes(CONFIRMED);

/** "tx" is left out: it is as often a transaction. */
const SENT =
  /(?<![a-z])(?:sen[dt]|sending|writ(?:e|ing|ten)|wrote|outgoing)(?![a-z])|^TX\b|(?:^|\s)(?:-+>|=>)\s*$/i;
const RECEIVED =
  /(?<![a-z])(?:re?cvd?|receiv(?:e|ed|ing)|read|rx|got|incoming)(?![a-z])|(?:^|\s)(?:<-+|<=|<{1,3})(?:\s|$)/i;

export function directionOf(context: string): Direction | undefined {
  const isSent = SENT.test(context);
  if (isSent === RECEIVED.test(context)) return undefined;
  return isSent ? 'sent' : 'received';
}

/** Whether a label says that bytes follow it. */
export const namesData = (label: string) =>
  /(?:data|bytes?|payload|buf(?:fer)?|hex|dump|raw|body|xdr|base64|b64|packet|message|msg|contents?|re(?:quest|ply|sponse)|sen[dt]|recv|received|[rt]x)["']?[\s:=>([{<"'`-]*$/i.test(
    label.slice(-40),
  );
