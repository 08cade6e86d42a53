import { Readable } from 'node:stream';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fromHex } from '../../../../test-support/bytes.ts';
import {
  decodePrefix,
  decodeStream,
  encode,
  encodedSize,
  encodeStream,
  markRecord,
  RecordReader,
  RecordWriter,
  webSource,
  xdr,
  XdrError,
  XdrReader,
  XdrWriter,
} from '../../src/index.ts';
import { chunksOf, collect, concat, errorOf, EVERYTHING, schemaOf, valuesOf } from './helpers.ts';

const everything = schemaOf(EVERYTHING).type('everything');
const values = fc.sample(valuesOf(everything), { seed: 7, numRuns: 20 });
const bytes = concat(values.map((value) => encode(everything, value)));

/** Gives the bytes, and fails the test if it is asked for more. */
function* thenSilence(hex, size = 1) {
  yield* chunksOf(fromHex(hex), size);
  throw new Error('waited for more input');
}

async function failure(promise) {
  const error = await promise.then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(XdrError);
  return error;
}

describe('cursors', () => {
  test('a prefix comes with its length, within a limit', () => {
    const input = fromHex('00000001 61000000 ffff');
    expect(decodePrefix(xdr.text(), input, { maxBytes: 8 })).toEqual({ value: 'a', length: 8 });
    expect(errorOf(() => decodePrefix(xdr.text(), input, { maxBytes: 7 })).code).toBe('limit');
    expect(errorOf(() => decodePrefix(xdr.int, input, { maxBytes: NaN })).code).toBe('bad-value');
  });

  test('encodedSize counts padding and UTF-8, and refuses what encode does', () => {
    expect(encodedSize(xdr.tuple(xdr.text(), xdr.text(), xdr.quadruple), ['a', 'ééé', '1'])).toBe(
      36,
    );
    expect(encodedSize(xdr.opaque(), new Uint8Array(5001))).toBe(5008);
    expect(errorOf(() => encodedSize(xdr.array(xdr.int), [1, 'x'])).path).toBe('[1]');
  });

  test.each([
    ['int', -1, 'ffffffff'],
    ['uint', 2 ** 31, '80000000'],
    ['hyper', -1n, 'ffffffff ffffffff'],
    ['uhyper', 2n ** 64n - 1n, 'ffffffff ffffffff'],
    ['float', 1, '3f800000'],
    ['double', 1, '3ff00000 00000000'],
    ['quadruple', '-2', 'c0000000 00000000 00000000 00000000'],
    ['bool', true, '00000001'],
    ['string', 'a', '00000001 61000000'],
    ['opaque', Uint8Array.of(1), '00000001 01000000'],
    ['fixedOpaque', Uint8Array.of(1), '01000000'],
  ])('%s is written and read', (method, value, hex) => {
    expect(new XdrWriter()[method](value).toBytes()).toEqual(fromHex(hex));
    const reader = new XdrReader(fromHex(hex));
    expect([reader[method](1), reader.remaining]).toEqual([value, 0]);
  });

  test('a failed read names its offset and does not move', () => {
    const reader = new XdrReader(fromHex('00000000 00000002 61620000'));
    reader.position = 4;
    expect(errorOf(() => reader.string(1))).toMatchObject({ code: 'over-bound', offset: 4 });
    expect(reader.string(2)).toBe('ab');
    expect(errorOf(() => reader.int())).toMatchObject({ code: 'truncated', offset: 12 });
    expect(errorOf(() => (reader.position = 13)).code).toBe('bad-value');
  });

  test('a writer goes back, writes past its end, and drops a failed write', () => {
    const writer = new XdrWriter().int(1).int(2);
    writer.position = 4;
    expect(errorOf(() => writer.write(xdr.array(xdr.int), [1, 0.5])).offset).toBe(12);
    writer.hyper(3n).position = 0;
    expect(writer.int(9).toBytes()).toEqual(fromHex('00000009 00000000 00000003'));
  });
});

describe.each([false, true])('streams with records: %s', (records) => {
  const options = records ? { records, fragmentSize: 30 } : {};
  const encoded = async () => concat(await collect(encodeStream(everything, values, options)));

  test.each([1, 3, 4, 61, 1000, Infinity])('in chunks of %d bytes', async (size) => {
    const source = chunksOf(await encoded(), size);
    expect(await collect(decodeStream(everything, source, options))).toEqual(values);
  });

  test('from a source that reuses its buffer and sends empty chunks', async () => {
    const input = await encoded();
    function* source(buffer = Buffer.alloc(50)) {
      for (const chunk of chunksOf(input, 50)) {
        buffer.set(chunk);
        yield buffer.subarray(0, chunk.length);
        yield buffer.fill(255).subarray(0, 0);
      }
    }
    expect(await collect(decodeStream(everything, source(), options))).toEqual(values);
  });

  test('through Node and Web streams', async () => {
    const node = Readable.from(encodeStream(everything, Readable.from(values), options));
    const objects = new ReadableStream(webSource(decodeStream(everything, node, options)));
    const web = new ReadableStream(webSource(encodeStream(everything, objects, options)));
    expect(await collect(decodeStream(everything, web, options))).toEqual(values);
  });

  test('a value comes with its last byte, and stopping cancels the source', async () => {
    const [first] = await collect(encodeStream(everything, [values[0]], options));
    const events = [];
    const source = new ReadableStream({
      start: (controller) => first.forEach((byte) => controller.enqueue(Uint8Array.of(byte))),
      cancel: () => void events.push('cancelled'),
    });
    for await (const value of decodeStream(everything, source, options)) {
      events.push(value);
      break;
    }
    expect(events).toEqual([values[0], 'cancelled']);
  });

  test('nothing is made before it is asked for', async () => {
    let made = 0;
    function* endless() {
      for (;;) yield made++;
    }
    const stream = decodeStream(xdr.int, encodeStream(xdr.int, endless(), options), options);
    await stream.next();
    await stream.next();
    expect(made).toBe(2);
  });

  test('input that stops inside a value is an error', async () => {
    const input = (await encoded()).subarray(0, -1);
    const error = await failure(collect(decodeStream(everything, chunksOf(input, 9), options)));
    expect(error.code).toBe('truncated');
  });

  test("the source's own error passes through, and text is refused", async () => {
    await expect(collect(decodeStream(xdr.int, thenSilence(''), options))).rejects.toThrow(
      'waited',
    );
    expect((await failure(collect(decodeStream(xdr.int, ['abcd'], options)))).code).toBe(
      'bad-value',
    );
  });
});

describe('unmarked streams', () => {
  const item = xdr.struct({ u: xdr.union('k', xdr.int, { 1: { o: xdr.optional(xdr.int) } }) });
  const deep = xdr.struct({ inner: xdr.array(xdr.lazy(() => deep)) });

  test.each([
    [xdr.struct({ a: xdr.int, b: xdr.opaque() }), '00000000 7fffffff', 'limit', 4, 'b'],
    [xdr.array(xdr.hyper), '00100000', 'limit', 0, ''],
    [xdr.fixedOpaque(2e6), '00', 'limit', 0, ''],
    [xdr.array(xdr.string(3)), '00000001 00000004', 'over-bound', 4, '[0]'],
    [xdr.array(item), '00010000 00000002', 'no-arm', 4, '[0].u.k'],
    [xdr.array(item), '00000002 00000001 00000002', 'bad-bool', 8, '[0].u.o'],
    [xdr.struct({ l: xdr.list(item) }), '00000001 00000001 00000000 00000002', 'bad-bool', 12, 'l'],
    [xdr.struct({ a: xdr.missing('t') }), '00', 'undefined-name', 0, 'a'],
    [xdr.string(), '00000000 00000001 61000100', 'bad-padding', 10, ''],
    [xdr.array(xdr.struct({})), 'ffffffff', 'limit', 0, ''],
  ])('a fault is reported without waiting (%#)', async (type, hex, code, offset, path) => {
    for (const size of [1, 100]) {
      const stream = decodeStream(type, thenSilence(hex, size), { maxBytes: 1e6 });
      expect(await failure(collect(stream))).toMatchObject({ code, offset, path });
    }
  });

  test('endless nesting, and values of no size, are refused', async () => {
    const nested = decodeStream(deep, thenSilence('00000001'.repeat(6000), 64));
    expect((await failure(collect(nested))).message).toContain('10,000 levels');
    expect((await failure(collect(decodeStream(xdr.void, [bytes])))).code).toBe('bad-schema');
  });

  test('a value of exactly the limit is read', async () => {
    const input = fromHex('00000001 61000000 00000001 62000000');
    for (const size of [1, 5, 16]) {
      const stream = (maxBytes) => decodeStream(xdr.text(), chunksOf(input, size), { maxBytes });
      expect(await collect(stream(8))).toEqual(['a', 'b']);
      expect((await failure(collect(stream(7)))).code).toBe('limit');
    }
  });

  test('a long list arrives a word at a time', async () => {
    const type = xdr.list(xdr.struct({ n: xdr.int }));
    const list = Array.from({ length: 100_000 }, (_, n) => ({ n }));
    const [found] = await collect(decodeStream(type, chunksOf(encode(type, list), 4)));
    expect([found.length, found.at(-1)]).toEqual([100_000, { n: 99_999 }]);
  });

  test('damaged input has the same outcome whatever the chunks', async () => {
    const outcome = (input, size) =>
      collect(decodeStream(everything, chunksOf(input, size))).catch((error) => {
        expect(error).toBeInstanceOf(XdrError);
        return error.message;
      });
    const damage = fc.tuple(fc.nat(999), fc.nat(255));
    for (const [at, byte] of fc.sample(damage, { seed: 3, numRuns: 200 })) {
      const input = bytes.with(at, byte);
      expect(await outcome(input, 11)).toEqual(await outcome(input, Infinity));
    }
  });
});

describe('records', () => {
  test('marks are as RFC 5531 gives them', () => {
    expect(markRecord(new Uint8Array())).toEqual(fromHex('80000000'));
    const marked = markRecord(fromHex('01020304 0506'), { fragmentSize: 3 });
    expect(marked).toEqual(fromHex('00000003 010203 80000003 040506'));
    expect(errorOf(() => markRecord(marked, { fragmentSize: 0 })).code).toBe('bad-value');
  });

  test('an error gives its offset in the stream, across fragments', async () => {
    const input = fromHex('80000000 00000004 00000001 80000008 00000001 00000007');
    const reader = new RecordReader([input]);
    expect(await reader.readRecord()).toEqual(new Uint8Array());
    expect(await reader.read(xdr.bool)).toBe(true);
    const error = await failure(reader.read(xdr.array(xdr.bool)));
    expect(error).toMatchObject({ code: 'bad-bool', offset: 20, path: '[0]' });
    expect(await failure(reader.readRecord(xdr.int))).toMatchObject({
      code: 'left-over',
      offset: 20,
    });
    expect([reader.remaining, await reader.atEnd()]).toEqual([8, false]);
    await reader.skipRecord();
    expect(await reader.atEnd()).toBe(true);
  });

  test('a record over the limit is refused at its mark, and can be skipped', async () => {
    const early = new RecordReader(thenSilence('ffffffff'));
    expect((await failure(early.readRecord())).message).toContain('256 MiB');
    const input = fromHex('00000004 00000001 80000004 00000002 80000004 00000003');
    const reader = new RecordReader([input], { maxBytes: 7 });
    expect(await failure(reader.read(xdr.int))).toMatchObject({ code: 'limit', offset: 8 });
    const [, next] = await Promise.all([reader.skipRecord(), reader.readRecord(xdr.int)]);
    expect(next).toBe(3);
  });

  test('zeros are not endless fragments', async () => {
    const reader = new RecordReader(thenSilence('00000000'));
    expect((await failure(reader.readRecord())).code).toBe('bad-framing');
    expect((await failure(reader.skipRecord())).code).toBe('bad-framing');
  });

  test('closing ends a read that is waiting on a Web stream', async () => {
    const reader = new RecordReader(new ReadableStream());
    const ended = reader.atEnd();
    await reader.close();
    expect(await ended).toBe(true);
  });

  test('a writer waits for its sink and sends nothing after a failure', async () => {
    const sent = [];
    const writer = new RecordWriter(
      async (piece) => {
        await new Promise((resolve) => setTimeout(resolve));
        if (sent.push(piece) === 2) throw new Error('gone');
      },
      { fragmentSize: 4 },
    );
    await writer.write(xdr.hyper, 1n);
    expect(sent).toEqual([fromHex('00000004 00000000')]);
    await expect(writer.endRecord()).rejects.toThrow('gone');
    await expect(writer.endRecord()).rejects.toThrow('gone');
    expect(sent.slice(1)).toEqual([fromHex('80000004 00000001')]);
  });
});
