import { analyseSpec } from '@xdray/codec/spec';

/** A spec whose first file has `¦` where the caret is. */
export function marked(text, others = {}) {
  const before = text
    .slice(0, text.indexOf('¦'))
    .replace('\ufeff', '')
    .split(/\r\n?|\n/);
  const files = Object.entries({ 'a.x': text.replace('¦', ''), ...others }).map(([name, text]) => ({
    name,
    text,
  }));
  const point = { file: 'a.x', line: before.length, column: before.at(-1).length + 1 };
  return { files, point, analysis: analyseSpec(files) };
}
