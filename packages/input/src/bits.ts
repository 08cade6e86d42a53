import { firstBytes } from './bytes.ts';
import { fault, reading, readingsOf, type Outcome } from './outcome.ts';
import { SAMPLE } from './scanning.ts';
import { STYLES } from './styles.ts';
import type { Reading } from './types.ts';
import { unexpectedAt } from './unexpected.ts';

const SEPARATOR = /[\s,_]/;
/** Bytes whose hex is what test data is often filled with. */
const FILLERS = ['01010101', '10101010', '11111111'];
const CONVINCING = 3;

/** Binary digits, the highest bit of each byte first. Edits are printed as hex. */
export function readBits(text: string): Outcome {
  const bytes = new Uint8Array(text.length >> 3);
  let count = 0;
  let byteStart = 0;
  const result = (): Reading => ({
    ...reading('bits', firstBytes(bytes, count >> 3), STYLES.hexWords),
    form: 'bits',
  });
  for (let i = 0, byte = 0; i < text.length; i++) {
    const character = text[i]!;
    const isBetweenBytes = count % 8 === 0;
    if (isBetweenBytes && text.startsWith('0b', i)) {
      i++;
    } else if (character === '0' || character === '1') {
      if (isBetweenBytes) byteStart = i;
      byte = (byte << 1) | Number(character);
      if (++count % 8 === 0) bytes[(count >> 3) - 1] = byte;
    } else if (!SEPARATOR.test(character)) {
      return fault(unexpectedAt(text, i, 'a bit'), i, result());
    }
  }
  if (count % 8) return fault(`The last byte has ${count % 8} of its 8 bits`, byteStart, result());
  return [result()];
}

/** As hex, XDR's flags and round numbers are zeros and ones too, but seldom three ones in a word. */
function evidenceOfBits(sample: string): number {
  if (/^0b[01]{8}[\s,]+0b[01]{8}/.test(sample)) return CONVINCING;
  if (/[^01\s,_]/.test(sample) || !/[01]{4}/.test(sample)) return 0;
  const octets = new Set(sample.replace(/[^01]/g, '').match(/.{8}/g));
  return [...octets].filter((octet) => /1.*1.*1/.test(octet) && !FILLERS.includes(octet)).length;
}

/** Bits use only digits of hex, so they are offered only on evidence, and only as whole words. */
export function orBits(text: string, others: Outcome): Outcome {
  const evidence = evidenceOfBits(text.slice(0, SAMPLE));
  const [bits] = evidence > 0 ? readingsOf(readBits(text)) : [];
  if (!bits || bits.bytes.length % 4 !== 0) return others;
  return evidence >= CONVINCING ? [bits, ...readingsOf(others)] : [...readingsOf(others), bits];
}
