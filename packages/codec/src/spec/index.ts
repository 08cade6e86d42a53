// The compiler's tokens and analysis of a spec, for editors. Not published.
export {
  analyseSpec,
  analysisOf,
  readSpec,
  type AnalysedSpec,
  type DefinitionText,
  type SpecData,
} from './analysis.ts';
export { sourceOf, type SpecSource } from './compile.ts';
export { extractXdr } from './extract-xdr.ts';
export { includesOf } from './includes.ts';
export { tokenize } from './lexer.ts';
export { KEYWORDS, type Token } from './token.ts';
export { restoreSpec, storeSpec } from './stored.ts';
