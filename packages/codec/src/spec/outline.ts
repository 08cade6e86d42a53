/** Some whole lines of a text, told apart by their looks alone. */
export interface Block {
  /** A `sketch` is a definition with `...` for a part that was left out. */
  readonly kind: 'definition' | 'sketch' | 'comment' | 'directive' | 'prose' | 'other';
  readonly start: number;
  readonly end: number;
  /** What a definition defines. */
  readonly name?: string;
}

// Each is tried on a line and the next few, without their comments, and captures the name.
const OPENINGS = [
  /^const (?:\w+ )?(\w+) ?=/,
  /^(?:struct|enum|program) \*?(\w+) ?\{/,
  /^union (\w+) ?(?:switch ?)?\([\w ]+\) ?\{/,
  /^typedef (?:\w+[ *]+){1,4}(\w+) ?(?:\[[^\]]*\]|<[^>]*>)? ?;/,
  /^typedef (?:struct|enum|union) ?(\w*) ?(?:\{|switch\b)/,
  // A keyword that is left out or misspelt, which the compiler should get to report.
  /^(?!(?:struct|enum|union|else|do|namespace|version)\b)(?:[a-z]+ )?([a-z]\w*) ?\{ (?:\w+ ){1,3}\w+(?:<\w*>|\[\w+\])?;/,
];
const MAY_OPEN = /^(?:const|struct|enum|program|union|typedef)\b|^[a-z][\w \t]*\{/;
const DIRECTIVE =
  /^(?:%|#\s*(?:if|ifn?def|elif|else|endif|define|undef|include)\b|namespace \w+\s*\{?$|\}\s*(?:\/[/*].*)?$)/;
const THREE_WORDS = /(?:^|\s)[A-Za-z]+,? [a-z]+,? [a-z]+[\s.,:]/;
const LINES_IN_AN_OPENING = 4;
const LONGEST_OPENING = 400;
const LONGEST_GAP = 60;

/** Takes comments out of lines, one after another. */
class CommentStripper {
  inComment = false;

  strip(line: string): string {
    let code = '';
    for (let at = 0; at < line.length; this.inComment = !this.inComment) {
      const sign = line.indexOf(this.inComment ? '*/' : '/*', at);
      const piece = this.inComment ? ' ' : line.slice(at, sign < 0 ? undefined : sign + 1);
      const lineComment = piece.indexOf('//');
      if (lineComment >= 0) return code + piece.slice(0, lineComment);
      code += piece.replace(/\/$/, '');
      if (sign < 0) break;
      at = sign + 2;
    }
    return code;
  }
}

function nameDefinedAt(lines: readonly string[], start: number): string | undefined {
  const stripper = new CommentStripper();
  let opening = '';
  for (let i = start, count = 0; i < lines.length && count < LINES_IN_AN_OPENING; i++) {
    const code = stripper.strip(lines[i]!.slice(0, LONGEST_OPENING)).trim();
    opening = `${opening} ${code}`.trim().replace(/\s+/g, ' ');
    for (const pattern of OPENINGS) {
      const name = pattern.exec(opening)?.[1];
      if (name !== undefined) return name;
    }
    // A page break or a long comment may come between; past that, no definition begins here.
    if (code) count++;
    else if (i - start > LONGEST_GAP) break;
  }
  return undefined;
}

/** It ends with the line on which its braces close, or at its `;` if it has none. */
function definitionAt(lines: readonly string[], start: number, name: string): Block {
  const stripper = new CommentStripper();
  let kind: Block['kind'] = 'definition';
  let [depth, end] = [0, start];
  for (let isOver = false; end < lines.length && (!isOver || stripper.inComment); end++) {
    const code = stripper.strip(lines[end]!);
    if (code.includes('...')) kind = 'sketch';
    for (const [sign] of code.matchAll(/[{};]/g)) {
      if (sign !== ';') depth += sign === '{' ? 1 : -1;
      isOver = depth <= 0;
    }
  }
  return { kind, start, end, name };
}

/** The line after `start`, or after the end of a comment that is left open there. */
function afterComments(lines: readonly string[], start: number): number {
  const stripper = new CommentStripper();
  let end = start;
  do stripper.strip(lines[end++]!);
  while (stripper.inComment && end < lines.length);
  return end;
}

function afterDirective(lines: readonly string[], start: number): number {
  const isLast = /^\s*#\s*if\s+0/.test(lines[start]!)
    ? (line: string) => /^\s*#\s*e/.test(line)
    : (line: string) => !line.trimEnd().endsWith('\\');
  let end = start + 1;
  while (end < lines.length && !isLast(lines[end - 1]!)) end++;
  // The comment signs in a line of C mean nothing.
  return lines[start]!.trimStart().startsWith('#') ? afterComments(lines, end - 1) : end;
}

function blockAt(lines: readonly string[], start: number, line: string): Block {
  if (/^\/[/*]/.test(line)) return { kind: 'comment', start, end: afterComments(lines, start) };
  if (DIRECTIVE.test(line)) return { kind: 'directive', start, end: afterDirective(lines, start) };
  const name = MAY_OPEN.test(line) ? nameDefinedAt(lines, start) : undefined;
  if (name !== undefined) return definitionAt(lines, start, name);
  // In prose, `/*` is more likely part of a path than the start of a comment.
  if (/[;,{]\s*\/\*/.test(line)) return { kind: 'other', start, end: afterComments(lines, start) };
  const isProse = !/[;{}=]|\/[/*]/.test(line) && THREE_WORDS.test(`${line} `);
  return { kind: isProse ? 'prose' : 'other', start, end: start + 1 };
}

/** Cuts a text into definitions, comments and prose. Blank lines are in no block. */
export function outline(lines: readonly string[]): Block[] {
  const blocks: Block[] = [];
  for (let at = 0; at < lines.length;) {
    const line = lines[at]!.trim();
    if (line) blocks.push(blockAt(lines, at, line));
    at = line ? blocks.at(-1)!.end : at + 1;
  }
  return blocks;
}
