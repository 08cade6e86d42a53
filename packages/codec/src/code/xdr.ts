export { attachCode, objectMaker } from '../emit/code.ts';
export type { CodeInput } from '../emit/input.ts';
export type { CodeOutput } from '../emit/output.ts';
export {
  char,
  convert,
  date,
  int8,
  int16,
  map,
  text,
  tuple,
  uint8,
  uint16,
} from './conversions.ts';
export { enumOf as enum, enumValues } from './enum.ts';
export {
  array,
  bool,
  double,
  fixedArray,
  fixedOpaque,
  float,
  hyper,
  int,
  lazy,
  list,
  missing,
  named,
  nothing as void,
  opaque,
  optional,
  quadruple,
  string,
  struct,
  uhyper,
  uint,
  type Infer,
  type Optional,
} from './types.ts';
export { union } from './union.ts';
