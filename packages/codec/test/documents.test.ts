import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fromHex } from '../../../test-support/bytes.ts';
import { corpusFolder, corpusSpec } from '../../../test-support/corpus.ts';
import { compile, errorsIn, runs, schemaOf, words } from '../../../test-support/xdr.ts';
import { decode, inspect } from '../src/index.ts';
import { extractXdr } from '../src/spec/extract-xdr.ts';

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8');
const namesIn = (text) => schemaOf(text).types.map(({ name }) => name);

const PAGE_BREAK = `

Author, et al.              Standards Track                    [Page 12]
\f
RFC 9999                    Points Protocol                     May 2009

`;
const PROSE = `
3.1.  The Shapes

   Each program number
   is given out once, and the typedef of a point is shown below; a
   struct that holds one is a "shape" (see /shapes/* and {braces}).
   It isn't an error for the list to be empty, in which case the
   server does nothing.  A shape is written as follows:
`;

describe('RFC texts', () => {
  test('sentinel lines are the spec, and what the prose quotes is not', () => {
    const { schema, diagnostics } = compile(fixture('rfc-sentinel-and-example.x'));
    expect(diagnostics).toEqual([]);
    expect(schema.types).toMatchObject([{ name: 'inner4', place: { line: 9, column: 15 } }]);
  });

  test("the user's own definitions join an excerpt, or a whole text", () => {
    expect(namesIn(fixture('rfc-sentinel-plus-own-typedef.x'))).toEqual(['length4', 'inner4']);
    const whole = `${fixture('rfc-sentinel-and-example.x')}\nstruct mine {\n  inner4 a;\n};`;
    expect(namesIn(whole)).toEqual(['inner4', 'mine']);
  });

  test.each([
    '/// For example:\n/// struct u { int a; };\ntypedef int t;',
    '/// typedef hyper t;\ntypedef int t;',
    'struct t {\n  /// const A = 1;\n  int a;\n};',
  ])('a /// comment stays one: %j', (text) => {
    expect(extractXdr(text).text).toBe(text);
  });

  test.each([' ', '\u00a0'])('a page break inside a definition is skipped (space %j)', (space) => {
    const text = fixture('rfc-page-break.x').replace(/^\w.*/gm, (line) =>
      line.replaceAll(' ', space),
    );
    const { schema, diagnostics } = compile(text);
    expect(diagnostics).toEqual([]);
    expect(decode(schema.type('point'), words(1, 2))).toEqual({ x: 1, y: 2 });
  });

  test('without sentinels, definitions are picked out of the prose, with a warning', () => {
    const { schema, diagnostics } = compile(`${PROSE}
      const MOST = 4;   /* a comment that runs
                           on to the next line */
      struct point
      {
         int x;${PAGE_BREAK}         int y;
      };${PROSE}
      struct sketch { int a; ... };
      typedef point
         shape<MOST>;`);
    expect(diagnostics).toMatchObject([{ severity: 'warning', line: 2 }]);
    expect(diagnostics[0].message).toContain('13 lines');
    expect(schema.types.map(({ name }) => name)).toEqual(['point', 'shape']);
    expect(decode(schema.type('shape'), words(1, 2, 3))).toEqual([{ x: 2, y: 3 }]);
  });

  test('a misspelt keyword in a document, and a stray sentence in a spec, are still errors', () => {
    const misspelt = compile(`${PROSE}\ntypedef int a;\nstrcut t {\n  int a;\n};`);
    expect(errorsIn(misspelt)[0].hint).toContain('struct');
    expect(errorsIn(compile('this is the spec\ntypedef int t;'))).toHaveLength(1);
  });

  test.each(['#if 0\n@#endif', '/* a */ /* b\n@*/', '#define A 1 /* b\n@*/'])(
    'prose that a spec has set aside does not make it a document: %j',
    (aside) => {
      const text = `${aside.replace('@', 'this is a line of prose\n'.repeat(4))}\ntypedef int t;`;
      expect(compile(text).diagnostics).toEqual([]);
    },
  );

  const files = corpusFolder('specs')
    .filter((name) => !name.endsWith('.md'))
    .flatMap(corpusSpec);

  test.skipIf(files.length === 0)('published specs pass through untouched', () => {
    for (const { text } of files) expect(extractXdr(text)).toEqual({ text });
  });

  test.skipIf(files.length === 0).each(['   ', '   /// '])(
    'published specs, set as an RFC with the margin %j, give the same types',
    (margin) => {
      const typesIn = (text) =>
        compile(text).schema.types.map(({ name, kind }) => `${kind} ${name}`);
      for (const { text } of files.filter(({ text }) => !/\\\n|namespace/.test(text))) {
        const lines = text.split('\n').map((line, i) => margin + line + (i % 47 ? '' : PAGE_BREAK));
        expect(typesIn(`${PROSE}${lines.join('\n')}\n${PROSE}`)).toEqual(typesIn(text));
      }
    },
  );

  test('whatever the text, each line stays where it was or is blanked', () => {
    const pieces = [PROSE, PAGE_BREAK, '\n', '/// ', '/*', '*/', 'struct a {', 'int b;', '};', '%'];
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 40 }), (parts) => {
        const before = parts.join('').split('\n');
        const after = extractXdr(parts.join('')).text.split('\n');
        expect(after).toHaveLength(before.length);
        after.forEach((line, i) =>
          expect(['', before[i], before[i].replace('///', '   ')]).toContain(line),
        );
      }),
      runs,
    );
  });
});

describe('the sFlow dialect', () => {
  const { schema, diagnostics } = compile(fixture('sflow-dialect.x'));

  test('its slips are warnings', () => {
    expect(new Set(diagnostics.map(({ severity }) => severity))).toEqual(new Set(['warning']));
    expect(schema.undefinedNames).toEqual([]);
    expect(decode(schema.type('next_hop'), words(0))).toEqual({ type: 'UNKNOWN' });
    expect(decode(schema.type('extended_vlantunnel'), words(1, 7))).toEqual({ stack: [7] });
    expect(decode(schema.type('as_path_type'), words(1, 0))).toEqual({
      segment_type: 'AS_SET',
      as_set: [],
    });
  });

  test('a datagram reads as tshark reads it', () => {
    const bytes = fromHex(fixture('sflow-frame1.hex').trim());
    const layout = inspect(schema.type('sample_datagram'), bytes);
    const at = (...path) => layout.startOf(layout.find(['version', 'datagram', ...path]));
    const bytesAt = (start, length) => bytes.subarray(start, start + length);
    expect(bytesAt(at('agent_address', 'ip_v6'), 16)).toEqual(words(0x300000, 0, 1, 0x10001));
    expect(bytesAt(at('sequence_number'), 4)).toEqual(words(109));
    expect(bytesAt(at('samples'), 4)).toEqual(words(1));
  });

  test('one structure is known by its comment', () => {
    const text = '/* enterprise = 0; format = 9 */\nstruct t {\n int 5s_load,\n int b\n}';
    expect(decode(schemaOf(text).type('t'), words(1, 2))).toEqual({ _5s_load: 1, b: 2 });
  });

  test('in any other spec a missing ";" is an error', () => {
    expect(errorsIn(compile('struct t { int a; }'))).toHaveLength(1);
  });
});

describe('from C', () => {
  test('a character constant is its code', () => {
    expect(decode(schemaOf(fixture('charcase.x')).type('u'), words(97, 5))).toEqual({
      c: 97,
      x: 5,
    });
    const { constants } = schemaOf(
      String.raw`const A = '\n'; const B = '\0'; const C = '\x41'; const D = '\''; const E = '"' + 1;`,
    );
    expect(constants.map(({ value }) => Number(value))).toEqual([10, 0, 65, 39, 35]);
    expect(errorsIn(compile("const A = 'é';"))[0].message).toContain('not an ASCII character');
  });

  test('ushort and its kin are unsigned words', () => {
    const { schema, diagnostics } = compile(fixture('ushort.x'));
    expect(diagnostics).toEqual([]);
    const most = 2 ** 32 - 1;
    expect(decode(schema.type('s'), words(-1, -1, -1))).toEqual({ a: most, b: most, c: most });
  });
});
