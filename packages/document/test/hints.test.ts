import { compileSpec } from '@xdray/codec';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fromHex, toHex } from '../../../test-support/bytes.ts';
import { fuzzRuns } from '../../../test-support/fuzz.ts';
import {
  addMessage,
  applyChanges,
  draftsOf,
  encodeParts,
  hintLens,
  hintWarnings,
  nodeJson,
  planEdit,
  rankMessages,
  rowText,
  withHoldsHint,
  XdrDocument,
} from '../src/index.ts';

const compile = (text) => compileSpec([{ name: 'a.x', text }]).schema;

function open(spec, name, bytes, kind = 'value') {
  const schema = compile(spec);
  const type = schema.type(name);
  const plan =
    kind === 'records'
      ? { kind, title: name, read: (parts) => addMessage(parts, name, type) }
      : { kind, type };
  return new XdrDocument(typeof bytes === 'string' ? fromHex(bytes) : bytes, plan, {
    lenses: [hintLens(schema)],
  });
}

function typed(document, path, text) {
  const node = document.find(path);
  const json = draftsOf(node)[0].parse(text);
  return toHex(applyChanges(document.bytes, planEdit(node, { kind: 'set', json })));
}

const hex = (text) => toHex(fromHex(text));
const messages = ({ problems }) => problems.map(({ path, message }) => `${path}: ${message}`);

const STORE = `
enum verb { PUT = 1, GET = 2, PING = 3, DROP = 4 };
struct note { string text<>; };
struct put_args { string key<>; opaque value<>; /* @holds note */ };
union request switch (verb v) { case PUT: put_args put; case GET: string get<>; case PING: void; };
/* @body request by what */
struct header {
  unsigned size; /* @length */
  verb what;
};`;
const PUT = '0000001c 00000001 00000001 6b000000 00000008 00000002 68690000';
const PUT_HELLO = '00000020 00000001 00000001 6b000000 0000000c 00000005 68656c6c 6f000000';
const PING = '00000008 00000003';
const TEXT = ['put', 'value', 'note', 'text'];

describe('a header and its body', () => {
  it('reads the arm that the field selects, and leaves the JSON of an opaque as it is', () => {
    const document = open(STORE, 'header', PUT);
    expect(document.problems).toEqual([]);
    expect(document.find(TEXT).value()).toBe('hi');
    expect(JSON.parse(nodeJson(document.root))).toEqual({
      header: { size: 28, what: 'PUT' },
      put: { key: 'k', value: '0000000268690000' },
    });
  });

  it.each([
    ['value', PUT, TEXT, PUT_HELLO],
    ['values', `${PING} ${PUT} ${PING}`, [1, ...TEXT], `${PING} ${PUT_HELLO} ${PING}`],
    ['records', `8000001c ${PUT}`, [0, ...TEXT], `80000020 ${PUT_HELLO}`],
  ])('keeps every length right in an edit of %s', (kind, before, path, after) => {
    const document = open(STORE, 'header', before, kind);
    expect(document.problems).toEqual([]);
    expect(typed(document, path, 'hello')).toBe(hex(after));
  });

  it('tells of a wrong length, of a body that no arm has, and of a cut only once', () => {
    expect(messages(open(STORE, 'header', '0000000c 00000003'))).toEqual([
      'header.size: expected 8, the number of bytes in the message, found 12',
    ]);
    expect(messages(open(STORE, 'header', '0000000c 00000004 00000000'))[0]).toMatch(
      /found DROP, which has no body/,
    );
    expect(
      open(STORE, 'header', fromHex(PUT).subarray(0, 14)).problems.map(({ code }) => code),
    ).toEqual(['truncated']);
  });

  it('is the best guess for its bytes', () => {
    const schema = compile(STORE);
    const [best] = rankMessages(schema.types, [fromHex(PUT)], [hintLens(schema)]);
    expect([best.type.name, best.fit]).toEqual(['header', 'exact']);
  });

  it('is encoded from its JSON, with the length put right', () => {
    const encode = (json) => encodeParts(json, (bytes) => open(STORE, 'header', bytes).root);
    for (const message of [PUT, PING])
      expect(toHex(encode(JSON.parse(nodeJson(open(STORE, 'header', message).root))).bytes)).toBe(
        hex(message),
      );
    const { bytes, corrected } = encode({ header: { size: 0, what: 'GET' }, get: 'k' });
    expect(toHex(bytes)).toBe(hex('00000010 00000002 00000001 6b000000'));
    expect(corrected).toEqual({ field: 'size', from: 0, to: 16 });
    expect(() => encode({ header: { size: 0, what: 'GET' }, get: 1 })).toThrow(/^get: /);
    expect(() => encode({ header: { size: 0, what: 'GET' } })).toThrow('needs "get"');
    expect(() => encode({ header: { size: 0, what: 'PING' }, get: '' })).toThrow('has no "get"');
  });
});

describe('@length rest', () => {
  const spec =
    'struct head { string from<>; unsigned n; /* @length rest */ };\nstruct m { head h; string s<>; };';
  const document = open(spec, 'm', '00000000 00000004 00000000');

  it('counts only what follows the field', () => {
    expect(document.problems).toEqual([]);
    expect(typed(document, ['s'], 'a')).toBe(hex('00000000 00000008 00000001 61000000'));
    expect(typed(document, ['h', 'from'], 'a')).toBe(hex('00000001 61000000 00000004 00000000'));
  });

  it('is left to the user who types it', () => {
    expect(typed(document, ['h', 'n'], '9')).toBe(hex('00000000 00000009 00000000'));
  });
});

describe('@holds', () => {
  const spec = `union u switch (int k) { case 1: int number; case 2: string text<>; };
    struct box { opaque data<>; // @holds u by kind
      int kind; };`;

  it('opens the arm that a field beside it selects, and leaves other values as bytes', () => {
    expect(open(spec, 'box', '00000004 00000007 00000001').find(['data', 'number']).value()).toBe(
      7,
    );
    const other = open(spec, 'box', '00000004 00000007 00000009');
    expect([other.find(['data']).childCount, other.problems]).toEqual([0, []]);
  });

  it('tells of faults inside', () => {
    expect(messages(open(spec, 'box', '00000004 00000007 00000002'))[0]).toMatch(
      /^data.text: expected 7 bytes/,
    );
  });

  it('stops at 32 levels', () => {
    const { problems } = open('typedef opaque a[4]; /* @holds a */', 'a', '00000000');
    expect(problems.map(({ code }) => code)).toEqual(['limit']);
  });

  it.each([
    ['struct b { opaque d<>; int n; };', 'struct b { opaque d<>; /* @holds t */ int n; };'],
    [
      'struct b {\r\n opaque d<>; // old\r\n};',
      'struct b {\r\n opaque d<>; /* @holds t */ // old\r\n};',
    ],
    [
      'struct b { opaque d<>; /* @holds u by k, mostly */ };',
      'struct b { opaque d<>; /* @holds t, mostly */ };',
    ],
  ])('is written into %j', (text, written) => {
    const { place } = compile(text).type('b').fields[0];
    expect(withHoldsHint({ name: 'a.x', text }, place, 't')).toBe(written);
    expect(hintWarnings(compile(`${written}\ntypedef int t;`))).toEqual([]);
  });
});

it.each([
  ['opaque f[4]; /* @show ipv4 */', 'c0000201', '192.0.2.1', '10.0.0.255', '0a0000ff'],
  ['int f; /* @show ipv4 */', 'c0000201', '192.0.2.1', '255.0.0.1', 'ff000001'],
  [
    'opaque f[16]; /* @show ipv6 */',
    '20010db8000000000001000000000001',
    '2001:db8::1:0:0:1',
    '::ffff:1.2.3.4',
    '00000000000000000000ffff01020304',
  ],
  [
    'opaque f[6]; /* @show mac */',
    '02005e1000010000',
    '02:00:5e:10:00:01',
    'AA-BB-CC-DD-EE-FF',
    'aabbccddeeff0000',
  ],
  [
    'opaque f[16]; /* @show uuid */',
    '123e4567e89b12d3a456426614174000',
    '123e4567-e89b-12d3-a456-426614174000',
    '0'.repeat(32),
    '0'.repeat(32),
  ],
  ['int f; /* @show hex */', 'ffffffff', '0xffffffff', '0x80000000', '80000000'],
  ['unsigned f; /* @show octal */', '000001a4', '0644', '755', '000001ed'],
  [
    'hyper f; /* @show time */',
    '000000003b9aca00',
    '2001-09-09 01:46:40 UTC',
    '1970-01-02',
    '0000000000015180',
  ],
  ['unsigned f; /* @show flags e */', '0000000b', 'R | W | 0x8', 'w|x', '00000006'],
  ['opaque f[4]; /* @show text */', '68690000', '"hi"', 'é', 'c3a90000'],
  ['char f[3];', '000000680000006900000000', '"hi"', 'é', 'ffffffc3ffffffa900000000'],
])('shows and takes %s', (field, before, shown, text, after) => {
  const document = open(`enum e { R = 1, W = 2, X = 4 };\nstruct s {\n${field}\n};`, 's', before);
  expect(rowText(document.find(['f']), false).text).toBe(shown);
  expect(typed(document, ['f'], text)).toBe(after);
});

it('keeps the numbers of a char array below its text, and shows no text for other numbers', () => {
  const spec = 'typedef char word<>;';
  expect(open(spec, 'word', '00000001 00000041').find([0]).value()).toBe(65);
  expect(rowText(open(spec, 'word', '00000001 00000002').root, false).text).toBe('1 item');
});

describe('a wrong hint', () => {
  const warningsOf = (text) =>
    hintWarnings(compile(text)).map(
      ({ line, column, message, hint }) => `${line}:${column} ${message}${hint ? `; ${hint}` : ''}`,
    );

  it.each([
    ['struct s { int n; /* @holds s */ };', '1:22 @holds is for an opaque, not int'],
    [
      'struct note { opaque d<>; /* @holds nite */ };',
      '1:30 the spec has no type "nite"; did you mean "note"?',
    ],
    ['struct s { unsigned n; // @lenght\n};', '1:27 @lenght is no hint; did you mean "@length"?'],
    [
      'struct s { hyper n; /* @show ipv4 */ };',
      '1:24 @show ipv4 is for an opaque of 4 bytes or a 32-bit integer, not hyper',
    ],
    [
      '/* A header.\n * @body s by n\n */\nstruct s { int n; };',
      '2:4 s is no union, so it has no arm to select',
    ],
    [
      'union u switch (int k) { case 0: void; };\n/* @body u by kimd */\nstruct s { int kind; };',
      '2:4 s has no field "kimd"; did you mean "kind"?',
    ],
    ['/* @length */\n\n\nconst A = 1;', expect.stringMatching(/^1:4 this hint is on nothing/)],
  ])('is a warning at its place: %j', (text, warning) =>
    expect(warningsOf(text)).toEqual([warning]),
  );

  it("is not seen in other tools' annotations or in prose", () => {
    const text =
      '/* me@show.org @param a\n @length: its size\n @acl: x */\nstruct s { int a; /* @returns it */ };';
    expect(warningsOf(text)).toEqual([]);
  });
});

it('takes any hints on any bytes', () => {
  const word = fc.constantFrom(
    ...'@length @holds @body @show rest by u s o k n d hex text flags e ipv4 time'.split(' '),
  );
  const comment = fc.array(word, { maxLength: 5 }).map((words) => `/* ${words.join(' ')} */`);
  const bytes = fc
    .array(fc.constantFrom(0, 0, 1, 4, 8, 12, 255), { maxLength: 12 })
    .map((all) => Uint8Array.from(all.flatMap((n) => [0, 0, 0, n])));
  const property = fc.property(
    fc.array(comment, { minLength: 5, maxLength: 5 }),
    bytes,
    ([a, b, c, d, e], input) => {
      const spec = `enum e { A = 1 };\ntypedef opaque o<>; ${a}\nunion u switch (int k) { case 0: s self; case 1: o inner; };
      ${b}\nstruct s {\nunsigned n; ${c}\nint k; ${d}\no d; ${e}\n};`;
      for (const { place } of hintWarnings(compile(spec)).map((one) => ({ place: one })))
        expect(spec.split('\n')[place.line - 1][place.column - 1]).toBe('@');
      for (const kind of ['value', 'values']) {
        const { root, problems } = open(spec, 's', input, kind);
        for (const child of root.children()) rowText(child, false);
        for (const { offset } of problems) expect(offset).toBeLessThanOrEqual(input.length);
      }
    },
  );
  fc.assert(property, fuzzRuns(300));
});
