const PREFIX = /^[ \t\u00a0]*\/\/\//;
const DEFINITION =
  /^[ \t]*(?:const[ \t]+\w+[ \t]*=|typedef[ \t].*;|(?:struct|enum|program)[ \t]+\w+[ \t]*(?:\{|$)|union[ \t]+\w+[ \t]*(?:switch|$))/;

/**
 * The NFSv4 RFCs put `///` before each line of their XDR. When only such lines hold definitions,
 * this keeps them and blanks the rest, so that lines and columns stay as they were pasted.
 */
export function unwrapRfcExcerpt(text: string): string {
  if (!text.includes('///')) return text;
  const lines = text.replace(/^\ufeff/, '').split(/\r\n?|\n/);
  if (lines.some((line) => DEFINITION.test(line))) return text;
  const marked = lines.map((line) =>
    PREFIX.test(line) ? line.replace(PREFIX, (prefix) => ' '.repeat(prefix.length)) : '',
  );
  return marked.some((line) => DEFINITION.test(line)) ? marked.join('\n') : text;
}
