// The actions that bring in or change bytes. They need the readers and the encoder, which are large.
export { applyFix, editBytes, newValue, startValue, tryEdit } from './edits.ts';
export { openBytes } from './open-bytes.ts';
export { openFiles } from './open-files.ts';
export { chooseReading, forceForm, openCapture, typeText } from './open-text.ts';
export { writeHoldsHint } from './write-hint.ts';
