import { encode } from '@xdray/codec';
import { armsOf, shapeOf } from '@xdray/codec/schema';
import fc from 'fast-check';

const numbers = fc.sample(fc.noBias(fc.nat()), { seed: 51, numRuns: 1009 });
const ODD_BYTES = [0, 0, 9, 10, 13, 0x20, 0x22, 0x27, 0x2d, 0x3a, 0x5c, 0x41, 0x61, 0x7f, 0xff];

/** Seeded values of a type, as bytes. `skips` names members that must not be used. */
export function randomValues(type, count, skips = /^$/) {
  let drawn = 0;
  const below = (bound) => (numbers[drawn % numbers.length] + Math.floor(drawn++ / 1009)) % bound;
  const pick = (choices) => choices[below(choices.length)];
  const bits = () =>
    pick([0n, 1n, -1n, 1n << 63n, BigInt(below(2 ** 31)), BigInt(below(2 ** 31)) ** 3n]);
  const sized = ({ fixed, length }, most) => (fixed ? length : below(Math.min(length, most) + 1));

  function valueOf(type, depth) {
    const shape = shapeOf(type);
    switch (shape.kind) {
      case 'int':
        return Number(BigInt.asIntN(32, bits()));
      case 'uint':
        return Number(BigInt.asUintN(32, bits()));
      case 'hyper':
        return BigInt.asIntN(64, bits());
      case 'uhyper':
        return BigInt.asUintN(64, bits());
      case 'bool':
        return below(2) === 1;
      case 'enum':
        return pick(shape.members.filter(({ name }) => !skips.test(name))).name;
      case 'opaque':
      case 'string': {
        const length = sized(shape, 9);
        const filled = below(2) ? length : below(length + 1);
        return Uint8Array.from({ length }, (_, i) =>
          i >= filled ? 0 : below(2) ? pick(ODD_BYTES) : below(256),
        );
      }
      case 'optional':
        return depth < 12 && below(3) ? valueOf(shape.element, depth + 1) : null;
      case 'array':
        return Array.from({ length: sized(shape, depth < 7 ? 2 : 0) }, () =>
          valueOf(shape.element, depth + 1),
        );
      case 'struct':
        return Object.fromEntries(
          shape.fields.map((field) => [field.name, valueOf(field.type, depth + 1)]),
        );
      case 'union': {
        const cases = armsOf(shape).flatMap(({ cases, field }) =>
          cases.map((label) => ({ ...label, field })),
        );
        const { label, value, field } = pick(cases.filter(({ label }) => !skips.test(label)));
        const selector = shapeOf(shape.discriminant.type).kind === 'enum' ? label : value;
        return {
          [shape.discriminant.name]: selector,
          ...(field && { [field.name]: valueOf(field.type, depth + 1) }),
        };
      }
    }
  }
  return Array.from({ length: count }, () => encode(type, valueOf(type, 0)));
}
