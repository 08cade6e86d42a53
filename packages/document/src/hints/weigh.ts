// Ranks types as the codec does, and weighs again those that a lens makes messages of.
import type { Problem, XdrType } from '@xdray/codec';
import {
  bitsForEnd,
  compareGuesses,
  evidenceOf,
  rankTypes,
  type Guess,
  type RankOptions,
} from '@xdray/codec/guess';
import { XdrDocument } from '../tree/document.ts';
import type { Lens } from '../tree/lens.ts';
import { lengthProblem, ruleFor, statedLength } from '../tree/message.ts';
import { traverse } from '../tree/traverse.ts';
import { layOut } from '@xdray/codec/layout';
import type { GroupNode } from '../tree/group-node.ts';
import { extentOf, messageNode } from '../tree/message-node.ts';
import type { Parts } from '../tree/parts.ts';

/** From best to worst. */
const FITS: readonly Guess['fit'][] = ['exact', 'warnings', 'cut-short', 'left-over', 'fails'];
// In bits.
const RIGHT_LENGTH = 8;
const FAULT = 6;
const MOST_LAYOUTS = 256;

function fitOf(problems: readonly Problem[]): Guess['fit'] {
  const error = problems.find(({ severity }) => severity === 'error');
  if (error) return error.code === 'truncated' ? 'cut-short' : 'fails';
  if (problems.some(({ code }) => code === 'left-over')) return 'left-over';
  return problems.length > 0 ? 'warnings' : 'exact';
}

/** How well samples fit a type, with all that the lenses say follows it or lies inside it. */
export function weighMessages(
  type: XdrType,
  samples: readonly Uint8Array[],
  lenses: readonly Lens[],
): Guess {
  let [worst, reached, evidence, cost, layouts, hasLength] = [0, 0, 0, 0, 0, false];
  for (const bytes of samples) {
    const { root, problems } = new XdrDocument(bytes, { kind: 'value', type }, { lenses });
    worst = Math.max(worst, FITS.indexOf(fitOf(problems)));
    reached += problems[0]?.offset ?? bytes.length;
    if (problems.length > 0) cost += FAULT;
    traverse(root!, {
      goesOn: () => layouts < MOST_LAYOUTS,
      onLayout(node) {
        evidence += evidenceOf(node.layout, layouts++ > 0);
        const stated = statedLength(node);
        // A length past the end is no problem of its own, but it proves nothing.
        hasLength ||=
          !!stated && stated.from + stated.value <= bytes.length && !lengthProblem(node);
      },
    });
  }
  if (hasLength) evidence += RIGHT_LENGTH;
  const end = worst <= 1 ? bitsForEnd(samples[0]?.length ?? 0) : 0;
  return { type, fit: FITS[worst]!, reached, evidence, prior: 0, score: evidence + end - cost };
}

/** As `rankTypes`, for types that may begin messages. */
export function rankMessages(
  types: readonly XdrType[],
  samples: readonly Uint8Array[],
  lenses: readonly Lens[],
  options: RankOptions = {},
): Guess[] {
  const plain = rankTypes(types, samples, options);
  const heads = lenses.flatMap(({ messages }) => [...(messages?.keys() ?? [])]);
  if (heads.length === 0) return plain;
  // Whoever wrote the rule has said that this is what a message is, so it starts with no handicap.
  const messages = heads
    .map((type) => weighMessages(type, samples, lenses))
    .filter(({ fit }) => fit === 'exact' || !options.exactOnly);
  return [...plain.filter(({ type }) => !ruleFor(lenses, type)), ...messages].sort(compareGuesses);
}

/**
 * The size of the message or value that the bytes begin with. `incomplete` if they stop before it
 * does, and `invalid` if it is not known where it ends.
 */
export function measureMessage(
  type: XdrType,
  bytes: Uint8Array,
  lenses: readonly Lens[],
): number | 'incomplete' | 'invalid' {
  if (!ruleFor(lenses, type)?.readRest) {
    const { complete, end, walk } = layOut(type, bytes, { prefix: true }, false);
    if (complete) return end;
    // A count that promises more than is there may still come true.
    const isCut =
      walk.overshot || ['truncated', 'count-too-large'].includes(walk.faults!.at(-1)!.code);
    return isCut ? 'incomplete' : 'invalid';
  }
  const read = (parts: Parts): void =>
    void parts.node('message', (context, from) => messageNode(context, from, type, true));
  const document = new XdrDocument(bytes, { kind: 'parts', title: '', read }, { lenses });
  const message = document.root!.childAt(0) as GroupNode;
  const { end, whole } = extentOf(message);
  if (whole) return end;
  const isCut =
    message.missing !== undefined || document.problems.some(({ code }) => code === 'truncated');
  return isCut ? 'incomplete' : 'invalid';
}
