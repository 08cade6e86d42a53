// Values of any type that a person can work through by hand.
import type { XdrType } from '@xdray/codec';
import { compiled, Op, type Entry } from '@xdray/codec/layout';
import { encodeUtf8 } from '@xdray/codec/text';
import { armSelectors, ByteWriter } from '@xdray/codec/values';
import type { Dice } from './dice.ts';
import { LARGEST_TASK } from './task.ts';

const TEXTS = ['a', 'ox', 'elm', 'fern', 'otter', 'meadow', 'lantern', 'blue jay', 'sea holly'];
// Their lengths in bytes are not their lengths in letters.
const HARD_TEXTS = ['', 'café', 'naïve', '5 €', 'jalapeño'];
const FRACTIONS = [1, 2, 0.5, 1.5, -2, 0.25, 10];
const LONGEST_OPAQUE = 9;

/** Undefined if the value came out too large, or ran into a name that the spec does not define. */
export function randomValue(
  type: XdrType,
  dice: Dice,
  level: number,
  wantedSize: number,
): Uint8Array | undefined {
  const { table, entry: root } = compiled(type);
  const writer = new ByteWriter();
  let nodes = 0;
  const hasRoom = (entry: Entry): boolean => writer.length + entry.leastSize <= wantedSize;
  const itemCount = (item: Entry, most: number): number =>
    hasRoom(item) ? Math.min(most, level > 2 ? dice.below(4) : 1 + dice.below(2)) : 0;

  // Small enough for a `char`, so that no C type is out of its range.
  function integer({ op, shape, type }: Entry): number {
    const isPlain = type.kind !== 'alias' && !('cName' in shape);
    const size = 1 + dice.below(isPlain && level > 1 ? 40 ** Math.min(level - 1, 3) : 15 * level);
    const isSigned = op === Op.int || op === Op.hyper;
    return isSigned && level > 2 && dice.below(3) === 0 ? -1 - dice.below(16) : size;
  }

  function data({ op, length }: Entry): Uint8Array {
    if (op === Op.string) {
      const texts = (level > 3 ? [...TEXTS, ...HARD_TEXTS] : TEXTS).map((text) =>
        encodeUtf8(text)!,
      );
      return dice.pick(texts.filter((text) => text.length <= length)) ?? new Uint8Array();
    }
    const size = op === Op.opaque ? Math.min(length, 1 + dice.below(LONGEST_OPAQUE)) : length;
    return Uint8Array.from({ length: size }, () => 1 + dice.below(255));
  }

  function writeUnion(entry: Entry): boolean {
    if (entry.shape.kind !== 'union') return false;
    const sizeOf = (value: number): number => table.arm(entry, value | 0)?.entry.leastSize ?? 0;
    const values = armSelectors(entry.shape);
    const least = values.reduce((size, value) => Math.min(size, sizeOf(value)), Infinity);
    const room = Math.max(least, wantedSize - writer.length);
    const value = dice.pick(values.filter((one) => sizeOf(one) <= room));
    if (value === undefined) return false;
    writer.word(value);
    const arm = table.arm(entry, value | 0);
    return !arm || write(arm.entry);
  }

  function writeItems(item: Entry, count: number, before = (): void => {}): boolean {
    for (let i = 0; i < count; i++) {
      before();
      if (!write(item)) return false;
    }
    return true;
  }

  function writeLeaf(entry: Entry): boolean {
    const { op, shape } = entry;
    if (op === Op.int || op === Op.uint) writer.word(integer(entry));
    else if (op === Op.hyper || op === Op.uhyper) writer.hyper(BigInt(integer(entry)));
    else if (op === Op.bool) writer.word(dice.below(2));
    else if (shape.kind === 'enum') writer.word(dice.pick(shape.members)?.value ?? 0);
    else if (op === Op.float) writer.view.setFloat32(writer.claim(4), dice.pick(FRACTIONS));
    else if (op === Op.double) writer.view.setFloat64(writer.claim(8), dice.pick(FRACTIONS));
    else if (op === Op.fixedOpaque) writer.padded(data(entry));
    else if (op === Op.opaque || op === Op.string) {
      const bytes = data(entry);
      writer.word(bytes.length);
      writer.padded(bytes);
    } else writer.zeros(entry.leastSize);
    return op !== Op.undefined;
  }

  function write(entry: Entry): boolean {
    if (++nodes > LARGEST_TASK.nodes || writer.length + entry.leastSize > LARGEST_TASK.bytes)
      return false;
    const item = entry.parts[0]!;
    switch (entry.op) {
      case Op.struct:
        return entry.parts.every(write);
      case Op.union:
        return writeUnion(entry);
      case Op.fixedArray:
        return writeItems(item, entry.length);
      case Op.array:
      case Op.optional: {
        const count = itemCount(
          item,
          entry.op === Op.array ? entry.length : Math.sign(dice.below(4)),
        );
        writer.word(count);
        return writeItems(item, count);
      }
      case Op.list: {
        const isWritten = writeItems(item, itemCount(item, Infinity), () => writer.word(1));
        writer.word(0);
        return isWritten;
      }
      default:
        return writeLeaf(entry);
    }
  }

  return write(root) ? writer.bytes.slice(0, writer.length) : undefined;
}
