// Random damage to bytes, text and JSON.
import fc from 'fast-check';
import { words } from './xdr.ts';

/** Replaces a few short runs of `items` with what `noise` gives. */
export function mutated(items, noise, dice) {
  let result = [...items];
  for (let left = 1 + dice.below(3); left > 0; left--) {
    const added = noise();
    const removed = dice.pick([added.length, added.length, 0, 1, 4, Infinity]);
    result = result.toSpliced(dice.below(result.length + 1), removed, ...added);
  }
  return result;
}

export function damaged(bytes, dice) {
  const noise = () => dice.pick([[], [1], [2], [255], words(-1), words(1), dice.bytes(3)]);
  return Uint8Array.from(mutated(bytes, noise, dice));
}

export function mutatedJson(json, dice) {
  const keys = json && typeof json === 'object' ? Object.keys(json) : [];
  if (keys.length === 0 || dice.below(4) === 0)
    return dice.pick([
      dice.any(fc.jsonValue),
      -1,
      2 ** 32,
      1e300,
      '1e99999',
      '\ud800',
      'abc',
      { hex: 'ff' },
      { hex: 1 },
      [json],
      null,
    ]);
  const copy = structuredClone(json);
  const key = dice.pick(keys);
  if (dice.below(5)) copy[key] = mutatedJson(json[key], dice);
  else Reflect.deleteProperty(copy, key);
  return copy;
}
