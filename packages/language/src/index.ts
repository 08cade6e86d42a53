// Completion, hover and symbols for the spec editor.
export { completionsAt, type Completion } from './completion.ts';
export { hoverAt } from './hover.ts';
export { lineAt } from './source-lines.ts';
export { nameAt, outline, referencesAt, type Point } from './symbols.ts';
