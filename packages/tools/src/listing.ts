import {
  byteToHex,
  escapeText,
  formatOffset,
  formatPath,
  plural,
  rowType,
  shorten,
  Words,
  type TreeNode,
  type XdrDocument,
} from '@xdray/codec/workbench';

const WIDEST_FIELD = 48;

/** Every word of a node or of the whole input, with its offset, field and meaning, for a bug report. */
export function annotatedListing(document: XdrDocument, node?: TreeNode): string {
  const { start, end } = node ?? { start: 0, end: document.bytes.length };
  const words = new Words(document);
  const digits = Math.max(end.toString(16).length, 4);
  const rows: [head: string, field: string, meaning: string][] = [];
  for (let row = words.rowOf(start); end > start && row <= words.rowOf(end - 1); row++) {
    const word = words.at(row);
    const hex = Array.from(document.bytes.subarray(word.start, word.end), byteToHex).join(' ');
    const field =
      word.opens && word.node
        ? formatPath(word.node.path.slice(node?.depth).slice(-16)) || word.node.label
        : '';
    rows.push([
      `${word.start.toString(16).padStart(digits, '0')}  ${hex.padEnd(11)}`,
      escapeText(field),
      word.meaning,
    ]);
  }
  const width = rows.reduce(
    (most, [, field]) => Math.max(most, Math.min(field.length, WIDEST_FIELD)),
    0,
  );

  const top = node ?? document.root;
  const name = top ? `${formatPath(top.path) || top.label} (${rowType(top)})` : 'No type';
  const problems = document.problems
    .filter(({ offset }) => offset >= start && offset <= end)
    .map(
      ({ severity, offset, path, message }) =>
        `${severity} at ${formatOffset(offset)}${path && ` in ${escapeText(path)}`}: ${message}`,
    );
  return [
    `${escapeText(shorten(name, 200))}, ${plural(end - start, 'byte')}`,
    '',
    ...rows.map(([head, field, meaning]) =>
      `${head}  ${field.padEnd(width)}  ${meaning}`.trimEnd(),
    ),
    ...(problems.length > 0 ? ['', ...problems] : []),
    '',
  ].join('\n');
}
