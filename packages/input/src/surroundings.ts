import { lineEnd, positionOf } from './scanning.ts';

/** The part of a paste that holds the data, and where it starts. */
export interface Body {
  text: string;
  start: number;
  repairs: string[];
  /** The name that was given to the value. */
  key?: string;
}

const PROMPT =
  /^(?:\(\S+\) )?(?:[$%❯➜] |[$%❯]$|> [a-z]+[ .(]|>>>(?: |$)|\((?:gdb|lldb|dlv|Pdb)\)|ipdb>|jshell>|irb\S*>|\w+=[#>] |In \[\d+\]:|PS [^>]*>|[A-Z]:\\[^>]*>|\[?[\w.-]+@[\w.-]+[^$#%]*[$#%](?: |$)|(?:[~/][\w/.-]*|\w*sh-[\d.]+) ?[$#] |\w*sh-[\d.]+[$#]$)/;

const NOISE: [RegExp, string][] = [
  [/^(?:```|~~~)[\w+-]*$/, 'a Markdown fence'],
  [PROMPT, 'a shell prompt'],
  [/^#|^\/\/ (?![\w+/ ]*AAA)|^\/\*.*\*\/$/, 'a comment'],
  [/^-----(?:BEGIN|END) [\w ]+-----$/, 'an armour line'],
  [/^(?=.*[g-wyz])[a-z][\w ]*:$/i, 'a heading'],
];

const LONGEST_NOISE = 1000;
const NOTED_LINES = 8;

const noiseIn = (line: string) =>
  line.length > LONGEST_NOISE ? undefined : NOISE.find(([pattern]) => pattern.test(line))?.[1];

/** Word processors and web pages swap these in. Each that shows is replaced by one, to keep places. */
export function plainCharacters(text: string): string {
  if (!/[\u0100-\uffff]/.test(text) && !text.includes('\u00a0')) return text;
  return text
    .replace(/[\u200b\u2060\ufeff]/g, '')
    .replace(/[\u00a0\u2002-\u200a\u202f]/g, ' ')
    .replace(/[‘’]/g, "'")
    .replace(/[“”]/g, '"');
}

/** Leaves out blank lines, prompts, fences and comments before and after the data. */
export function bodyOf(whole: string): Body {
  const repairs: string[] = [];
  let text = whole.trim();
  let start = whole.length - whole.trimStart().length;
  const note = (noise: string, index: number) => {
    if (repairs.length === NOTED_LINES) return;
    repairs.push(`skipped ${noise} on line ${positionOf(whole, index).line}`);
  };

  for (;;) {
    const line = text.slice(0, lineEnd(text.slice(0, LONGEST_NOISE + 1), 0));
    const noise = noiseIn(line.trimEnd());
    if (!noise) break;
    note(noise, start);
    const rest = text.slice(line.length).trimStart();
    start += text.length - rest.length;
    text = rest;
  }
  for (;;) {
    let from = text.length;
    const earliest = Math.max(0, from - LONGEST_NOISE - 1);
    while (from > earliest && text[from - 1] !== '\n' && text[from - 1] !== '\r') from--;
    const noise = from > earliest && noiseIn(text.slice(from).trimStart());
    if (!noise) break;
    note(noise, start + from);
    text = text.slice(0, from).trimEnd();
  }
  return { text, start, repairs };
}

/** The last name in the text before a value. */
export const keyOf = (before: string) =>
  /([a-z_][\w-]*)["']?[\s:=>([{<"'`]*$/i.exec(before.slice(-80))?.[1];

const OPENING = /^(?:(?:"[\w-]+"|[a-z_][\w .]{0,60}?) ?[:=] ?)?(`{1,3}|["'])/i;

const NAME = /^(?=[\w ]*[g-wyz])[a-z][\w ]*(?:: +| = )(?=[\w+/]{2})/i;

/** Leaves out the quotes around a value, and a name given to it: `"xdr": "AAAA",`. */
export function unquoted(body: Body): Body {
  const head = body.text.slice(0, 100);
  const [name] = NAME.exec(head) ?? [];
  const value = head.slice(name?.length);
  const isOneValue = /\d\d|AAA/.test(value) && !/[=:] ?[\w"]/.test(value);
  if (name && isOneValue) {
    const repairs = [...body.repairs, 'removed a name'];
    const key = keyOf(name);
    return { text: body.text.slice(name.length), start: body.start + name.length, repairs, key };
  }
  const [opening, quote] = OPENING.exec(head) ?? [];
  if (!opening || !quote) return body;
  const text = /[,;]/.test(body.text.slice(-1)) ? body.text.slice(0, -1) : body.text;
  if (!text.endsWith(quote) || text.length < opening.length + quote.length) return body;
  return {
    text: text.slice(opening.length, -quote.length),
    start: body.start + opening.length,
    repairs: [...body.repairs, opening === quote ? 'removed quotes' : 'removed a name and quotes'],
    key: keyOf(opening),
  };
}
