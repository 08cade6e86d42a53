import { compileSpec } from '@xdray/codec';
import { expect, test } from 'vitest';
import { describeSize } from '../src/wire-size.ts';

const fixed = (size) => `${size} bytes on the wire, fixed`;
const between = (least, most) => `${least} to ${most} bytes on the wire`;
const unbounded = (least) => `At least ${least} bytes on the wire, unbounded`;

// The example of RFC 4506, section 7.
const FILE = `
  enum filekind { TEXT = 0, DATA = 1, EXEC = 2 };
  union filetype switch (filekind kind) {
  case TEXT: void;
  case DATA: string creator<255>;
  case EXEC: string interpretor<255>;
  };
  struct t { string filename<255>; filetype type; string owner<32>; opaque data<65535>; };`;

test.each([
  ['enum t { A = 1 };', fixed(4)],
  ['struct t { bool a; hyper b; float c; double d; quadruple e; };', fixed(4 + 8 + 4 + 8 + 16)],
  ['typedef opaque t[5];', fixed(5 + 3)],
  ['typedef hyper t[3];', fixed(3 * 8)],
  ['typedef string t<5>;', between(4, 4 + 5 + 3)],
  ['typedef string s<1>; typedef s t<3>;', between(4, 4 + 3 * (4 + 1 + 3))],
  ['typedef string s<1>; typedef s t[3];', between(3 * 4, 3 * (4 + 1 + 3))],
  ['typedef hyper *t;', between(4, 4 + 8)],
  ['union t switch (int k) { case 0: int a; default: hyper b; };', between(4 + 4, 4 + 8)],
  ['union t switch (bool k) { case TRUE: int a; case FALSE: float b; };', fixed(4 + 4)],
  // Least: 4 + 4 + 4 + 4. Most: (4 + 256) + (4 + 4 + 256) + (4 + 32) + (4 + 65,536).
  [FILE, between(16, '66,100')],
  ['typedef opaque t<>;', unbounded(4)],
  ['struct t { hyper a; int b<>; };', unbounded(8 + 4)],
  ['struct t { int a; t *next; };', unbounded(4 + 4)],
  ['struct t { t *left; t *right; int a; };', unbounded(4 + 4 + 4)],
  ['union t switch (int k) { case 0: void; case 1: t pair[2]; };', unbounded(4)],
  ['struct t { t none<0>; int a; };', fixed(4 + 4)],
  ['typedef opaque nothing[0]; typedef nothing t<>;', fixed(4)],
  [
    'typedef opaque big<4000000000>; typedef big t<4000000000>;',
    'At least 4 bytes on the wire, and up to petabytes or more',
  ],
  ['typedef opaque big[4000000000]; typedef big t[4000000000];', 'Too large for any wire'],
  ['struct t { elsewhere a; };', 'Size unknown: elsewhere is not defined'],
  ['struct u { int; }; struct t { u a; };', 'Size unknown: u has an error'],
])('the size of %s', (text, size) => {
  expect(describeSize(compileSpec([{ name: 'a.x', text }]).schema.type('t'))).toBe(size);
});

test('a long chain of types needs no deep stack', () => {
  const links = Array.from({ length: 10_000 }, (_, i) => `struct s${i + 1} { s${i} a; int b; };`);
  const { schema } = compileSpec([{ name: 'a.x', text: `typedef int s0; ${links.join('\n')}` }]);
  expect(describeSize(schema.type('s10000'))).toBe(fixed('40,004'));
});
