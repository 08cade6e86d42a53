import { isEncoded } from './encoded.ts';
import type { EmbeddedValue } from './types.ts';

const LINK = /(?<![\w"'+])[a-z][\w+]{1,20}:[^\s?"']{0,300}\?([^\s"'<>)]+)/i;
const LONGEST_LINK = 1 << 22;

function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/**
 * A query that begins `$=` holds nested state: `$` opens an object, `;` closes it, and `/` escapes
 * the next character, so that a slash is written twice.
 */
function parametersOf(query: string): [path: string, value: string][] {
  const isNested = /^(?:\$|%24)(?:=|%3d)/i.test(query);
  const escaped = (_: string, char: string) => encodeURIComponent(char);
  const plain = isNested ? percentDecoded(query).replace(/\/(.)/g, escaped) : query;
  return plain.split(/[&;#?]/).flatMap((parameter) => {
    const [, name, value = ''] = /^(?:\$=)?([^=]{1,100})=(.*)/.exec(parameter) ?? [];
    return name ? [[name.replaceAll('$', '.'), percentDecoded(value)]] : [];
  });
}

/** The encoded values among the parameters of the first link in a text. */
export function findInLink(text: string): EmbeddedValue[] {
  const query = text.length <= LONGEST_LINK && LINK.exec(text)?.[1];
  const parameters = query ? parametersOf(query) : [];
  const type = parameters.find(([path, value]) => /\btype$/.test(path) && /^\w+$/.test(value))?.[1];
  return parameters
    .filter(([, value]) => isEncoded(value))
    .map(([path, text]) => ({ key: path.split('.').at(-1)!, path, text, ...(type && { type }) }));
}
