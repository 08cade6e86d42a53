import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { toHex } from '../../../../test-support/bytes.ts';
import {
  decodeStream,
  encode,
  encodedSize,
  encodeStream,
  printSpec,
  RecordReader,
  RecordWriter,
  xdr,
} from '../../src/index.ts';
import { isNestedOptional, shapeOf } from '../../src/schema/shape.ts';
import * as helpers from './helpers.ts';

const { chunksOf, collect, concat, EVERYTHING, run, schemaOf, valuesOf, writeFiles } = helpers;

const TIRPC = '/usr/include/tirpc';
const hasC =
  existsSync(TIRPC) && ['rpcgen', 'cc'].every((tool) => !spawnSync(tool, ['--version']).error);
if (!hasC)
  console.warn('Skipping the tests against C: they need cc, rpcsvc-proto and libtirpc-dev.');

const between = (min, max) => fc.integer({ min, max });
// Whether a plain char has a sign depends on the machine.
const C_RANGES = {
  char: between(0, 127),
  int8_t: between(-128, 127),
  ...Object.fromEntries(['u_char', 'uint8_t'].map((name) => [name, between(0, 255)])),
  ...Object.fromEntries(['short', 'int16_t'].map((name) => [name, between(-32768, 32767)])),
  ...Object.fromEntries(['u_short', 'uint16_t'].map((name) => [name, between(0, 65535)])),
};

const everything = schemaOf(EVERYTHING).type('everything');
const values = fc.sample(valuesOf(everything, C_RANGES), { seed: 4506, numRuns: 150 });

function cFloat(value) {
  if (Number.isNaN(value)) return 'NAN';
  if (!Number.isFinite(value)) return value < 0 ? '-INFINITY' : 'INFINITY';
  return Object.is(value, -0) ? '-0.0' : value.toExponential();
}

const cArray = (element, items) =>
  items.length ? `(${element.name ?? element.kind}[]){${items}}` : 'NULL';

/** The value as a C initializer, so that C gets it without any XDR from us. */
function cValue(type, value) {
  const shape = shapeOf(type);
  const { element } = shape;
  const fieldsOf = (struct, object) => struct.fields.map((f) => cValue(f.type, object[f.name]));
  switch (shape.kind) {
    case 'hyper':
    case 'uhyper':
      return `${BigInt.asUintN(64, value)}ULL`;
    case 'float':
    case 'double':
      return cFloat(value);
    case 'bool':
      return value ? 'TRUE' : 'FALSE';
    case 'string':
      return `"${[...Buffer.from(value)].map((b) => `\\${b.toString(8)}`).join('')}"`;
    case 'opaque':
      return shape.fixed ? `{${value}}` : `{${value.length}, ${cArray({ name: 'char' }, value)}}`;
    case 'array': {
      const items = value.map((item) => cValue(element, item));
      return shape.fixed ? `{${items}}` : `{${items.length}, ${cArray(element, items)}}`;
    }
    case 'optional':
      if (value === null) return 'NULL';
      return cArray(element, [cValue(element, isNestedOptional(shape) ? value[0] : value)]);
    case 'list':
      return value.reduceRight(
        (next, node) => cArray(element, [`{${fieldsOf(element, node)}, ${next}}`]),
        'NULL',
      );
    case 'struct':
      return `{${fieldsOf(shape, value)}}`;
    case 'union': {
      const [selector, key] = Object.keys(value);
      const arm = [...shape.arms, shape.defaultArm].find((a) => key && a?.field?.name === key);
      const rest = arm ? `, {.${key} = ${cValue(arm.field.type, value[key])}}` : '';
      return `{${cValue(shape.discriminant.type, value[selector])}${rest}}`;
    }
    default:
      return String(value);
  }
}

// "write" prints the values; "read" fails unless the input holds exactly them. With a buffer size
// there are records, each with a value and its index; "skip" reads only the value of each.
const PEER = `
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include "all.h"

static everything values[] = {${values.map((value) => cValue(everything, value)).join(',\n')}};

static int put(void *file, void *bytes, int size) { return fwrite(bytes, 1, size, file); }
static int get(void *file, void *bytes, int size) {
  int count = fread(bytes, 1, size, file);
  return count ? count : -1;
}

static int same(everything *a, everything *b) {
  static char left[1 << 16], right[1 << 16];
  XDR x, y;
  xdrmem_create(&x, left, sizeof left, XDR_ENCODE);
  xdrmem_create(&y, right, sizeof right, XDR_ENCODE);
  return xdr_everything(&x, a) && xdr_everything(&y, b) && xdr_getpos(&x) == xdr_getpos(&y) &&
         !memcmp(left, right, xdr_getpos(&x));
}

int main(int argc, char **argv) {
  int writing = !strcmp(argv[1], "write"), skipping = !strcmp(argv[1], "skip");
  int buffer = argc > 2 ? atoi(argv[2]) : 0, count = sizeof values / sizeof *values;
  FILE *file = writing ? stdout : stdin;
  XDR x;
  if (buffer) xdrrec_create(&x, buffer, buffer, file, get, put);
  else xdrstdio_create(&x, file, XDR_ENCODE);
  x.x_op = writing ? XDR_ENCODE : XDR_DECODE;
  for (int i = 0; i < count; i++) {
    everything found = {0};
    int index = i;
    if (!strcmp(argv[1], "sizes")) {
      printf("%lu\\n", xdr_sizeof((xdrproc_t)xdr_everything, &values[i]));
      continue;
    }
    if (buffer && !writing && !xdrrec_skiprecord(&x)) return 2;
    if (!xdr_everything(&x, writing ? &values[i] : &found)) return 3;
    if (!writing && !same(&found, &values[i])) return 4;
    if (buffer && !skipping && (!xdr_int(&x, &index) || index != i)) return 5;
    if (buffer && writing && !xdrrec_endofrecord(&x, TRUE)) return 6;
  }
  if (!writing && !(buffer ? xdrrec_eof(&x) : getchar() == EOF)) return 7;
  if (!writing) fprintf(stdout, "read %d", count);
  return 0;
}`;

describe.skipIf(!hasC)('against rpcgen and libtirpc', () => {
  const folder = helpers.scratchFolder();
  const peer = (args, input) => run(folder, join(folder, 'peer'), args.map(String), { input });
  const expectRead = (args, input) => expect(String(peer(args, input))).toBe('read 150');
  const indexed = xdr.tuple(everything, xdr.int);
  const pairs = values.map((value, i) => [value, i]);

  beforeAll(() => {
    writeFiles(folder, { 'all.x': EVERYTHING, 'peer.c': PEER });
    run(folder, 'rpcgen', ['all.x']);
    run(folder, 'cc', ['-w', `-I${TIRPC}`, '-o', 'peer', 'peer.c', 'all_xdr.c', '-ltirpc']);
  }, 60_000);

  test('C writes the bytes that we write, and we read its values', async () => {
    const theirs = peer(['write']);
    expect(toHex(concat(values.map((value) => encode(everything, value))))).toBe(toHex(theirs));
    expect(await collect(decodeStream(everything, chunksOf(theirs, 7)))).toEqual(values);
  });

  test('C reads our values, and notices a changed one', async () => {
    const ours = concat(await collect(encodeStream(everything, values)));
    expectRead(['read'], ours);
    ours[3] ^= 1;
    expect(() => peer(['read'], ours)).toThrow('failed');
  });

  test('encodedSize agrees with xdr_sizeof', () => {
    const sizes = String(peer(['sizes'], ''))
      .split('\n')
      .slice(0, -1)
      .map(Number);
    expect(values.map((value) => encodedSize(everything, value))).toEqual(sizes);
  });

  // C's buffer holds the mark as well.
  test.each([100, 256, 8192])('records are the same with a buffer of %i bytes', async (buffer) => {
    const options = { fragmentSize: buffer - 4 };
    const theirs = peer(['write', buffer]);
    const sent = [];
    const writer = new RecordWriter((bytes) => sent.push(bytes), options);
    for (const [value, i] of pairs) {
      await writer.write(everything, value);
      await writer.write(xdr.int, i);
      await writer.endRecord();
    }
    expect(toHex(concat(sent))).toBe(toHex(theirs));
    expect(toHex(concat(await collect(encodeStream(indexed, pairs, options))))).toBe(toHex(theirs));
    const records = decodeStream(indexed, chunksOf(theirs, 13), { records: true });
    expect(await collect(records)).toEqual(pairs);
  });

  test.each([4, 20, 1000])('C reads and skips our fragments of %i bytes', async (fragmentSize) => {
    const ours = concat(await collect(encodeStream(indexed, pairs, { fragmentSize })));
    expectRead(['read', 128], ours);
    expectRead(['skip', 128], ours);
  });

  test('we skip the rest of each of its records', async () => {
    const reader = new RecordReader([peer(['write', 100])]);
    const found = [];
    while (!(await reader.atEnd())) {
      found.push(await reader.read(everything));
      await reader.skipRecord();
    }
    expect(found).toEqual(values);
  });

  test('a schema built in code prints as a spec that C compiles', () => {
    const tree = xdr.struct({ left: xdr.optional(xdr.lazy(() => tree)), size: xdr.uint16 });
    const order = xdr.struct({
      state: xdr.union('kind', xdr.enum(['NEW', 'SENT']), { SENT: { at: xdr.date } }, xdr.void),
      lines: xdr.list(xdr.struct({ item: xdr.tuple(xdr.char, xdr.hyper) })),
      tags: xdr.map(xdr.text(8), xdr.array(xdr.optional(xdr.fixedOpaque(3)))),
      tree,
    });
    writeFiles(folder, { 'order.x': printSpec({ order }) });
    run(folder, 'rpcgen', ['order.x']);
    run(folder, 'cc', ['-c', `-I${TIRPC}`, 'order_xdr.c']);
    expect(existsSync(join(folder, 'order_xdr.o'))).toBe(true);
  });
});
