import { firstBytes } from './bytes.ts';
import { asciiCodes, ESCAPED_BYTES, isUpperHex } from './characters.ts';
import { fault, reading, readingsOf, type Outcome } from './outcome.ts';
import { matchAt, SAMPLE } from './scanning.ts';
import type { StringStyle } from './types.ts';
import { unexpectedAt } from './unexpected.ts';

const OPENING = /^(?:[\w *[\]:&;]{1,80}= ?)?(?:[\w.[\]]{0,20}\(\s{0,40})?(b|\$)?(["'])/;
const ESCAPE = /\\(?:x([\da-fA-F]{2})|([0-3][0-7]{2}|[0-7]{1,2})|u([\da-fA-F]{4})|(\r\n|[^]))/y;
/** From a closing quote to the opening quote of a literal that continues it. */
const CONTINUATION = /["'](?:[\s+\\]|(?:#|\/\/).{0,200}\n){1,200}?b?["']/y;

export function looksLikeString(text: string): boolean {
  const sample = text.slice(0, SAMPLE);
  const opening = OPENING.exec(sample);
  if (!opening)
    return (
      /^(?:\\{1,2}x[\da-f]{2}|\\[0-3][0-7]{2})/i.test(sample) || /^[^\s"'=:(]*\\x00/.test(sample)
    );
  return opening[1] !== undefined || /\\(?:x[\da-f]{2}|[0-3])/i.test(sample);
}

/** Rust and lldb write a zero as `\0` whatever digit follows. In C, that digit is part of it. */
export function readString(pasted: string): Outcome {
  const asOctal = readLiteral(pasted, false);
  const hasShortZeros = /\\0(?![0-7])/.test(pasted) && /\\0[0-7]/.test(pasted);
  const mayBeRust = /\\x|^b"/.test(pasted) && !/(?<!\\)\\[1-7]/.test(pasted);
  if (!hasShortZeros || !mayBeRust || !Array.isArray(asOctal)) return asOctal;
  return [...readingsOf(readLiteral(pasted, true)), ...asOctal];
}

function readLiteral(pasted: string, zeroStandsAlone: boolean): Outcome {
  const [open = '', marker, quote] = OPENING.exec(pasted.slice(0, SAMPLE)) ?? [];
  const sample = pasted.slice(open.length, SAMPLE);
  // A log that quotes a literal doubles its backslashes, and so leaves no single one.
  const doubled =
    !marker && sample.includes('\\\\x') && !sample.replaceAll('\\\\', '').includes('\\');
  const text = doubled ? pasted.replaceAll('\\\\', '\\') : pasted;
  const repairs = new Set(doubled ? ['undid doubled backslashes'] : []);
  const escapeAll = /^(?:\\+x[\da-f]{2}|[\s"'+;)])*(?:\\+x?.?)?$/i.test(sample) && !marker;
  const buffer = new Uint8Array(asciiCodes(text).length);
  let length = 0;
  const result = (close = quote ?? '') => {
    const upper = isUpperHex(sample.match(/(?<=\\x)../g)?.join('') ?? '');
    const style: StringStyle = {
      form: 'string',
      open,
      close,
      escapeAll: escapeAll || !quote,
      upper,
    };
    const label = marker === 'b' ? 'Python bytes' : 'escaped string';
    return reading(label, firstBytes(buffer, length), style, repairs);
  };
  const add = (char: string) => asciiCodes(char).forEach((byte) => (buffer[length++] = byte));

  for (let i = open.length; i < text.length;) {
    const char = text.charAt(i);
    if (zeroStandsAlone && text.startsWith('\\0', i)) {
      buffer[length++] = 0;
      i += 2;
    } else if (char === '\\') {
      const [whole = '', hex, octal, unicode, named = ''] = matchAt(ESCAPE, text, i) ?? [];
      const byte = hex ? parseInt(hex, 16) : octal ? parseInt(octal, 8) : ESCAPED_BYTES[named];
      if (byte !== undefined) buffer[length++] = byte;
      else if (unicode) add(String.fromCharCode(parseInt(unicode, 16)));
      else if (!/[\r\n]/.test(named))
        return fault('This escape is unknown or cut short', i, result());
      i += whole.length;
    } else if (char === quote) {
      const continuation = matchAt(CONTINUATION, text, i);
      const close = continuation ? '' : text.slice(i, i + 50);
      if (/^.[\s);,]*$/.test(close)) return [result(close)];
      if (!continuation)
        return fault(unexpectedAt(text, i + 1, 'part of the string'), i + 1, result());
      i += continuation[0].length;
    } else if (char === '\n' || char === '\r' || (!quote && escapeAll && /\s/.test(char))) {
      repairs.add('skipped white space between the bytes');
      i++;
    } else if (!quote && /^(?:\.{3}|…)(?:$| ?\d+ more)/.test(text.slice(i, i + 30))) {
      return fault(unexpectedAt(text, i, 'part of the string'), i, result());
    } else {
      const code = text.codePointAt(i)!;
      if (code < 128) buffer[length++] = code;
      else add(String.fromCodePoint(code));
      i += code > 0xffff ? 2 : 1;
    }
  }
  return quote
    ? fault('The string is cut short: no quote ends it', text.length, result())
    : [result()];
}
