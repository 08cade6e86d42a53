import { plural } from './text/wording.ts';

const MIB = 1024 * 1024;

/** Past any of these the answer is a quick refusal that names the limit. */
export const LIMITS = {
  specBytes: 8 * MIB,
  valueBytes: 256 * MIB,
  nodes: 50_000_000,
  depth: 10_000,
  emptyElements: 65_536,
} as const;

export const LIMIT_TEXT = {
  specBytes: 'the limit of 8 MiB of spec text',
  valueBytes: 'the limit of 256 MiB for one value',
  nodes: 'the limit of 50 million nodes in one value',
  depth: 'the limit of 10,000 levels of nesting',
  emptyElements: 'the limit of 65,536 array elements that take no bytes',
} as const;

/** The limit on a value's size, which a caller may have lowered. */
export const sizeLimitText = (maxBytes: number): string =>
  maxBytes === LIMITS.valueBytes
    ? LIMIT_TEXT.valueBytes
    : `the limit of ${plural(maxBytes, 'byte')}`;
