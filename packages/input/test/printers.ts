/** What other tools print, written apart from the product's printers. */
import { toBase64, toHex } from '../../../test-support/bytes.ts';

const hex = (value, width = 2) => value.toString(16).padStart(width, '0');
const octal = (value, width) => value.toString(8).padStart(width, '0');
const pieces = (items, size) =>
  Array.from({ length: Math.ceil(items.length / size) }, (_, i) =>
    items.slice(i * size, (i + 1) * size),
  );
const printable = (byte) => byte >= 32 && byte < 127;
const ascii = (row, shown = printable) =>
  [...row].map((byte) => (shown(byte) ? String.fromCharCode(byte) : '.')).join('');
const groups = (row, size) => pieces(row, size).map(toHex).join(' ');
const words = (row) => pieces(row, 2).map(([low, high = 0]) => high * 256 + low);
const list = (bytes, item = String, separator = ', ') => [...bytes].map(item).join(separator);
const rows = (bytes, size, line) =>
  pieces(bytes, size)
    .map((row, i) => line(row, i * size) + '\n')
    .join('');

/** Rows of 16 with `*` for repeats, then the length. */
function squeezed(bytes, offset, line) {
  const all = pieces(bytes, 16);
  const repeats = (i) => i > 0 && toHex(all[i]) === toHex(all[i - 1]);
  const lines = all.flatMap((row, i) =>
    repeats(i) ? (repeats(i - 1) ? [] : ['*']) : [offset(i * 16) + line(row)],
  );
  return [...lines, offset(bytes.length)].join('\n') + '\n';
}

const xxd = (size, group, width) => (bytes) =>
  rows(
    bytes,
    size,
    (row, at) => `${hex(at, 8)}: ${groups(row, group).padEnd(width)}  ${ascii(row)}`,
  );

function python(bytes) {
  const quote = bytes.includes(39) && !bytes.includes(34) ? '"' : "'";
  const named = { 9: '\\t', 10: '\\n', 13: '\\r', 92: '\\\\', [quote.charCodeAt(0)]: `\\${quote}` };
  const item = (byte) => named[byte] ?? (printable(byte) ? ascii([byte]) : `\\x${hex(byte)}`);
  return `b${quote}${list(bytes, item, '')}${quote}\n`;
}

/** Keyed by the command that prints the same from standard input. */
export const TOOL_PRINTERS = {
  xxd: xxd(16, 2, 39),
  'xxd -g1': xxd(16, 1, 47),
  'xxd -g4': xxd(16, 4, 35),
  'xxd -c8 -g1': xxd(8, 1, 23),
  'xxd -p': (bytes) => rows(bytes, 30, toHex),
  'xxd -i': (bytes) =>
    pieces(bytes, 12)
      .map((row) => '  ' + list(row, (byte) => `0x${hex(byte)}`))
      .join(',\n') + '\n',
  'hexdump -C': (bytes) =>
    squeezed(
      bytes,
      (at) => hex(at, 8),
      (row) =>
        `  ${groups(row.slice(0, 8), 1).padEnd(23)}  ${groups(row.slice(8), 1).padEnd(23)}  |${ascii(row)}|`,
    ),
  hexdump: (bytes) =>
    squeezed(
      bytes,
      (at) => hex(at, 7),
      (row) => ' ' + list(words(row), (word) => hex(word, 4), ' ').padEnd(39),
    ),
  od: (bytes) =>
    squeezed(
      bytes,
      (at) => octal(at, 7),
      (row) => ' ' + list(words(row), (word) => octal(word, 6), ' '),
    ),
  'od -tx1': (bytes) =>
    squeezed(
      bytes,
      (at) => octal(at, 7),
      (row) => ' ' + groups(row, 1),
    ),
  'od -Ax -tx1z': (bytes) =>
    squeezed(
      bytes,
      (at) => hex(at, 6),
      (row) => ` ${groups(row, 1).padEnd(47)}  >${ascii(row)}<`,
    ),
  base64: (bytes) => rows(toBase64(bytes), 76, String),
  'python3 -c "import sys; print(sys.stdin.buffer.read())"': python,
};

export const PRINTERS = {
  ...TOOL_PRINTERS,
  tshark: (bytes) =>
    rows(bytes, 16, (row, at) => `${hex(at, 4)}  ${groups(row, 1).padEnd(47)}   ${ascii(row)}`),
  tcpdump: (bytes) =>
    '00:29:21.021936 IP 127.0.0.1.903 > 127.0.0.1.2049: UDP, length 116\n' +
    rows(bytes, 16, (row, at) => {
      const text = ascii(row, (byte) => byte > 32 && byte < 127);
      return `\t0x${hex(at, 4)}:  ${groups(row, 2).padEnd(39)}  ${text}`;
    }),
  gdb: (bytes) =>
    rows(bytes, 8, (row, at) => {
      const items = list(row, (byte) => `0x${hex(byte)}`, '\t');
      return `0x${hex(0x555555558020 + at)} <buf${at ? `+${at}` : ''}>:\t${items}`;
    }),
  hex: toHex,
  'hex words': (bytes) => groups(bytes, 4).toUpperCase(),
  'hex with colons': (bytes) => list(bytes, (byte) => hex(byte), ':'),
  'hex pairs': (bytes) => rows(bytes, 16, (row) => groups(row, 1)),
  escapes: (bytes) => list(bytes, (byte) => `\\x${hex(byte)}`, ''),
  base64url: (bytes) => Buffer.from(bytes).toString('base64url'),
  'percent-encoded': (bytes) => encodeURIComponent(toBase64(bytes)),
  'plus as space': (bytes) => toBase64(bytes).replaceAll('+', ' '),
  C: (bytes) =>
    `static const uint8_t m[${bytes.length}] = { ${list(bytes, (byte) => `0x${hex(byte)}`)} };`,
  Rust: (bytes) => `let m: [u8; ${bytes.length}] = [${list(bytes)}];`,
  'Go %v': (bytes) => `[${list(bytes, String, ' ')}]`,
  'Go %#v': (bytes) => `[]byte{${list(bytes, (byte) => `0x${hex(byte, 1)}`)}}`,
  Java: (bytes) => `[${list(new Int8Array(bytes))}]`,
  'Node JSON': (bytes) => JSON.stringify(Buffer.from(bytes)),
  'Node Buffer': (bytes) => `<Buffer ${groups(bytes, 1)}>`,
};
