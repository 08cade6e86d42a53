import { XdrDocument } from '@xdray/document';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromHex } from '../../../test-support/bytes.ts';
import { documentOf, runs, typeOf, words } from '../../../test-support/xdr.ts';
import { diagramOf } from '../src/diagram.ts';
import { diagramSvg } from '../src/diagram-file.ts';
import { diagramText } from '../src/diagram-text.ts';
import { explain } from '../src/explain.ts';
import { stepAt } from '../src/steps.ts';
import { FILE_HEX, FILE_SPEC, recordsOf, textsOf } from './helpers.ts';

function walk(document) {
  const steps = [stepAt(document, 0)];
  for (let step = steps[0]; !step.isLast; steps.push((step = stepAt(document, step.end))))
    expect(steps.length).toBeLessThan(document.bytes.length + 2);
  return steps;
}

test('the reads of the example in RFC 4506', () => {
  const steps = walk(documentOf(FILE_SPEC, fromHex(FILE_HEX)));
  expect(steps.map(({ start }) => start)).toEqual([0, 4, 13, 16, 20, 24, 28, 32, 36, 40, 46, 48]);
  expect(textsOf(steps[0].statements)).toEqual([
    'At 0x00 the decoder reads 4 bytes, the length of filename: 00 00 00 09',
    'It now expects 9 bytes of data and 3 of padding.',
  ]);
  expect(textsOf(steps[3].statements)[1]).toBe('EXEC selects interpretor.');
  expect(textsOf(steps.at(-1).statements)).toEqual(['Done: t is complete after 48 bytes.']);
});

test.each([
  ['a discriminant with no arm', FILE_HEX.replace('00000002', '00000009'), 16, 'has no arm'],
  ['a length past the end', FILE_HEX.slice(0, -9), 36, 'as the length says'],
  ['an end between fields', FILE_HEX.slice(0, 62), 28, 'found the end of the input'],
])('stepping ends at %s', (_, hex, start, text) => {
  const last = walk(documentOf(FILE_SPEC, fromHex(hex))).at(-1);
  expect(last.start).toBe(start);
  expect(textsOf(last.statements)[1]).toContain(text);
});

test('a warning is told and stepping goes on', () => {
  const steps = walk(documentOf('typedef string t<>;', words(1, '61000100', 5)));
  expect(textsOf(steps[2].statements)[2]).toContain('expected zeros as padding');
  expect(textsOf(steps[3].statements)[1]).toContain('4 bytes left over');
});

const EVERYTHING = `
  struct e { int v; e *next; };
  union u switch (int k) { case 0: void; case 1: float f; case 2: hyper h; };
  typedef int *p;
  struct t { u a<>; opaque inner<>; e *list; p *o; opaque f[3]; string s<>; double d[1]; };`;
const SAMPLE = words(2, 1, 7, 0, 8, 0, 3, 1, 4, 0, 1, 1, 5, '01020300', 1, '61000000', 1, 2);

test('on any damage, framed or not, steps go both ways and every view of them can be made', () => {
  const type = typeOf(EVERYTHING);
  const decodeAs = [{ path: ['inner'], type: typeOf('typedef int t;') }];
  const damage = fc.array(fc.tuple(fc.nat(SAMPLE.length - 1), fc.nat(3)), { maxLength: 2 });
  const cut = fc.oneof(fc.constant(999), fc.nat(SAMPLE.length));
  const split = fc.option(fc.integer({ min: 1, max: SAMPLE.length - 1 }));
  fc.assert(
    fc.property(damage, cut, split, (changes, length, at) => {
      const body = SAMPLE.slice();
      for (const [offset, byte] of changes) body[offset | 3] = byte;
      const framed = () =>
        Uint8Array.of(
          ...words(at),
          ...body.slice(0, at),
          ...words(2 ** 31 + body.length - at),
          ...body.slice(at),
        );
      const document = at
        ? recordsOf(type, framed().slice(0, length))
        : new XdrDocument(body.slice(0, length), { kind: 'value', type }, { decodeAs });
      const steps = walk(document);
      steps.slice(1).forEach((step, i) => {
        expect(step.start).toBe(steps[i].end);
        expect(stepAt(document, step.start - 1).start).toBe(steps[i].start);
      });
      const hasError = document.problems.some(({ severity }) => severity === 'error');
      expect(steps.at(-1).statements.some(({ severity }) => severity === 'error')).toBe(hasError);
      for (const { node, statements } of steps) {
        const diagram = diagramOf(document, node);
        const texts = [
          ...textsOf([...statements, ...explain(document, node)]),
          diagramText(diagram),
        ];
        expect(texts.join()).not.toMatch(/undefined|NaN/);
      }
      const whole = diagramOf(document, document.root);
      expect(whole.end).toBe(document.root.end);
      expect(diagramSvg(whole)).not.toMatch(/undefined|NaN/);
    }),
    runs,
  );
});
