/** What logs, debuggers and mail put around bytes, written apart from the product's patterns. */
import { toBase64, toHex } from '../../../test-support/bytes.ts';
import { PRINTERS } from './printers.ts';

const hex = (byte) => byte.toString(16).padStart(2, '0');
const list = (bytes, item = String, gap = ', ') => [...bytes].map((byte) => item(byte)).join(gap);
const wordsOf = (bytes) => toHex(bytes).match(/.{8}/g);
const pairs = (bytes) => list(bytes, hex, ' ');
const python = Object.entries(PRINTERS).find(([name]) => name.startsWith('python'))[1];

/** C's escapes, with octal as short as the next character allows. */
const cString = (bytes) =>
  [...bytes]
    .map((byte, i) => {
      if (byte === 34 || byte === 92) return `\\${String.fromCharCode(byte)}`;
      if (byte >= 32 && byte < 127) return String.fromCharCode(byte);
      const isDigitNext = bytes[i + 1] >= 48 && bytes[i + 1] < 56;
      return `\\${byte.toString(8).padStart(isDigitNext ? 3 : 1, '0')}`;
    })
    .join('');

/** Forms that fill their lines. */
export const BLOCKS = {
  ...Object.fromEntries(
    ['xxd', 'xxd -g1', 'xxd -p', 'xxd -i', 'hexdump -C', 'od -tx1', 'base64', 'tshark', 'gdb']
      .concat('hex pairs')
      .map((name) => [name, PRINTERS[name]]),
  ),
  'a word a line': (bytes) => wordsOf(bytes).join('\n'),
  'a number a line': (bytes) => `[\n${list(bytes, (byte) => `    ${byte},`, '\n')}\n]`,
};

/** Forms of one line, which can stand in a sentence. */
export const VALUES = {
  hex: toHex,
  pairs,
  'upper pairs': (bytes) => pairs(bytes).toUpperCase(),
  words: (bytes) => wordsOf(bytes).join(' '),
  colons: (bytes) => list(bytes, hex, ':'),
  '0x bytes': (bytes) => list(bytes, (byte) => `0x${hex(byte)}`),
  '%x': (bytes) => list(bytes, (byte) => byte.toString(16), ' '),
  'signed %02x': (bytes) => list(bytes, (byte) => (byte > 127 ? 'ffffff' : '') + hex(byte), ' '),
  '%#x words': (bytes) =>
    list(wordsOf(bytes), (word) => `0x${parseInt(word, 16).toString(16)}`, ' '),
  base64: toBase64,
  python: (bytes) => python(bytes).trim(),
  'C string': (bytes) => `"${cString(bytes)}"`,
  escapes: PRINTERS.escapes,
  bytea: (bytes) => `\\x${toHex(bytes)}`,
  Go: PRINTERS['Go %v'],
  Java: PRINTERS.Java,
  Rust: (bytes) => `[${list(bytes)}]`,
  Erlang: (bytes) => `<<${list(bytes, String, ',')}>>`,
  Node: PRINTERS['Node Buffer'],
};

export const SENTENCES = [
  (value) => value,
  (value) => `payload: ${value}`,
  (value) => `data=${value}`,
  (value, length) => `received ${length} bytes: ${value}`,
  (value, length) => `reply len=${length} ${value}`,
  (value, length) => `sending ${value} (${length} bytes)`,
  (value, length) => `Got ${length} bytes from 192.0.2.7:2049\n${value}`,
  (value) => `decode failed for xid 0x5792c0d4, body: ${value} error: short read`,
  (value) => `starting up\nconnected to peer 12\nbuffer: ${value}\nclosing connection`,
];

export const CALLS = {
  write: (bytes) => `write(3, "${cString(bytes)}", ${bytes.length}) = ${bytes.length}`,
  recvfrom: (bytes) =>
    `recvfrom(4<TCP:[10.0.0.1:700->10.0.0.2:2049]>, "${PRINTERS.escapes(bytes)}", 8192, 0, NULL, NULL) = ${bytes.length} <0.000021>`,
  writev: (bytes) =>
    `writev(3, [{iov_base="${cString(bytes.slice(0, 4))}", iov_len=4}, {iov_base="${cString(bytes.slice(4))}", iov_len=${bytes.length - 4}}], 2) = ${bytes.length}`,
};

const second = (i) => String(10 + (i % 50));
const eachLine = (prefix) => (text) =>
  text
    .trimEnd()
    .split('\n')
    .map((line, i) => prefix(i) + line)
    .join('\n') + '\n';

export const LOGS = {
  none: (text) => text,
  time: eachLine((i) => `10:11:${second(i)} `),
  fraction: eachLine((i) => `10:11:${second(i)}.50 `),
  'GitHub Actions': eachLine((i) => `2026-03-04T10:11:${second(i)}.1234567Z `),
  syslog: eachLine((i) => `Mar  4 10:11:${second(i)} host1 app[4321]: `),
  journalctl: eachLine((i) => `Dec 04 10:11:${second(i)} cafe kernel: nfsd: `),
  dmesg: eachLine((i) => `[ 1234.5678${second(i)}] `),
  'dmesg -T': eachLine((i) => `[Wed Mar  4 10:11:${second(i)} 2026] `),
  compose: eachLine(() => 'db-1  | '),
  CRI: eachLine((i) => `2026-03-04T10:11:${second(i)}.123456789+01:00 stdout F `),
  glog: eachLine((i) => `I0304 10:11:${second(i)}.123456    4321 conn.go:88] `),
  logcat: eachLine((i) => `03-04 10:11:${second(i)}.123  1234  5678 D Rpc     : `),
  logback: eachLine((i) => `10:11:${second(i)}.123 [nioEventLoop-2-1] DEBUG o.d.rpc.Codec - `),
  'Python logging': eachLine(() => 'DEBUG:rpc.client:'),
  'Python with time': eachLine((i) => `2026-03-04 10:11:${second(i)},123 - rpc - DEBUG - `),
  env_logger: eachLine((i) => `[2026-03-04T10:11:${second(i)}Z DEBUG nfs::wire] `),
  epoch: eachLine((i) => `17726190${second(i)}.123456 `),
  'strace -f -tt': eachLine((i) => `[pid  4321] 10:11:${second(i)}.123456 `),
  'strace -o': eachLine((i) => `4321  10:11:${second(i)} `),
  'Go log': (text) => `2026/03/04 10:11:12 main.go:31: ${text}`,
  colours: eachLine((i) => `\x1b[2m10:11:${second(i)}\x1b[0m \x1b[32m INFO\x1b[0m `),
  'Docker JSON': (text) =>
    text
      .trimEnd()
      .split('\n')
      .map((line) => JSON.stringify({ log: `${line}\n`, stream: 'stdout' }))
      .join('\n'),
};

export const QUOTINGS = {
  none: (text) => text,
  mail: eachLine(() => '> '),
  'mail twice': (text) => `On Wed, 4 Mar 2026, the list wrote:\n${eachLine(() => '> > ')(text)}`,
  diff: (text) => `--- a/case.txt\n+++ b/case.txt\n@@ -0,0 +1,9 @@\n${eachLine(() => '+')(text)}`,
  'cat -n': eachLine((i) => `${String(i + 9).padStart(6)}\t`),
  'grep -n': eachLine((i) => `${i + 98}:`),
  'grep -rn': eachLine((i) => `logs/server.log:${i + 12}:`),
  Markdown: (text) => `\`\`\`\n${text.trimEnd()}\n\`\`\``,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
};
