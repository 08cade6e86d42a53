// The actions that bring in bytes, change them or read them anew. They need most of the code.
export {
  chooseFraming,
  chooseProcedure,
  chooseSpec,
  chooseType,
  chooseView,
  decodeAs,
} from './choices.ts';
export { finishOpening, openWork, resumeWork } from './open-work.ts';
export { redo, undo } from './undo.ts';
export { applyFix, editBytes, newValue, startValue, tryEdit } from './edits.ts';
export { openBytes } from './open-bytes.ts';
export { openFiles } from './open-files.ts';
export { chooseReading, forceForm, joinMessages, openCapture, typeText } from './open-text.ts';
export { writeHoldsHint } from './write-hint.ts';
