// C answers each task from what the learner is shown, with rpcgen and libtirpc, and must be right.
import { shapeOf } from '@xdray/codec/schema';
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { toHex } from '../../../test-support/bytes.ts';
import { schemaOf } from '../../../test-support/xdr.ts';
import { checkAnswer, makeTask, pose, TOP_LEVEL, TOPICS } from '../src/index.ts';

const TIRPC = '/usr/include/tirpc';
const hasC =
  existsSync(TIRPC) && ['rpcgen', 'cc'].every((tool) => !spawnSync(tool, ['--version']).error);

const TASKS = 100;
const SPECS = [
  ...Object.entries(TOPICS).map(([topic, { spec }]) => [topic, spec]),
  ['parcel', readFileSync('src/examples/parcel.x', 'utf8')],
];

// Each routine of the library first notes the offset, if what it is handed lies in the target.
const NUMBERS = 'int u_int u_short quad_t u_quad_t float double bool enum'.split(' ');
const ROUTINES = [
  ...NUMBERS.map((name) => [name, []]),
  ['string', ['u_int']],
  ['opaque', ['u_int']],
  ['bytes', ['u_int *', 'u_int']],
  ['array', ['u_int *', 'u_int', 'u_int', 'xdrproc_t']],
  ['pointer', ['u_int', 'xdrproc_t']],
];
const PRELUDE = `#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <rpc/rpc.h>
static char *target, out[4096];
static int target_size, offset;
static void put_hex(char *bytes, int size) { while (size--) printf("%02x", *bytes++ & 255); }
${ROUTINES.map(
  ([name, rest]) => `
static bool_t noted_${name}(XDR *x, void *p${rest.map((type, i) => `, ${type} a${i}`).join('')}) {
  if (offset < 0 && (char *)p >= target && (char *)p < target + target_size) offset = xdr_getpos(x);
  return xdr_${name}(x, p${rest.map((_, i) => `, a${i}`).join('')});
}
#define xdr_${name} noted_${name}`,
).join('')}
#include "spec_xdr.c"
`;

const literal = (hex) => `"${hex.replace(/ ?(..)/g, '\\x$1')}"`;

/** Statements that build the value from its lines, and the C for each field by its path. */
function valueInC(task) {
  const lines = [...pose({ ...task, kind: 'size' }).value];
  const [statements, fields] = [[], new Map()];
  const make = (pointer, count) =>
    statements.push(`${pointer} = calloc(${count} + 1, sizeof *${pointer});`);

  function build(type, place, path, line = lines.shift()) {
    const shape = shapeOf(type);
    const { name, text } = line;
    const part = (inner, innerPlace, segment) => build(inner, innerPlace, [...path, segment]);
    const [length, items] = ['len', 'val'].map((end) => `${place}.${type.name ?? name}_${end}`);
    const count = parseInt(text);
    fields.set(path.join(), {
      outer: place,
      ...fields.get(path.join()),
      place,
      shape,
      length,
      items,
    });
    if (shape.kind === 'struct') {
      for (const field of shape.fields) part(field.type, `${place}.${field.name}`, field.name);
    } else if (shape.kind === 'union') {
      const { discriminant } = shape;
      part(discriminant.type, `${place}.${discriminant.name}`, discriminant.name);
      if (!(lines[0]?.depth > line.depth)) return;
      const { field } = [...shape.arms, shape.defaultArm].find(
        (arm) => arm.field?.name === lines[0].name,
      );
      part(field.type, `${place}.${shape.name}_u.${field.name}`, field.name);
    } else if (shape.kind === 'optional') {
      if (text === 'absent') return;
      make(place, 1);
      build(shape.element, `(*${place})`, path, line);
    } else if (shape.kind === 'list') {
      for (let i = 0, link = place; i < count; i++, link += '->next') {
        make(link, 1);
        part(shape.element, `(*${link})`, i);
      }
    } else if (shape.kind === 'array') {
      if (!shape.fixed) make(items, `(${length} = ${count})`);
      for (let i = 0; i < count; i++)
        part(shape.element, `${shape.fixed ? place : items}[${i}]`, i);
    } else if (shape.kind === 'opaque') {
      const size = text.split(' ').length;
      if (!shape.fixed) make(items, `(${length} = ${size})`);
      statements.push(`memcpy(${shape.fixed ? place : items}, ${literal(text)}, ${size});`);
    } else statements.push(`${place} = ${shape.kind === 'bool' ? text.toUpperCase() : text};`);
  }

  build(task.type, 'v', []);
  return { statements, field: fields.get(task.path?.join()) };
}

function printField({ place, shape, length, items }, spec) {
  if (shape.kind === 'string') return `printf("%s", ${place});`;
  if (shape.kind === 'opaque')
    return shape.fixed ? `put_hex(${place}, sizeof ${place});` : `put_hex(${items}, ${length});`;
  if (shape.kind !== 'enum') return `printf("%lld", (long long)${place});`;
  const members = new RegExp(`enum ${shape.name} {(.*?)}`).exec(spec)[1].match(/[A-Z]+/g);
  return members.map((name) => `if (${place} == ${name}) printf("${name}");`).join('');
}

function answerInC(task, spec) {
  const { name } = task.type;
  const { statements, field } = valueInC(task);
  const run = (direction, bytes, size) =>
    `xdrmem_create(&x, ${bytes}, ${size}, ${direction}); if (!xdr_${name}(&x, &v)) return 1;`;
  const encode = run('XDR_ENCODE', 'out', 'sizeof out');
  const given = pose(task).bytes ?? [];
  const code = {
    write: () => [...statements, encode, 'put_hex(out, xdr_getpos(&x));'],
    mistake: () => code.write(),
    size: () => [...statements, `printf("%lu", xdr_sizeof((xdrproc_t)xdr_${name}, &v));`],
    offset: () => [
      ...statements,
      `target = (char *)&${field.outer}; target_size = sizeof ${field.outer}; offset = -1;`,
      `${encode} printf("%d", offset);`,
    ],
    read: () => [
      `memcpy(out, ${literal(toHex(given))}, ${given.length});`,
      run('XDR_DECODE', 'out', given.length),
      printField(field, spec),
    ],
  };
  return `{ XDR x; static ${name} v; ${code[task.kind]().join('\n')} puts(""); }`;
}

describe.skipIf(!hasC)('rpcgen and libtirpc', () => {
  test.each(SPECS)(
    'give the answers to the tasks on %s',
    (_, spec) => {
      const types = schemaOf(spec).types.filter(
        ({ kind }) => kind === 'struct' || kind === 'union',
      );
      const tasks = Array.from({ length: TASKS }, (_, i) =>
        makeTask(types, 4506, i, 1 + Math.floor((i * TOP_LEVEL) / TASKS)),
      );
      expect(new Set(tasks.map(({ kind }) => kind)).size).toBe(5);

      const cwd = mkdtempSync(join(tmpdir(), 'xdray-'));
      onTestFinished(() => rmSync(cwd, { recursive: true }));
      const main = `int main(void) {\n${tasks.map((task) => answerInC(task, spec)).join('\n')}\n}`;
      writeFileSync(join(cwd, 'spec.x'), spec);
      writeFileSync(join(cwd, 'peer.c'), PRELUDE + main);
      execFileSync('rpcgen', ['-i', '0', 'spec.x'], { cwd });
      execFileSync('cc', ['-w', `-I${TIRPC}`, '-o', 'peer', 'peer.c', '-ltirpc'], { cwd });
      const answers = execFileSync(join(cwd, 'peer'), { encoding: 'utf8' }).split('\n');

      tasks.forEach((task, i) => {
        const about = `task ${i}, ${task.kind}: ${answers[i]}`;
        if (task.kind !== 'mistake')
          return expect(checkAnswer(task, answers[i]).kind, about).toBe('right');
        // mistakes.test.ts checks what each mistake makes of the right bytes.
        expect(toHex(task.bytes), about).toBe(answers[i]);
        expect(toHex(task.sent), about).not.toBe(answers[i]);
      });
    },
    60_000,
  );
});
