// Finds the value in which an encoder's mistake would lie, and puts the repaired value in its place.
import { XdrError, type XdrType } from '@xdray/codec';
import { typeName } from '@xdray/codec/schema';
import {
  applyChanges,
  concatBytes,
  mainValue,
  refitted,
  type ValueNode,
  type XdrDocument,
} from '@xdray/document';
import { describeMistakes, findMistakes, MISTAKE_NAMES, reverseWords } from '@xdray/teach';
import { rankAgainst } from '../detect/ranking.ts';
import { openView } from '../view.ts';
import {
  LARGEST_REWRITTEN,
  type Failure,
  type Fix,
  type FixName,
  type TypedFailure,
} from './fix.ts';

/** Where the type was only guessed, so many of the closest are tried. */
const CLOSEST_TYPES = 3;

/** Some bytes of the input that should be one value. */
interface Suspect {
  readonly type: XdrType;
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly offsetInInput: (offset: number) => number;
  /** The whole input with other bytes in place of these, if that is a fix. */
  readonly replace: (bytes: Uint8Array) => Uint8Array | undefined;
}

function fixesOf(suspect: Suspect, wanted: FixName | undefined): Fix[] {
  const only = MISTAKE_NAMES.find((name) => name === wanted);
  if (wanted && !only) return [];
  const fitting = findMistakes(suspect.type, suspect.bytes, { only }).flatMap((found) => {
    const input = suspect.replace(found.bytes);
    return input ? { ...found, input } : [];
  });
  return describeMistakes(fitting, suspect.name).map((text, i) => ({
    ...text,
    kind: text.name === 'correct-length' ? 'length' : 'mistake',
    // Other damage can look the same by chance.
    cause:
      fitting.length > 1 || text.name === 'correct-length'
        ? text.cause
        : `Likely mistake: ${text.cause}`,
    contrasts: text.contrasts.map((one) => ({ ...one, offset: suspect.offsetInInput(one.offset) })),
    bytes: fitting[i]!.input,
  }));
}

/** The part of a message, record or opened opaque that has the first problem. */
function faultyPart(document: XdrDocument): ValueNode | undefined {
  const [problem] = document.problems;
  const node = problem && document.nearest(problem.segments);
  let part = node && mainValue(node);
  while (part?.owner) part = part.owner;
  return part;
}

export function mistakesInPart(
  { activeSpec, view, skipped, body }: Failure,
  only?: FixName,
): Fix[] {
  if (body.length > LARGEST_REWRITTEN || view.message?.cut) return [];
  const input = concatBytes(skipped, body);
  const part = faultyPart(openView(activeSpec, input, view));
  if (!part) return [];
  const { type, label, source, from, layout } = part;
  const replace = (bytes: Uint8Array): Uint8Array | undefined => {
    try {
      const changed = applyChanges(input, refitted(part, [{ from, to: layout.limit, bytes }]));
      return openView(activeSpec, changed, view).problems[0] ? undefined : changed;
    } catch (error) {
      // An opaque around the part has no room for it.
      if (error instanceof XdrError) return undefined;
      throw error;
    }
  };
  const bytes = source.bytes.subarray(from, layout.limit);
  const offsetInInput = (offset: number): number => source.startInInput(from + offset);
  return fixesOf({ type, name: label, bytes, offsetInInput, replace }, only);
}

/** A mistake can make the right type fit worse than another, and little-endian words fit none. */
function* typesToTry(failure: TypedFailure): Generator<XdrType | undefined> {
  const { activeSpec, body, type, typeIsChosen, fitFor } = failure;
  yield type;
  if (typeIsChosen) return;
  yield fitFor([reverseWords(body)])?.type;
  for (const guess of rankAgainst(activeSpec, [body]).slice(0, CLOSEST_TYPES)) yield guess.type;
}

export function mistakesInValue(failure: TypedFailure, only?: FixName): Fix[] {
  const { view, skipped, body, fitFor } = failure;
  if (body.length > LARGEST_REWRITTEN) return [];
  if (view.framing === 'records') return mistakesInPart(failure, only);
  const tried = new Set<XdrType>();
  for (const type of typesToTry(failure)) {
    if (!type || tried.has(type)) continue;
    tried.add(type);
    const suspect: Suspect = {
      type,
      name: typeName(type),
      bytes: body,
      offsetInInput: (offset) => skipped.length + offset,
      replace: (bytes) => fitFor([bytes], type) && concatBytes(skipped, bytes),
    };
    const fixes = fixesOf(suspect, only);
    if (fixes.length > 0) return fixes;
  }
  return [];
}
