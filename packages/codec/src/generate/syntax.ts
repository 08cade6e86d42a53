import { escapeText } from '../text/escape.ts';

const WIDTH = 72;

/** Words that cannot name a type or a constant, and names that the output itself relies on. */
export const RESERVED: ReadonlySet<string> = new Set(
  `abstract any arguments as asserts await bigint boolean break case catch class const continue
   debugger declare default delete do else enum eval export extends false finally for function if
   implements import in infer instanceof interface intrinsic keyof let never new null number object
   package private protected public readonly return static string super switch symbol this throw
   true try type typeof undefined unique unknown var void while with yield
   exports require __esModule Object Uint8Array XdrType xdr`.split(/\s+/),
);

export const quoted = (text: string): string => `'${escapeText(text.replace(/[\\']/g, '\\$&'))}'`;

export const typeKey = (name: string): string =>
  /^(?:[A-Za-z_]\w*|\d+)$/.test(name) ? name : quoted(name);

/** In an object literal a plain `__proto__` sets the prototype. */
export const valueKey = (name: string): string =>
  name === '__proto__' ? `[${quoted(name)}]` : typeKey(name);

export const indent = (text: string, by = '  '): string => by + text.replaceAll('\n', `\n${by}`);

/** A comment and a line break, in which nothing ends the comment or instructs a compiler. */
export function comment(text: string | undefined, opening = '/**'): string {
  if (!text?.trim()) return '';
  const lines = text.split('\n').map((line) =>
    escapeText(line.replaceAll('\t', ' ').trimEnd())
      .replaceAll('*/', '*\\/')
      .replace(/@(?=ts-|jsx|internal)/gi, '(at)'),
  );
  if (lines.length === 1) return `${opening} ${lines[0]} */\n`;
  return `${opening}\n${lines.map((line) => ` * ${line}`.trimEnd()).join('\n')}\n */\n`;
}

export const fitsLine = (text: string): boolean => text.length <= WIDTH && !text.includes('\n');

export function block(members: readonly string[], ending: string): string {
  if (members.length === 0) return '{}';
  return `{\n${members.map((member) => indent(member + ending)).join('\n')}\n}`;
}

/** On one line where that is short. */
export function braces(members: readonly string[], ending: string): string {
  const line = `{ ${members.join(`${ending} `)} }`;
  return members.length > 0 && fitsLine(line) ? line : block(members, ending);
}
