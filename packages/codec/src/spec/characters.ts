import type { Diagnostics } from './diagnostics.ts';
import type { Token } from './token.ts';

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

function nameCharacter(character: string): string {
  const code = character.codePointAt(0)!;
  const number = `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
  return NAMES[code] ? `${number} ${NAMES[code]}` : number;
}

/** Reports what the lexer could not use. `seen` keeps an odd space from being named on every line. */
export function reportStray(token: Token, diagnostics: Diagnostics, seen: Set<string>): void {
  const { text } = token;
  if (text === '/*') return diagnostics.error(token, 'this comment never ends', 'close it with */');
  const name = nameCharacter(text);
  if (/\s/.test(text) && text !== '\ufeff') {
    if (seen.has(text)) return;
    seen.add(text);
    diagnostics.warn(token, `${name} is read as a space`, 'other compilers need a plain space');
  } else if (/\p{C}/u.test(text)) {
    diagnostics.error(token, `invisible character ${name}`, 'delete it');
  } else {
    const plain = LOOK_ALIKES[text] ?? text.normalize('NFKC');
    const hint = plain === text ? 'delete it, or put it in a comment' : `did you mean ${plain} ?`;
    diagnostics.error(token, `unexpected character ${text} (${name})`, hint);
  }
}
