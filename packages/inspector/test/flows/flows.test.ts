import { describe, expect, test } from 'vitest';
import { toHex } from '../../../../test-support/bytes.ts';
import {
  concat,
  conversation,
  pcap,
  rpcCall,
  rpcReply,
  slices,
  words,
} from '../../../capture/test/build-capture.ts';
import { readingText } from '../../src/flows/flow.ts';
import { withFlows } from '../../src/list/scan-capture.ts';
import { matching } from '../list/support.ts';
import {
  connection,
  datagrams,
  FRAME,
  handshake,
  listed,
  segments,
  SERVER,
  sourceOf,
  text,
} from './support.ts';

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const column = (rows, key) => rows.map((row) => row[key]);
const TCP_FRAMINGS = ['records', 'length', 'length-rest', 'values'];

// Like Ganglia's: two unions over one enum, each with a default that takes the other's first word.
const METRICS = `
enum format { DESCRIBE = 128, COUNT = 129, LABEL = 130, ASK = 131 };
struct subject { string host<>; string name<>; };
struct description { subject of; string unit<>; };
struct count { subject of; unsigned value; };
struct label { subject of; string value<>; };
union about switch (format id) { case DESCRIBE: description full; case ASK: subject ask; default: void; };
union metric switch (format id) { case COUNT: count count; case LABEL: label label; default: void; };`;
const subject = (name) => concat(text('web1'), text(name));
const count = (value) => concat(words(129), subject('load'), words(value));
const description = concat(words(128), subject('load'), text('jobs'));
const MIXED = times(12, (i) => (i % 4 ? count(i) : description));

const STORE = `
enum verb { PUT = 1, GET = 2, DONE = 3, QUIT = 4 };
struct put_args { string key<>; opaque value<>; };
union request switch (verb v) { case PUT: put_args put; case GET: string key<>; case DONE: int code; case QUIT: void; };
/* @body request by what */
struct header {
  unsigned magic;
  unsigned size; /* @length rest */
  verb what;
};`;
const stored = (verb, body = words()) => concat(words(0xcafe, 4 + body.length, verb), body);

describe('from the spec alone', () => {
  test.each(Object.keys(FRAME))('messages that differ in type, framed as %s', async (framing) => {
    const pieces = MIXED.map((bytes) => FRAME[framing](bytes));
    const frames =
      framing === 'single' ? datagrams(pieces) : connection(slices(concat(pieces), 50));
    const { rows, rule } = await listed(frames, METRICS);
    expect(rule).toMatchObject({ framing, confidence: { level: 'sure' } });
    expect(column(rows, 'type')).toEqual(times(12, (i) => (i % 4 ? 'metric' : 'about')));
    expect(rows[1].summary).toBe('COUNT host "web1", name "load", value 1');
  });

  test.each(TCP_FRAMINGS)('a type that comes only after the sample, as %s', async (framing) => {
    const pieces = [...times(2100, count), description].map((bytes) => FRAME[framing](bytes));
    const { rows } = await listed(connection(pieces), METRICS);
    expect([rows.length, rows.at(-1).type, rows.at(-1).problems]).toEqual([2101, 'about', []]);
  });

  test('each side has its own types, though their layouts are alike', async () => {
    const spec = `enum verb { READ = 70, WRITE = 71 }; enum result { FINE = 0, BAD = 1 };
      struct ask { verb v; string name<>; }; struct answer { result r; hyper size; };`;
    const pieces = times(4, (i) => [concat(words(70), text(`f${i}`)), { reply: words(0, 0, i) }]);
    const source = await withFlows(sourceOf(connection(pieces.flat()), spec));
    const replies = await matching(source, `sender == server and server == ${SERVER.port}`);
    expect(column(replies, 'type')).toEqual(Array(4).fill('answer'));
    expect(column(await matching(source, 'name == "f2"'), 'type')).toEqual(['ask']);
  });

  test('a length that is a field with no hint', async () => {
    const pieces = times(5, (i) => concat(words(12 + 4 * (i % 2)), text(i % 2 ? 'seven' : 'one')));
    const { rows } = await listed(connection(pieces), 'struct m { unsigned size; string s<>; };');
    expect(column(rows, 'hex')).toEqual(pieces.map(toHex));
  });

  test('a datagram with a length before its value', async () => {
    const { rows } = await listed(datagrams(MIXED.map(FRAME.length)), METRICS);
    expect(rows[1]).toMatchObject({ hex: toHex(count(1)), view: { start: 4, type: 'metric' } });
  });

  test('a header with @length and @body', async () => {
    const put = stored(1, concat(text('k'), text('value')));
    const pieces = [
      put,
      { reply: stored(3, words(0)) },
      stored(9, words(1)),
      stored(2, text('k')),
      stored(4),
    ];
    const { rows, rule } = await listed(connection(pieces), STORE);
    expect(rule).toMatchObject({ framing: 'length-rest', lengthAt: 4, start: 0 });
    expect(column(rows, 'op')).toEqual(['PUT', 'DONE', '9', 'GET', 'QUIT']);
    expect([rows[0].type, rows[4].type]).toEqual(['put_args', null]);
    expect(rows.map(({ problems }) => problems.length > 0)).toEqual([
      false,
      false,
      true,
      false,
      false,
    ]);
  });

  test('beside RPC, in one list', async () => {
    const rpc = conversation([rpcCall(1, words(0), { procedure: 1 }), rpcReply(1, words(70))]);
    const own = datagrams(MIXED.slice(0, 3));
    const frames = [own[0], ...rpc.slice(0, 3), own[1], rpc[3], own[2]];
    const { rows, report } = await listed(frames, METRICS);
    expect(column(rows, 'op')).toEqual(['DESCRIBE', 'GETATTR', 'COUNT', 'GETATTR', 'COUNT']);
    expect([column(rows, 'index'), rows[3].call]).toEqual([[0, 1, 2, 3, 4], 1]);
    expect(report.summary).toContain('5 messages');
  });

  test('datagrams that begin like RPC replies', async () => {
    const spec = 'struct r { unsigned id; bool on; int a; int b; int c; int d; string s<>; };';
    const pieces = times(6, (i) =>
      concat(words(i, 1, 0, 0, 0, 0), text(`sensor ${'x'.repeat(i)}`)),
    );
    expect(column((await listed(datagrams(pieces), spec)).rows, 'type')).toEqual(
      Array(6).fill('r'),
    );
  });
});

describe('damage and loss', () => {
  test.each(Object.keys(FRAME))(
    'a bad word is a fault of its own message, as %s',
    async (framing) => {
      const spec = 'enum mood { UP = 5, DOWN = 6 }; struct m { string name<>; mood mood; };';
      const pieces = times(8, (i) =>
        FRAME[framing](concat(text(`name${i}`), words(i === 3 ? 9 : 5))),
      );
      const frames = (framing === 'single' ? datagrams : connection)(pieces);
      const { rows, report } = await listed(frames, spec);
      expect(rows.map(({ problems }) => problems[0]?.path)).toEqual(
        times(8, (i) => (i === 3 ? 'mood' : undefined)),
      );
      expect(report.findings).toMatchObject([
        { code: 'malformed', evidence: [{ item: 3, path: ['mood'] }] },
      ]);
    },
  );

  test.each(TCP_FRAMINGS)(
    'an early lost segment costs only its messages, as %s',
    async (framing) => {
      const pieces = times(30, (i) => FRAME[framing](count(i)));
      const frames = segments(slices(concat(pieces), 45)).toSpliced(1, 1);
      const { rows, warnings } = await listed([...handshake(), ...frames], METRICS);
      const whole = rows.filter(({ cut }) => !cut);
      expect(column(whole, 'hex').slice(-26)).toEqual(times(26, (i) => toHex(count(i + 4))));
      expect(warnings.join()).toContain('TCP data is missing from a connection to TCP port 7400');
    },
  );

  test.each(['single', 'records', 'length'])(
    'a snap length cuts every message, as %s',
    async (framing) => {
      const pieces = times(6, (i) =>
        FRAME[framing](concat(words(130), subject(`m${i}`), text('x'.repeat(200)))),
      );
      const frames = (framing === 'single' ? datagrams : connection)(pieces);
      const { rows } = await listed(pcap(frames, { snapLength: 128 }), METRICS);
      expect(rows).toMatchObject(Array(6).fill({ op: 'LABEL', cut: { reason: 'snap-length' } }));
    },
  );

  test.each(TCP_FRAMINGS)('long messages, as %s', async (framing) => {
    const long = concat(words(130), subject('log'), text('x'.repeat(150_000)));
    const stream = concat(times(3, () => FRAME[framing](long)));
    const { rows } = await listed(connection(slices(stream, 1448)), METRICS);
    expect(rows).toMatchObject(Array(3).fill({ op: 'LABEL', problems: [] }));
  });
});

test('values that turn to noise are skipped, not listed word by word', async () => {
  const noise = Uint8Array.from({ length: 8000 }, (_, i) => 1 + ((i * i) % 251));
  const stream = concat(times(200, count), noise, times(5, count));
  const { rows, warnings } = await listed(connection(slices(stream, 1000)), METRICS);
  expect(rows.filter(({ problems }) => problems.length === 0)).toHaveLength(205);
  expect(rows.length).toBeLessThan(210);
  expect(warnings.join()).toContain('outside any message');
});

describe('doubt', () => {
  const PLAIN = 'struct point { int x; int y; int z; };';

  test('a type that checks nothing is never sure', async () => {
    const { rows, flows } = await listed(datagrams(times(40, (i) => words(i, 2, 3))), PLAIN);
    expect(rows).toHaveLength(40);
    expect(readingText(flows[0])).toBe(
      'point; one value a datagram (likely: little but the sizes could be checked)',
    );
  });

  test('nor is one that has a twin', async () => {
    const spec = 'struct a { string s<>; int n; }; struct b { string t<>; float f; };';
    const { rule } = await listed(
      datagrams(times(9, (i) => concat(text('s'.repeat(i + 3)), words(i)))),
      spec,
    );
    expect(rule.confidence).toEqual({ level: 'likely', text: 'probable fit; b fits too' });
  });

  test('text, and a well-known port, are not taken for plain numbers', async () => {
    const frames = [
      ...connection(times(4, () => Buffer.from('GET / HTTP/1.1\r\nHost: a\r\n'.slice(0, 24)))),
      ...datagrams(
        times(9, (i) => words(i, 0, 0)),
        { host: 3, port: 123 },
      ),
    ];
    const { rows, flows } = await listed(frames, PLAIN);
    expect([rows, column(flows, 'note')]).toEqual([[], ['does not look like XDR', 'NTP']]);
  });

  test('a type that would read the words in any order is not believed', async () => {
    const small = times(3000, (i) => [0, 0, 1, 4, 8, 20][(Math.imul(i * i, 0x85ebca6b) >>> 9) % 6]);
    const { rule } = await listed(
      connection(slices(words(...small), 1000)),
      'struct b { opaque d<>; };',
    );
    expect(rule?.confidence.level).not.toBe('sure');
  });

  test('a header with no @body is named as the closest type', async () => {
    const pieces = times(5, (i) => FRAME.length(concat(words(77), text('k'.repeat(1 + 4 * i)))));
    const { flows } = await listed(
      connection(pieces),
      'enum op { GO = 77 }; struct head { op o; };',
    );
    expect(flows[0]).toMatchObject({
      firstBytes: '00000010 0000004d 00000001 6b000000',
      note: 'has a length that counts itself; no type fits (head ends after 4 bytes)',
    });
  });
});

describe("the user's choice", () => {
  const frames = connection(MIXED.map(FRAME.length));

  test('a type that does not fit is used, and the framing is still found', async () => {
    const { rows } = await listed(frames, METRICS, [{ type: 'count' }]);
    expect(column(rows, 'hex')).toEqual(MIXED.map(toHex));
    expect(rows.every(({ type, problems }) => type === 'count' && problems.length > 0)).toBe(true);
  });

  test('with no spec, a flow is cut into messages with no type', async () => {
    const { rows, report } = await listed(frames, '', [{ port: SERVER.port }]);
    expect([column(rows, 'hex'), rows[0].type]).toEqual([MIXED.map(toHex), null]);
    expect([report.verdict, report.findings[0].title]).toEqual([
      'unknown',
      'No type for 12 messages',
    ]);
  });

  test('a flow that is left out is not listed', async () => {
    const both = [...frames, ...datagrams(MIXED, { host: 2, port: 7401 })];
    const { rows } = await listed(both, METRICS, [{ port: SERVER.port, isLeftOut: true }]);
    expect(column(rows, 'transport')).toEqual(Array(12).fill('udp'));
  });
});
