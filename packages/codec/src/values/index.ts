// The pieces that encode, decode and refuse single values. Not published.
export { badValue } from '../error.ts';
export { buildValue } from './build-value.ts';
export { copyBytes } from './decode-leaf.ts';
export { armSelectors, defaultBytes } from './defaults.ts';
export { wordOf, writeLeaf } from './encode-leaf.ts';
export { JsonPrinter, printLayoutJson, safeJson } from './json-text.ts';
export { INTEGER_RANGES, type IntegerKind } from './numbers.ts';
export { checkLength, mismatch, outOfRange } from './refusals.ts';
export { ByteWriter, collectBytes } from './writer.ts';
