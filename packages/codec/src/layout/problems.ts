import type { XdrErrorCode } from '../error.ts';
import { LIMIT_TEXT, sizeLimitText } from '../limits.ts';
import { formatPath, type Path } from '../path.ts';
import { selectorLabel, typeLabel } from '../schema/labels.ts';
import { paddingAfter } from '../schema/sizes.ts';
import type { Place } from '../schema/types.ts';
import { bytesToHex } from '../text/hex.ts';
import { formatCount, listChoices, plural } from '../text/wording.ts';
import type { Entry } from './entry.ts';
import type { FlatLayout } from './layout.ts';
import { readWord } from './nodes.ts';
import { hasLength, Op } from './ops.ts';
import type { Fault, FaultCode } from './walk.ts';

export interface Problem {
  /** After a warning the layout is still known, so reading goes on. */
  readonly severity: 'error' | 'warning';
  readonly code: XdrErrorCode;
  /** The bytes at fault. */
  readonly offset: number;
  readonly length: number;
  /** As `route.stops[2].name`; empty for the value as a whole. */
  readonly path: string;
  readonly segments: Path;
  readonly expected: string;
  readonly found: string;
  /** A sentence made of `expected` and `found`. */
  readonly message: string;
  /** The declaration in the spec. */
  readonly place?: Place;
}

export type ProblemFacts = Pick<Problem, 'severity' | 'code' | 'length' | 'expected' | 'found'>;

interface Site {
  readonly layout: FlatLayout;
  readonly fault: Fault;
  readonly entry: Entry;
  /** The bytes from the fault to the end of the input. */
  readonly left: number;
  /** The word at the fault. */
  readonly word: number;
}

type Describe = (site: Site) => ProblemFacts;

const error = (
  code: XdrErrorCode,
  length: number,
  expected: string,
  found: string,
): ProblemFacts => ({
  severity: 'error',
  code,
  length,
  expected,
  found,
});
const warning: typeof error = (...facts) => ({ ...error(...facts), severity: 'warning' });
export const bytesLeft = (count: number): string =>
  count ? `only ${plural(count, 'byte')}` : 'the end of the input';

const FIRST_WORDS: Record<number, string> = {
  [Op.opaque]: 'length',
  [Op.string]: 'length',
  [Op.array]: 'count',
  [Op.optional]: 'presence flag',
  [Op.list]: 'flag for the next entry',
  [Op.union]: 'discriminant',
};

function truncated({ entry, left, word }: Site): ProblemFacts {
  if (hasLength(entry) && left >= 4) {
    const length = word >>> 0;
    const padding = paddingAfter(length) ? ` and ${paddingAfter(length)} of padding` : '';
    const bound = length > entry.length ? ` (the bound is ${formatCount(entry.length)})` : '';
    const expected = `${plural(length, 'byte')}${padding}, as the length says${bound}`;
    return error('truncated', 4, expected, bytesLeft(left - 4));
  }
  const firstWord = FIRST_WORDS[entry.op];
  const needed = `${plural(entry.leastSize, 'byte')} for ${typeLabel(entry.type)}`;
  return error('truncated', left, firstWord ? `a 4-byte ${firstWord}` : needed, bytesLeft(left));
}

function noArm({ layout, fault, entry, word }: Site): ProblemFacts {
  const union = layout.entryOf(fault.node - 1).shape;
  const value = entry.op === Op.uint ? word >>> 0 : word;
  const label = selectorLabel(entry.type, value);
  const found = label === String(value) ? label : `${label} (${value})`;
  if (union.kind !== 'union') throw new TypeError('a discriminant follows its union');
  if (union.undefinedLabels?.length) {
    const names = listChoices(union.undefinedLabels, 4);
    return error(
      'undefined-name',
      4,
      `a case with a known value (the spec gives none for ${names})`,
      found,
    );
  }
  const labels = union.arms.flatMap((arm) => arm.cases.map(({ label }) => label));
  return error('no-arm', 4, listChoices(labels), `${found}, which has no arm`);
}

function undefinedName({ entry: { shape } }: Site): ProblemFacts {
  const { missing, hasError } =
    shape.kind === 'undefined' ? shape : { missing: '', hasError: false };
  return error(
    'undefined-name',
    0,
    `a definition of ${missing}`,
    hasError ? 'one with an error' : 'none in the spec',
  );
}

const DESCRIPTIONS: Record<FaultCode, Describe> = {
  truncated,
  'no-arm': noArm,
  'undefined-name': undefinedName,
  'count-too-large': ({ entry, left, word }) => {
    const least = plural((word >>> 0) * entry.parts[0]!.leastSize, 'byte');
    const expected = `at least ${least} for the ${plural(word >>> 0, 'item')} that the count says`;
    return error('truncated', 4, expected, bytesLeft(left - 4));
  },
  'bad-flag': ({ entry, word }) =>
    error('bad-bool', 4, `0 or 1 as the ${FIRST_WORDS[entry.op]}`, String(word >>> 0)),
  'too-deep': () => error('limit', 0, `no more than ${LIMIT_TEXT.depth}`, 'a deeper value'),
  'too-many-nodes': () => error('limit', 0, `no more than ${LIMIT_TEXT.nodes}`, 'more'),
  'too-many-empty': ({ entry }) =>
    error(
      'limit',
      entry.op === Op.array ? 4 : 0,
      `no more than ${LIMIT_TEXT.emptyElements}`,
      'more',
    ),
  'too-large': ({ layout }) =>
    error('limit', 0, `no more than ${sizeLimitText(layout.maxBytes)}`, 'more'),
  'unknown-enum': ({ entry, word }) =>
    warning(
      'unknown-enum',
      4,
      `a member of ${typeLabel(entry.type)} (${listChoices(entry.keys, 4)})`,
      String(word),
    ),
  'bad-bool': ({ word }) => warning('bad-bool', 4, '0 or 1 for a bool', String(word >>> 0)),
  'bad-padding': ({ layout, fault: { node, offset } }) => {
    const end = layout.endOf(node);
    return warning(
      'bad-padding',
      end - offset,
      'zeros as padding',
      `0x${bytesToHex(layout.bytes, offset, end)}`,
    );
  },
  'over-bound': ({ entry, word }) => {
    const unit = hasLength(entry) ? 'byte' : 'item';
    return warning(
      'over-bound',
      4,
      `at most ${plural(entry.length, unit)}`,
      formatCount(word >>> 0),
    );
  },
  'left-over': ({ left }) => leftOver(left),
};

export function leftOver(count: number): ProblemFacts {
  return warning(
    'left-over',
    count,
    'nothing after the value',
    `${plural(count, 'byte')} left over`,
  );
}

export function makeProblem(
  facts: ProblemFacts,
  offset: number,
  segments: Path,
  place?: Place,
): Problem {
  const message = `expected ${facts.expected}, found ${facts.found}`;
  return {
    ...facts,
    offset,
    path: formatPath(segments),
    segments,
    message,
    ...(place && { place }),
  };
}

function placeOfNode(layout: FlatLayout, node: number): Place | undefined {
  const placeOf = (step: { parent: number; position: number }): Place | undefined =>
    layout.fieldOf(step.parent, step.position)?.place;
  const declared = layout.descentTo(node).findLast(placeOf);
  return declared ? placeOf(declared) : layout.typeOf(0).place;
}

export function describeFault(layout: FlatLayout, fault: Fault): Problem {
  const { node, offset } = fault;
  const left = layout.limit - offset;
  const word = left >= 4 ? readWord(layout.bytes, offset) : 0;
  const entry = layout.entryOf(node);
  const facts = DESCRIPTIONS[fault.code]({ layout, fault, entry, left, word });
  return makeProblem(facts, offset, layout.pathOf(node), placeOfNode(layout, node));
}
