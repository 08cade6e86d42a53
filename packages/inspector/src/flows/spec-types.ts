import type { XdrType } from '@xdray/codec';
import { bitsForEnd, evidenceOf, type Guess } from '@xdray/codec/guess';
import { layOut, readWord } from '@xdray/codec/layout';
import { armFor, shapeOf } from '@xdray/codec/schema';
import { measureMessage, ruleFor, weighMessages, XdrDocument, type Lens } from '@xdray/document';
import { lensesOf, type ActiveSpec } from '../active-spec.ts';
import { rankAgainst } from '../detect/ranking.ts';
import { firstWordTest } from './first-word.ts';

/** A message without its framing. */
export interface Body {
  readonly bytes: Uint8Array;
  readonly isCut: boolean;
}

/** A value at the start of a stream. */
export interface Leading {
  readonly type: XdrType;
  readonly size: number | 'incomplete';
}

// Without a framing each type has to be tried all along a stream, so only these many are.
export const MOST_UNFRAMED = 16;
// All in bits.
const NOTHING_CAN_FOLLOW = 8;
const ONE_LEVEL = 1;
const UNFINISHED = 0.5;

/** Receivers ignore padding, so it does not speak against a type. */
const isHarmless = (code: string, isCut: boolean): boolean =>
  code === 'bad-padding' || (isCut && (code === 'truncated' || code === 'count-too-large'));

/** A union's default takes the first word of what was meant for another type. */
function takesDefault(type: XdrType, bytes: Uint8Array): boolean {
  const shape = shapeOf(type);
  return shape.kind === 'union' && armFor(shape, readWord(bytes, 0)) === shape.defaultArm;
}

/** The types that a flow's messages may have, and how to try them on bytes. */
export class SpecTypes {
  /** Whole messages before their parts. */
  readonly all: readonly XdrType[];
  /** The first few that are as likely as any to be a message, as one is that no other type uses. */
  readonly outermost: readonly XdrType[];
  readonly lenses: readonly Lens[];
  readonly #priors: ReadonlyMap<XdrType, number>;
  readonly #firstWords = new Map<XdrType, (word: number) => boolean>();

  constructor(activeSpec: ActiveSpec, chosen?: XdrType) {
    this.lenses = lensesOf(activeSpec);
    const named = chosen
      ? [{ type: chosen, prior: 0 }]
      : rankAgainst(activeSpec, []).filter(({ type }) => type.name);
    this.#priors = new Map(named.map(({ type, prior }) => [type, prior]));
    this.all = [...this.#priors.keys()].sort((a, b) => this.priorOf(b) - this.priorOf(a));
    this.outermost = this.all.filter((type) => this.isOutermost(type)).slice(0, MOST_UNFRAMED);
  }

  priorOf(type: XdrType): number {
    return this.#priors.get(type) ?? 0;
  }

  isOutermost(type: XdrType): boolean {
    return this.priorOf(type) > this.priorOf(this.all[0]!) - ONE_LEVEL / 2;
  }

  /** Whether the type uses every byte and finds no fault. */
  fits(type: XdrType, { bytes, isCut }: Body): boolean {
    const { lenses } = this;
    if (bytes.length === 0) return false;
    const faults = ruleFor(lenses, type)
      ? new XdrDocument(bytes, { kind: 'value', type }, { lenses }).problems
      : (layOut(type, bytes, undefined, false).walk.faults ?? []);
    const isShort = faults.some(({ code }) => code !== 'bad-padding');
    return isShort === isCut && faults.every(({ code }) => isHarmless(code, isCut));
  }

  /** Quicker than `weigh`, for a search. It does not look inside what hints open. */
  evidence(type: XdrType, bytes: Uint8Array): number {
    if (ruleFor(this.lenses, type)) return this.weigh(type, [bytes]).evidence;
    return evidenceOf(layOut(type, bytes, undefined, false));
  }

  weigh(type: XdrType, samples: readonly Uint8Array[]): Guess {
    const guess = weighMessages(type, samples, this.lenses);
    const prior = this.priorOf(type);
    return { ...guess, prior, score: guess.score + prior };
  }

  /** The one that explains the bytes best, whether or not it fits. The first wins a tie. */
  closest(types: readonly XdrType[], bytes: Uint8Array): Guess | undefined {
    return types
      .map((type) => this.weigh(type, [bytes]))
      .reduce<Guess | undefined>((a, b) => (a && a.score >= b.score ? a : b), undefined);
  }

  mayBegin(type: XdrType, word: number): boolean {
    if (!this.#firstWords.has(type)) this.#firstWords.set(type, firstWordTest(type));
    return this.#firstWords.get(type)!(word);
  }

  /** The values without a fault that a stream may begin with. */
  leading(types: readonly XdrType[], stream: Uint8Array): Leading[] {
    return types.flatMap((type) => {
      if (stream.length >= 4 && !this.mayBegin(type, readWord(stream, 0))) return [];
      const size = measureMessage(type, stream, this.lenses);
      if (size === 'invalid') return [];
      const isCut = size === 'incomplete';
      const bytes = isCut ? stream : stream.subarray(0, size);
      return this.fits(type, { bytes, isCut }) ? { type, size } : [];
    });
  }

  /** The likeliest of those. `isEnd` tells where a sender stopped writing. */
  bestLeading(
    types: readonly XdrType[],
    stream: Uint8Array,
    isEnd = (size: number) => size === stream.length,
  ): Leading | undefined {
    const found = this.leading(types, stream);
    if (found.length < 2) return found[0];
    const scores = found.map(({ type, size }) => {
      const bytes = size === 'incomplete' ? stream : stream.subarray(0, size);
      const [prior, evidence] = [this.priorOf(type), this.evidence(type, bytes)];
      if (size === 'incomplete') return prior + evidence - UNFINISHED;
      if (size === 4 && takesDefault(type, bytes)) return prior;
      if (isEnd(size)) return prior + evidence + bitsForEnd(size);
      const goesOn = this.leading(types, stream.subarray(size)).length > 0;
      return prior + evidence - (goesOn ? 0 : NOTHING_CAN_FOLLOW);
    });
    return found[scores.indexOf(Math.max(...scores))];
  }
}
