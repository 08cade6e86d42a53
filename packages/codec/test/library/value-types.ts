// Compiled against the installed package. Each line after an expected error must not compile.
import { decode, decodeStream, encode, xdr, XdrWriter, type XdrType } from '@xdray/codec';

type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
const valuesAre =
  <Expected>() =>
  <T>(type: XdrType<T>, ...mismatch: Same<T, Expected> extends true ? [] : [never]) => [
    type,
    mismatch,
  ];

const colour = xdr.enum({ RED: 1, GREEN: null, BLUE: null });
const point = xdr.struct({ x: xdr.int, id: xdr.hyper });
const paint = xdr.union('c', colour, { RED: { gloss: xdr.bool } }, xdr.void);
const reply = xdr.union('n', xdr.int, { 0: { n: xdr.text() }, '-1': xdr.void });
const flag = xdr.union('on', xdr.bool, { true: { kind: xdr.int } }, xdr.void);

valuesAre<'RED' | 'GREEN' | 'BLUE'>()(colour);
valuesAre<'A' | 'B'>()(xdr.enum(['A', 'B']));
valuesAre<{ x: number; id: bigint }>()(point);
valuesAre<{ c: 'RED'; gloss: boolean } | { c: 'GREEN' | 'BLUE' }>()(paint);
valuesAre<{ n: 0; n_: string } | { n: -1 }>()(reply);
valuesAre<{ on: true; kind: number } | { on: false }>()(flag);
valuesAre<number | null>()(xdr.optional(xdr.int));
valuesAre<[number | null] | null>()(xdr.optional(xdr.optional(xdr.int)));
valuesAre<{ x: number; id: bigint }[]>()(xdr.list(point));
valuesAre<[string, Date]>()(xdr.tuple(xdr.char, xdr.date));
valuesAre<Map<string, Uint8Array[]>>()(xdr.map(xdr.text(), xdr.array(xdr.opaque())));
valuesAre<RegExp>()(
  xdr.convert(xdr.text(), { decode: (s) => new RegExp(s), encode: (r) => r.source }),
);
// @ts-expect-error the check itself can fail
valuesAre<number>()(xdr.hyper);

// @ts-expect-error a field is missing
encode(point, { x: 1 });
// @ts-expect-error a field too many
encode(point, { x: 1, id: 1n, z: 1 });
// @ts-expect-error a hyper is a bigint
encode(point, { x: 1, id: 1 });
// @ts-expect-error no such member
encode(colour, 'PINK');
// @ts-expect-error the arm of another case
encode(paint, { c: 'GREEN', gloss: true });
// @ts-expect-error the arm is missing
encode(paint, { c: 'RED' });
// @ts-expect-error no such case
encode(reply, { n: 2 });
// @ts-expect-error too few items
encode(xdr.tuple(xdr.int, xdr.int), [1]);
// @ts-expect-error absent is null
encode(xdr.optional(xdr.int), undefined);
// @ts-expect-error a case that is no member
xdr.union('c', colour, { PINK: xdr.void });
// @ts-expect-error an arm needs a name
xdr.union('c', colour, { RED: xdr.int });
// @ts-expect-error a hyper cannot be a discriminant
xdr.union('n', xdr.hyper, {});
// @ts-expect-error the codec does not match the declared type
export const wrong: XdrType<{ x: string }> = xdr.struct({ x: xdr.int });
// @ts-expect-error a cursor checks its values too
new XdrWriter().write(colour, 1);

export async function narrows(bytes: Uint8Array): Promise<boolean> {
  // @ts-expect-error not narrowed yet
  void decode(paint, bytes).gloss;
  for await (const value of decodeStream(paint, [bytes])) if (value.c === 'RED') return value.gloss;
  return false;
}
