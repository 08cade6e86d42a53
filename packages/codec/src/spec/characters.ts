import type { Diagnostics } from './diagnostics.ts';
import { LONGEST_NAME, type Token } from './token.ts';

const NAMES: Record<number, string> = {
  0x0000: 'NUL',
  0x001b: 'ESCAPE',
  0x00a0: 'NO-BREAK SPACE',
  0x00ad: 'SOFT HYPHEN',
  0x2002: 'EN SPACE',
  0x2003: 'EM SPACE',
  0x2009: 'THIN SPACE',
  0x200b: 'ZERO WIDTH SPACE',
  0x200c: 'ZERO WIDTH NON-JOINER',
  0x200d: 'ZERO WIDTH JOINER',
  0x200e: 'LEFT-TO-RIGHT MARK',
  0x200f: 'RIGHT-TO-LEFT MARK',
  0x2013: 'EN DASH',
  0x2014: 'EM DASH',
  0x202e: 'RIGHT-TO-LEFT OVERRIDE',
  0x202f: 'NARROW NO-BREAK SPACE',
  0x2060: 'WORD JOINER',
  0x2212: 'MINUS SIGN',
  0x3000: 'IDEOGRAPHIC SPACE',
  0xfeff: 'BYTE ORDER MARK',
  0xfffd: 'REPLACEMENT CHARACTER',
};

const LOOK_ALIKES: Record<string, string> = {
  '\u2013': '-',
  '\u2014': '-',
  '\u2212': '-',
  '\u2217': '*',
  '\u201c': '"',
  '\u201d': '"',
};

/** The text of the token for a comment that seems to have lost its end and run on to the next one's. */
export const SWALLOWED_CODE = '/* /*';

export const isUnseen = (character: string): boolean => /[\s\p{C}]/u.test(character);

const lookAlike = (character: string): string =>
  LOOK_ALIKES[character] ?? character.normalize('NFKC');

/** The sign that a word processor or another keyboard has turned into this character. */
export function plainSign(character: string): string | undefined {
  const plain = lookAlike(character);
  return /^[-*<>=(){}[\];:,]$/.test(plain) ? plain : undefined;
}

function nameCharacter(character: string): string {
  const code = character.codePointAt(0)!;
  const number = `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
  return NAMES[code] ? `${number} ${NAMES[code]}` : number;
}

/** `seen` keeps an odd space from being named on every line. */
function report(token: Token, diagnostics: Diagnostics, seen: Set<string>): void {
  const { text } = token;
  if (text === '/*') return diagnostics.error(token, 'this comment never ends', 'close it with */');
  if (text === SWALLOWED_CODE)
    return diagnostics.warn(
      token,
      'this comment runs on into another',
      'if code lies between, close it with */',
    );
  if (text.length > LONGEST_NAME)
    return diagnostics.error(
      token,
      `this name is past the limit of ${LONGEST_NAME} characters`,
      'shorten it',
    );
  const name = nameCharacter(text);
  if (/\s/.test(text) && text !== '\ufeff') {
    if (seen.has(text)) return;
    seen.add(text);
    diagnostics.warn(token, `${name} is read as a space`, 'other compilers need a plain space');
  } else if (/\p{C}/u.test(text)) {
    diagnostics.error(token, `invisible character ${name}`, 'delete it');
  } else {
    const plain = lookAlike(text);
    const remedy = /[\p{L}\p{M}]/u.test(text)
      ? 'a name holds only A to Z, digits and _'
      : 'delete it, or put it in a comment';
    const hint = plain === text ? remedy : `did you mean ${plain} ?`;
    diagnostics.error(token, `unexpected character ${text} (${name})`, hint);
  }
}

/** Reports what the lexer could not use, and gives the tokens without the blemishes. */
export function reportOddities(tokens: readonly Token[], diagnostics: Diagnostics): Token[] {
  const seen = new Set<string>();
  return tokens.filter((token, i) => {
    if (token.kind !== 'stray' && token.kind !== 'blemish') return true;
    if (token.text !== tokens[i - 1]?.text) report(token, diagnostics, seen);
    return token.kind === 'stray';
  });
}
