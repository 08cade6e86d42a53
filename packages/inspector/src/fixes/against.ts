import { typeName } from '@xdray/codec/schema';
import { describeMistakes, findMistakes, type MistakeText } from '@xdray/teach';
import { findType } from '../active-spec.ts';
import type { Subject } from '../view.ts';

// This runs on the calling thread.
const LARGEST_COMPARED = 16 << 10;

/**
 * The mistakes that would turn a reference payload into the subject's bytes. Only so can one be
 * found that leaves a valid value, such as a hyper's halves swapped.
 */
export function mistakesAgainst(
  { activeSpec, bytes, view }: Subject,
  references: readonly Uint8Array[],
): MistakeText[] {
  const type = view.type === undefined ? undefined : findType(activeSpec, view.type);
  if (!type || view.framing !== 'single' || view.start > 0 || bytes.length > LARGEST_COMPARED)
    return [];
  for (const expected of references.filter(({ length }) => length <= LARGEST_COMPARED)) {
    const found = findMistakes(type, bytes, { expected });
    if (found.length > 0) return describeMistakes(found, typeName(type));
  }
  return [];
}
