export { bytesOf, sameBytes } from './bytes.ts';
export { InputError } from './errors.ts';
export { isSpecName, isWasm } from './file-kinds.ts';
export { openFile, type OpenedFile } from './open-file.ts';
export { printBytes } from './print-bytes.ts';
export { readText, readTwiceEncoded } from './read-text.ts';
export { STYLES } from './styles.ts';
export { FORMS } from './types.ts';
export type {
  Direction,
  EmbeddedValue,
  FormId,
  InputProblem,
  Reading,
  TextResult,
  TextStyle,
} from './types.ts';
