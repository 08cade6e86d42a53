export { XdrError, type XdrErrorCode } from './error.ts';
export { inspect, type InspectOptions, type Layout } from './layout/layout.ts';
export type { Problem } from './layout/problems.ts';
export type { Path, PathSegment } from './path.ts';
export type { Constant, Flag, Schema, UndefinedName } from './schema/schema.ts';
export type { Place, Procedure, Program, ProgramVersion, XdrType } from './schema/types.ts';
export {
  compileSpec,
  type CompiledSpec,
  type CompileOptions,
  type SpecFile,
} from './spec/compile.ts';
export type { Diagnostic } from './spec/diagnostics.ts';
export { decode, decodeJson, type DecodeOptions, type Json } from './values/decode.ts';
export { defaultValue } from './values/defaults.ts';
export { encode, encodeJson, fromJson, toJson } from './values/encode.ts';
export { printSpec } from './code/print-spec.ts';
export * as xdr from './code/xdr.ts';
export { generateTypeScript, type GenerateOptions } from './generate/generate.ts';
export { encodedSize } from './stream/encoded-size.ts';
export { decodePrefix, type Prefix } from './stream/prefix.ts';
export { RecordReader } from './stream/record-reader.ts';
export { markRecord, RecordWriter, type RecordOptions } from './stream/record-writer.ts';
export { webSource, type Source } from './stream/source.ts';
export {
  decodeStream,
  encodeStream,
  type DecodeStreamOptions,
  type EncodeStreamOptions,
} from './stream/values.ts';
export { XdrReader } from './stream/xdr-reader.ts';
export { XdrWriter } from './stream/xdr-writer.ts';
