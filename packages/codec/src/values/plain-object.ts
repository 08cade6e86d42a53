import type { ArmEntry, Entry, PlainObjectMaker } from '../layout/entry.ts';

const makers = new WeakMap<object, PlainObjectMaker>();

/**
 * What it makes cannot be told from `{}`. But the engine learns the shape of each maker's objects
 * by itself, so adding their fields is quicker and they take less room.
 */
function makerFor(definition: object): PlainObjectMaker {
  let maker = makers.get(definition);
  if (!maker) {
    maker = function (): void {} as unknown as PlainObjectMaker;
    maker.prototype = Object.prototype;
    makers.set(definition, maker);
  }
  return maker;
}

/** An empty object, to be given the fields of a struct, or those of a union with this arm. */
export function newObject(entry: Entry, arm?: ArmEntry | null): Record<string, unknown> {
  return new (
    arm ? (arm.PlainObject ??= makerFor(arm.field)) : (entry.PlainObject ??= makerFor(entry.shape))
  )();
}
