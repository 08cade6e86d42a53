// The flat layout: where each part of a value lies, and what is wrong with it. Not published.
export { Entry } from './entry.ts';
export { FlatLayout, layOut } from './layout.ts';
export { missingBytes } from './missing-bytes.ts';
export { readWord } from './nodes.ts';
export { Op } from './ops.ts';
export { bytesLeft, leftOver, makeProblem, type ProblemFacts } from './problems.ts';
export { compiled, Table } from './table.ts';
export { LIMIT_TEXT, LIMITS } from '../limits.ts';
export { lastAtOrBefore } from '../search.ts';
export { LAST_FRAGMENT } from '../stream/record-mark.ts';
export { layOutAgain } from './relayout.ts';
export { reusable, steeringBits } from './steering.ts';
