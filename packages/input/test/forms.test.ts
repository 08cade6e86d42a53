/** Each text is as its tool prints these 24 bytes, but for names and addresses. */
import { describe, expect, test } from 'vitest';
import { toHex } from '../../../test-support/bytes.ts';
import { readText } from '../src/index.ts';

const { raw } = String;
const HEX = '800000c8000000053132333435000000ffffff8500000007';
const BASE64 = Buffer.from(HEX, 'hex').toString('base64');
const [ROW, REST] = ['80 00 00 c8 00 00 00 05 31 32 33 34 35 00 00 00', 'ff ff ff 85 00 00 00 07'];
const PAIRS = `${ROW} ${REST}`;
const NUMBERS = [...Buffer.from(HEX, 'hex')];
const OCTAL = raw`\200\0\0\310\0\0\0\00512345\0\0\0\377\377\377\205\0\0\0\7`;
const PYTHON = raw`b'\x80\x00\x00\xc8\x00\x00\x00\x0512345\x00\x00\x00\xff\xff\xff\x85\x00\x00\x00\x07'`;
const DUMP = `00000000  ${ROW}  |........12345...|\n00000010  ${REST}                          |........|`;

/** As the page does, it opens the only value of a document. */
function read(text) {
  const result = readText(text);
  const isOneValue = result.readings.length === 0 && result.embedded.length === 1;
  return isOneValue ? readText(result.embedded[0].text) : result;
}

test.each(
  Object.entries({
    'gdb p/x':
      '$3 = {0x80, 0x0, 0x0, 0xc8, 0x0, 0x0, 0x0, 0x5, 0x31, 0x32, 0x33, 0x34, 0x35, 0x0 <repeats 3 times>, 0xff, 0xff,\n  0xff, 0x85, 0x0, 0x0, 0x0, 0x7}',
    'gdb p/c': `$9 = {${NUMBERS.map((n) => `${n} '\\${n.toString(8).padStart(3, '0')}'`).join(', ')}}`,
    'gdb with repeats': raw`$1 = "\200\000\000\310\000\000\000\005\061\062\063\064\065\000\000\000", '\377' <repeats 3 times>, "\205\000\000\000\a"`,
    'gdb struct': `$2 = {len = 24, data = "${OCTAL}"}`,
    'gdb vector': `$1 = std::vector of length 24, capacity 32 = {${NUMBERS.join(', ')}}`,
    'gdb x/db':
      '0x4020 <buf>:\t-128\t0\t0\t-56\t0\t0\t0\t5\n0x4028 <buf+8>:\t49\t50\t51\t52\t53\t0\t0\t0\n0x4030 <buf+16>:\t-1\t-1\t-1\t-123\t0\t0\t0\t7',
    'gdb x/uw': '0x4020:\t3355443328\t83886080\t875770417\t53\n0x4030:\t2248146943\t117440512',
    'lldb memory read': `(lldb) memory read -c 24 buf\n0x16fdff3a0: ${ROW}  ........12345...\n0x16fdff3b0: ${REST}                          ........`,
    'lldb array': `(lldb) p/x buf\n(uint8_t[24]) {\n${NUMBERS.map((n, i) => `  [${i}] = 0x${n.toString(16).padStart(2, '0')}`).join('\n')}\n}`,
    'lldb string': raw`(unsigned char[24]) $0 = "\x80\0\0\xc8\0\0\0\x0512345\0\0\0\xff\xff\xff\x85\0\0\0\a"`,
    pdb: `> /srv/app/rpc.py(41)send()\n-> sock.sendall(data)\n(Pdb) p data\n${PYTHON}\n(Pdb) `,
    delve: `(dlv) p buf\n[]uint8 len: 24, cap: 64, [${NUMBERS}]`,
    'Python REPL': `>>> import xdrlib\n>>> p.get_buffer().hex()\n'${HEX}'\n>>> `,
    'Python call': `bytes.fromhex("${HEX}")`,
    'Python traceback': `Traceback (most recent call last):\n  File "a.py", line 12, in <module>\nValueError: cannot unpack ${PYTHON}`,
    'Node REPL': `> tx.toXDR('base64')\n'${BASE64}'\n> `,
    'Node object': `{\n  id: 7,\n  body: <Buffer ${PAIRS}>\n}`,
    'Node call': `Buffer.from('${HEX}', 'hex')`,
    jshell: `jshell> out.toByteArray()\n$5 ==> byte[24] { ${new Int8Array(NUMBERS).join(', ')} }`,
    Ruby:
      raw`irb(main):002:0> packed` +
      '\n' +
      raw`=> "\x80\x00\x00\xC8\x00\x00\x00\x0512345\x00\x00\x00\xFF\xFF\xFF\x85\x00\x00\x00\a"`,
    'Rust {:02x?}': `DEBUG nfs: frame=[${PAIRS.replaceAll(' ', ', ')}] peer=10.0.0.1:700`,
    'Rust assertion': `thread 'main' panicked at src/lib.rs:10:5:\nbad frame: BytesM([${NUMBERS.join(', ')}])`,
    'Go slog': `time=2026-03-04T10:11:12.000Z level=DEBUG msg=recv trace=4bf92f3577b34da6a3ce929d0e0e4736 data="${PAIRS}"`,
    'Go test': `    wire_test.go:31: got [${NUMBERS.join(' ')}]`,
    'Go spew': `([]uint8) (len=24 cap=24) {\n ${DUMP.replace('\n', '\n ')}\n}`,
    'C#': `Payload: ${PAIRS.toUpperCase().replaceAll(' ', '-')}`,
    'C ints': 'static const int32_t w[6] = { -2147483448, 5, 825373492, 889192448, -123, 7 };',
    'Rust words': 'let w: [u32; 6] = [0x800000c8, 5, 0x31323334, 0x35000000, 0xffffff85, 7];',
    psql: `db=# select body from tx;\n        body\n--------------------\n \\x${HEX}\n(1 row)`,
    SQLite: `INSERT INTO blobs VALUES(12,X'${HEX.toUpperCase()}');`,
    redis: `127.0.0.1:6379> GET key\n"${PYTHON.slice(2, -1)}"`,
    echo: `$ echo ${BASE64} | base64 -d | xxd`,
    printf: `$ printf '${OCTAL}' | nc localhost 2049`,
    flag: `tool decode --input single-base64 --xdr ${BASE64}`,
    'a heading': `Envelope\n${BASE64}`,
    'a word in capitals': `RECV ${BASE64}`,
    'a sentence': `I get ${BASE64} back from the server, what is it?`,
    'wrapped in a value': `{"xdr": "${BASE64.slice(0, 20)}\n${BASE64.slice(20)}"}`,
    'wrapped in a log': `10:11:12 INFO result: ${BASE64.slice(0, 20)}\n${BASE64.slice(20)}`,
    YAML: `data: !!binary |\n  ${BASE64}`,
    XML: `<message><xdr>${BASE64}</xdr></message>`,
    CSV: `12,2026-03-04 10:11:12,ok,${HEX}`,
    'Markdown table': `| frame | bytes |\n| --- | --- |\n| 12 | \`${HEX}\` |`,
    'a C comment': `/*\n * ${ROW}\n * ${REST}\n */`,
    'words after the last row': `Received 24 bytes\n${ROW}\n${REST} and then it hangs`,
    'words after wrapped base64': `I get ${BASE64.slice(0, 20)}\n${BASE64.slice(20)} from the server`,
    Erlang: `10:11:12 <<${NUMBERS}>>`,
    'grep -rn of colons': `logs/server.log:12:${PAIRS.replaceAll(' ', ':')}`,
    'a time after': `${PAIRS} (10:11:12)`,
    'hours and minutes': `10:11 ${PAIRS}`,
    'a count in brackets': `[24] ${PAIRS}`,
    'a count after': `${PAIRS} 24 bytes`,
    'a process id': `10:11:12 4321 ${PAIRS}`,
    'a frame number': `frame 12 ${HEX}`,
    'mail that starts in letters': `> ${ROW}\n> ${REST}`,
    'a removed hunk': `-${ROW}\n-${REST}`,
    'kernel, no offsets': `[   12.345678] rx: ${ROW}  ........12345...\n[   12.345679] rx: ${REST}                          ........`,
    'kernel, words':
      '[   12.345678] c8000080 05000000 34333231 00000035  ........12345...\n[   12.345679] 85ffffff 07000000                    ........',
    'kernel, addresses': `[   12.345678] raw: ffff888003a1b2c0: ${ROW}\n[   12.345679] raw: ffff888003a1b2d0: ${REST}`,
    'socat -x': `> 2026/03/04 10:11:12.123456  length=24 from=0 to=23\n ${PAIRS}`,
    'socat -x -v': `> 2026/03/04 10:11:12.123456  length=24 from=0 to=23\n ${ROW}  ........12345...\n ${REST}                          ........\n--`,
    'curl --trace': `=> Send data, 24 bytes (0x18)\n0000: ${ROW} ........12345...\n0010: ${REST}                         ........`,
    'openssl -debug': `write to 0x55d0 [0x55d1] (24 bytes => 24 (0x18))\n0000 - ${ROW.replace('05 ', '05-')}   ........12345...\n0010 - ${REST}-                          ........`,
    hexyl: `┌────────┬─────────────────────────┐\n│00000000│ ${ROW.replace('05 ', '05 ┊ ')} │×⋄⋄×⋄⋄⋄•┊12345⋄⋄⋄│\n│00000010│ ${REST} ┊                         │××××⋄⋄⋄•┊        │\n└────────┴─────────────────────────┘`,
    'Format-Hex': `   Label: a.bin\n\n          Offset Bytes                                           Ascii\n                 00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F\n          ------ ----------------------------------------------- -----\n0000000000000000 ${ROW.toUpperCase()} �  È   �12345\n0000000000000010 ${REST.toUpperCase()}                         ÿÿÿ�   �`,
    'offsets with no colon': `00  ${ROW}\n10  ${REST}`,
    Samba: `[0000] ${ROW.replace('05 ', '05   ')}   ........ 12345...\n[0010] ${REST}                             ........`,
    WinDbg: `00007ff6\`1a2b0000  ${ROW.replace('05 ', '05-')}  ........12345...\n00007ff6\`1a2b0010  ${REST}                          ........`,
    'numbered words': HEX.replace(/.{8}/g, (word, at) => `${at / 8}: ${word}\n`),
    'words with notes': HEX.replace(/.{8}/g, '$&   -- a field, 4 bytes\n'),
    'a number before': `12,${HEX}`,
    'a count alone': `24\n${PAIRS}`,
    'docker build': `#12 0.512 ${ROW}\n#12 0.513 ${REST}`,
    b64encode: `b'${BASE64}'`,
    'a Uint8Array as JSON': JSON.stringify(Uint8Array.from(NUMBERS)),
    assembler: PAIRS.replace(/\w\w/g, '$&h,'),
    'decimal offsets': `000: ${ROW}\n016: ${REST}`,
    'a dump after a key': `level=debug dump=${DUMP}`,
    'a dump in logfmt': `level=debug msg=${JSON.stringify(DUMP)} n=2`,
    'tshark fields': `12\t0.001234000\t10.20.30.40\t2049\t${HEX}`,
    'tshark -V': `Data (24 bytes)\n    Data: ${HEX}\n    [Length: 24]`,
    'Wireshark C arrays': `char peer0_0[] = { /* Packet 4 */\n${NUMBERS.map((n) => `0x${n.toString(16).padStart(2, '0')}`).join(', ')} };`,
    ltrace: `[pid 4321] libc.so.6->send(3, "${OCTAL}", 24, 0) = 24`,
    'old strace': `sendmsg(3, {msg_name(16)={sa_family=AF_INET, sin_addr=inet_addr("10.0.0.1")}, msg_iov(1)=[{"${OCTAL}", 24}], msg_controllen=0}, 0) = 24`,
    'strace among calls': `openat(AT_FDCWD, "/etc/hosts", O_RDONLY) = 4\nread(4, "127.0.0.1 localhost\\n", 4096) = 20\npoll([{fd=3, events=POLLIN}], 1, 25000) = 1\nread(3, "${OCTAL}", 4000) = 24\n+++ exited with 0 +++`,
    'strace resumed': `[pid  4321] read(3,  <unfinished ...>\n[pid  4321] <... read resumed>"${OCTAL}", 4000) = 24`,
    'strace readv': `readv(4, [{iov_base="${OCTAL}", iov_len=50}], 1) = 24`,
    'strace, a short write': `write(3, "${OCTAL}\\0\\0\\0\\1", 28) = 24`,
    'strace wrapped by a terminal': `write(3, "${OCTAL.slice(0, 20)}\n${OCTAL.slice(20)}", 24) = 24`,
    'strace buffers dumped': `writev(3, [{iov_base="\\200"..., iov_len=16}, {iov_base="\\377"..., iov_len=8}], 2) = 24\n * 16 bytes in buffer 0\n | 00000  ${ROW}  ........12345... |\n * 8 bytes in buffer 1\n | 00000  ${REST}                           ........         |`,
  }),
)('reads %s', (_, text) => {
  const { readings, error, messages } = read(text);
  expect(error).toBeUndefined();
  expect(toHex(readings[0].bytes)).toBe(HEX);
  expect([readings[0].cut, messages]).toEqual([undefined, undefined]);
});

const all = (text) => readText(text).readings.map(({ bytes }) => toHex(bytes));

test('says what it peeled, and the name that it found', () => {
  const [found] = readText(`> Mar  4 10:11:12 host app[1]: 24 bytes of reply: ${PAIRS}`).readings;
  expect(found.repairs).toEqual([
    'removed ">" marks, times and program names',
    'skipped the text around the data on line 1',
    'the stated length agrees',
  ]);
  expect(found.key).toBe('reply');
});

test('a chosen form is read through the wrapping too', () => {
  for (const text of [`10:11:12 ${PAIRS}`, `the reply is: ${PAIRS}`])
    expect(toHex(readText(text, { form: 'hex' }).readings[0].bytes)).toBe(HEX);
});

test.each([
  [`write(3, "${raw`\200\0\0\310`}"..., 24) = 24`, 'strace cut it at 4 of 24 bytes; use -s'],
  [
    `write(3, "${raw`\200\0\0\310`}"..., 24 <unfinished ...>`,
    'strace cut it at 4 of 24 bytes; use -s',
  ],
  [`got 24 bytes: ${ROW}`, 'the text shows 16 of the 24 bytes that it states'],
  [`Received 24 bytes\n0000  ${ROW}`, 'the text shows 16 of the 24 bytes that it states'],
  [`INFO data: ${ROW} ...`, 'the text was shortened after 16 bytes'],
  [`$1 = "${OCTAL}"...`, 'the text was shortened after 24 bytes'],
  [
    raw`$8 = (unsigned char *) 0x4063 <buf+3> "\310dep"`,
    'a debugger stops a string at its first zero byte; use x/64xb',
  ],
])('says that %j is cut', (text, cut) => {
  const [found] = readText(text).readings;
  expect(found.cut).toBe(cut);
});

describe('where two readings stand', () => {
  test.each([
    [
      'gdb leaves out a last zero',
      raw`$2 = "\000\000\000\001\000\000\000"`,
      ['0000000100000000', '00000001000000'],
    ],
    [
      'Rust writes \\0 before a digit',
      raw`b"\0\0\0\x01\x01\0\012"`,
      ['000000010100003132', '0000000101000a'],
    ],
    [
      'words may be little-endian',
      'uint32_t w[] = {1, 2};',
      ['0000000100000002', '0100000002000000'],
    ],
    [
      'a diff has two sides',
      ' 00000001\n-00000002\n+00000003',
      ['0000000100000003', '0000000100000002'],
    ],
    ['a first column may be data', '10 00 00 01\n11 00 00 02', ['1000000111000002']],
  ])('%s', (_, text, readings) => expect(all(text).slice(0, 2)).toEqual(readings));
});

test.each([
  ['a damaged row', `rx: ${ROW}\ntx: 00 0g 00 02`],
  ['a damaged word', 'first: 00200000 00000001\nthen: 0000000g 00000000'],
  ['a damaged last line', '00200000 00000001\n00g0'],
  ['a damaged byte', `10:11:12 data: ${ROW.replace('31', '3g')}`],
  ['a number that may be a byte', `read from fd 12 ${PAIRS} ok`],
  ['a gap in logged offsets', `10:11:12 rx: 0000: ${ROW}\n10:11:12 rx: 0020: ${REST}`],
  ['a gap in short offsets', ' 0: 00 00 00 01\n 4: 00 00 00 02\n12: 00 00 00 03'],
  ['a list that delve shortened', `[]uint8 len: 99, cap: 99, [${NUMBERS},...+75 more]`],
  ['rows with a gap between them', `${ROW}\n...\n${REST}`],
  ['a log with only an id', 'version 1.2.3 built 20260304 commit deadbeefcafe1234'],
  ['too many repeats', '$1 = {0x0, 0x1, 0x0 <repeats 999999999 times>}'],
  ['64-bit words', 'uint64_t w[] = {0x100, 0x200};'],
  [
    'a log with no data',
    '2026-03-04 10:11:12 INFO listening on 10.0.0.1:2049, mac 02:42:ac:11:00:02',
  ],
])('refuses %s', (_, text) => {
  const { readings, error } = read(text);
  expect(readings.map(({ bytes }) => toHex(bytes))).toEqual([]);
  expect(error.line).toBeGreaterThan(0);
});

test('refuses a log past the limit of lines', () => {
  const { error } = readText(`10:11:12 ${PAIRS}${'\n'.repeat(5_000_000)}`);
  expect(error.message).toContain('limit of 5,000,000 lines');
});

test('places an error in the text as it was pasted', () => {
  const { error } = readText('10:11:12 00 00\r\n10:11:13 00 0 2a');
  expect(error).toMatchObject({ message: expect.stringMatching(/odd/), line: 2, column: 13 });
});

describe('several messages', () => {
  const listed = (text) =>
    readText(text).messages?.map(({ bytes, direction = '' }) =>
      `${direction} ${toHex(bytes)}`.trim(),
    );
  const [A, B] = [HEX, `${HEX}00000009`];
  const exchange = [`sent ${A}`, `received ${B}`];

  test.each([
    [
      'strace',
      `write(3, "${OCTAL}", 24) = 24\nread(3, "${OCTAL}\\0\\0\\0\\t", 400) = 28`,
      exchange,
    ],
    ['a log', `10:11:12 send: ${A}\n10:11:13 idle\n10:11:14 recv: ${B}`, exchange],
    ['arrows', `> ${A}\n< ${B}`, exchange],
    [
      'a followed stream',
      `=====\nFollow: tcp,raw\nNode 0: 127.0.0.1:900\n${A}\n\t${B}\n=====`,
      exchange,
    ],
    ['a followed stream alone', `${A}\n\t${B}`, exchange],
    ['dumps', `Sent 24 bytes\n${DUMP}\nReceived 24 bytes\n${DUMP}`, [`sent ${A}`, `received ${A}`]],
    [
      'netcat',
      '> 00000000 00 01 # ..\n< 00000000 0a 0b # ..\n> 00000002 02 03 # ..',
      ['sent 0001', 'received 0a0b', 'sent 0203'],
    ],
    ['tshark fields', `4\t${A}\n5\t\n6\t${B}\n9\t${A}`, [A, B, A]],
    ['one field', `${A}\n${B}\n${A}`, [A, B, A]],
    ['like log lines', `10:11:12 24 bytes: ${PAIRS}\n10:11:13 24 bytes: ${PAIRS}`, [A, A]],
    ['padded base64', 'AAAAAQ==\nAAAAAg==', ['00000001', '00000002']],
    ['literals', `DEBUG:rpc:call ${PYTHON}\nDEBUG:rpc:call ${PYTHON}`, [A, A]],
  ])('%s', (_, text, messages) => expect(listed(text)).toEqual(messages));

  test('rows and fields of one value are not messages', () => {
    expect(listed(`10:11:12 ${ROW}\n10:11:12 ${REST}`)).toBeUndefined();
    expect(listed('00000001\n0000000b 6465706f\n00000002')).toBeUndefined();
  });

  test('the reads of one descriptor are joined, as far as a cut', () => {
    const calls = [
      raw`[pid 1] read(3, "\200\0\0\10", 4) = 4`,
      raw`[pid 1] read(3,  <unfinished ...>`,
      raw`[pid 2] read(5, "\1\0\0\0", 4) = 4`,
      raw`[pid 1] <... read resumed>"\0\0\0\1"..., 8) = 8`,
      raw`[pid 1] read(3, "\200\0\0\10", 4) = 4`,
    ];
    const { readings, messages } = readText(calls.join('\n'));
    expect(readings.map(({ bytes }) => toHex(bytes))).toEqual(['8000000800000001', '01000000']);
    expect(readings[0].cut).toMatch(/4 of 8/);
    expect(messages[2].note).toBe('line 4: read(3)');
  });

  test('stop at a limit, and say so', () => {
    const { messages, readings } = readText(`sent: ${B}\n`.repeat(10_050));
    expect(messages).toHaveLength(10_000);
    expect(readings[0].repairs).toContain('left out all after line 10000');
  });
});

describe('documents', () => {
  test.each([
    ['a sibling key', `{"xdr": "${BASE64}", "type": "Reply"}`],
    [
      'a link',
      `https://example.org/#viewer?input=${encodeURIComponent(BASE64)}&type=Reply&network=test`,
    ],
    [
      'a nested link',
      `https://example.org/view?$=xdr$blob=${BASE64.replaceAll('/', '//')}&type=Reply;;`,
    ],
    ['a flag', `$ tool decode --type Reply --xdr ${BASE64}`],
  ])('%s names the type', (_, text) => {
    expect(readText(text).embedded).toMatchObject([{ text: BASE64, type: 'Reply' }]);
  });

  test('JSON with a hash in it is still offered as JSON, with all its digits', () => {
    const hash = '98a23cba642b13b18e73cc36529195762e273d1bff7c42024fec8a932184b3d0';
    const { json, readings } = readText(
      `{"hash": "${hash}", "seq": 9007199254740993, "n": [1, 2, 3, 4]}`,
    );
    expect(json).toEqual({ hash, seq: '9007199254740993', n: [1, 2, 3, 4] });
    expect(readings).toEqual([]);
  });

  test('JSON with a payload in it is not', () => {
    expect(readText(`{"xdr": "${BASE64}"}`).json).toBeUndefined();
  });
});
