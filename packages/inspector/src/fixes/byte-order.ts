import type { XdrType } from '@xdray/codec';
import { layOut, Op } from '@xdray/codec/layout';
import { concatBytes } from '@xdray/document';
import { sameBytes } from '@xdray/input';
import { LARGEST_REWRITTEN, type Fix, type TypedFailure } from './fix.ts';

/** Every 4-byte word reversed, as a dump of words on a little-endian machine shows them. */
function swapWords(bytes: Uint8Array): Uint8Array {
  const swapped = Uint8Array.from(bytes);
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    for (let i = 0; i < 4; i++) swapped[at + i] = bytes[at + 3 - i]!;
  }
  return swapped;
}

/** As from a writer that forgot network order: numbers are reversed whole, text and opaques are not. */
function swapNumbers(type: XdrType, bytes: Uint8Array): Uint8Array {
  const swapped = swapWords(bytes);
  const layout = layOut(type, swapped, undefined);
  for (let node = 0; node < layout.nodeCount; node++) {
    const { op } = layout.entryOf(node);
    const [start, end] = [layout.startOf(node), layout.endOf(node)];
    if (op >= Op.hyper && op <= Op.quadruple)
      swapped.set(Uint8Array.from(bytes.subarray(start, end)).reverse(), start);
    else if (op === Op.fixedOpaque) swapped.set(bytes.subarray(start, end), start);
    else if ((op === Op.opaque || op === Op.string) && end > start + 4)
      swapped.set(bytes.subarray(start + 4, end), start + 4);
  }
  return swapped;
}

export function byteOrder({ skipped, body, type, fitFor }: TypedFailure): Fix[] {
  if (body.length > LARGEST_REWRITTEN) return [];
  const fixes: Fix[] = [];
  const words = swapWords(body);
  const guess = fitFor([words]);
  if (guess) {
    fixes.push({
      kind: 'byte-order',
      cause: 'The words are little-endian; XDR is big-endian.',
      action: 'Swap each word',
      name: 'swap-each-word',
      bytes: concatBytes(skipped, words),
    });
  }
  const likely = guess?.type ?? type;
  const numbers = likely && swapNumbers(likely, body);
  if (numbers && fitFor([numbers]) && !(guess && sameBytes(numbers, words))) {
    fixes.push({
      kind: 'byte-order',
      cause: 'The numbers are little-endian, though text is in order.',
      action: 'Swap the numbers',
      name: 'swap-the-numbers',
      bytes: concatBytes(skipped, numbers),
    });
  }
  return fixes;
}
