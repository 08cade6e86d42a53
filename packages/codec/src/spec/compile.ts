import { LIMITS, LIMIT_TEXT } from '../limits.ts';
import { createSchema, type Schema, type SchemaContents } from '../schema/schema.ts';
import type { Place, XdrType } from '../schema/types.ts';
import { placeOf, type Diagnostic, type Diagnostics } from './diagnostics.ts';
import { fallbackDefinitions, macrosFromDefines, type Defines } from './fallbacks.ts';
import { Findings, type Reference } from './findings.ts';
import { tokenize } from './lexer.ts';
import { parseFile } from './parser.ts';
import { Preprocessor } from './preprocessor.ts';
import { resolve } from './resolve.ts';
import { unwrapRfcExcerpt } from './rfc-excerpt.ts';
import type { Definition } from './syntax.ts';
import { TokenStream } from './token-stream.ts';

export interface SpecFile {
  readonly name: string;
  readonly text: string;
}

export interface CompileOptions {
  /**
   * Flags for `#ifdef` and `#if`, and meanings for names that the spec leaves undefined:
   * a number (`16`) or a type (`'unsigned hyper'`, `'opaque[16]'`). `true` is 1; `false` is unset.
   */
  readonly defines?: Defines;
}

export interface CompiledSpec {
  /** Holds every definition that could be read, even when others have errors. */
  readonly schema: Schema;
  readonly diagnostics: readonly Diagnostic[];
}

/** All that a schema is compiled from. */
export interface SpecSource extends CompileOptions {
  readonly files: readonly SpecFile[];
}

/** A definition as it is written. */
export interface DefinitionText {
  readonly kind: 'const' | 'typedef' | 'struct' | 'union' | 'enum' | 'program';
  readonly name: string;
  readonly place: Place;
  readonly comment?: string;
  /** Its first and last tokens. */
  readonly first?: Place;
  readonly last?: Place;
}

/** What an editor needs on top of the schema. */
export interface AnalysedSpec extends CompiledSpec {
  readonly definitions: readonly DefinitionText[];
  readonly references: readonly Reference[];
}

/** An analysis without functions or tokens, so that it can pass from one thread to another. */
export interface SpecData extends Omit<AnalysedSpec, 'schema'> {
  readonly contents: SchemaContents;
  readonly byName: Map<string, XdrType>;
}

function textOf(definition: Definition): DefinitionText {
  const { name, comment, tokens } = definition;
  const [first, last] = [tokens[0], tokens.at(-1)].map((token) => token && placeOf(token));
  const kind = definition.kind === 'body' ? definition.type.kind : definition.kind;
  return { kind, name: name.text, place: placeOf(name), comment, first, last };
}

function withinLimit(files: readonly SpecFile[], diagnostics: Diagnostics): boolean {
  const encoder = new TextEncoder();
  let room = LIMITS.specBytes;
  for (const { name, text } of files) {
    room -= text.length > room ? text.length : encoder.encode(text).length;
    if (room >= 0) continue;
    const place = { file: name, line: 1, column: 1, endColumn: 2 };
    diagnostics.error(
      place,
      `the spec is past ${LIMIT_TEXT.specBytes}`,
      'load only the files you need',
    );
    return false;
  }
  return true;
}

export function readSpec(
  { files, defines = {} }: SpecSource,
  onProgress?: (fraction: number) => void,
): SpecData {
  const findings = new Findings();
  const { diagnostics } = findings;
  const readable = withinLimit(files, diagnostics) ? files : [];
  const tokenized = readable.map(({ name, text }) =>
    tokenize(name || 'spec.x', unwrapRfcExcerpt(text)),
  );
  // The three stages take about as long as each other.
  onProgress?.(1 / 3);
  const supplied = macrosFromDefines(defines);
  const preprocessor = new Preprocessor(tokenized, supplied, diagnostics);
  const definitions = tokenized.flatMap((tokens) =>
    parseFile(new TokenStream(preprocessor.run(tokens), diagnostics)),
  );
  onProgress?.(2 / 3);
  for (const { name } of definitions.filter(({ name }) => supplied.has(name.text))) {
    const message = `the spec defines ${name.text}, so the supplied value is not used for it`;
    diagnostics.warn(name, message, 'change it here instead');
  }
  const fallbacks = fallbackDefinitions(new Map([...preprocessor.fallbacks, ...supplied]).values());
  const flags = preprocessor.flags.map((name) => ({ name, set: supplied.has(name) }));
  const { contents, byName } = resolve([...definitions, ...fallbacks], flags, findings);

  const fileOrder = new Map(files.map(({ name }, i) => [name, i]));
  const orderOf = ({ file }: Diagnostic): number => fileOrder.get(file) ?? -1;
  const sorted = diagnostics.all.toSorted(
    (a, b) => orderOf(a) - orderOf(b) || a.line - b.line || a.column - b.column,
  );
  const references = [...preprocessor.references, ...findings.references].map(
    ({ use, definition }) => ({ use: placeOf(use), definition: placeOf(definition) }),
  );
  return {
    contents,
    byName,
    diagnostics: sorted,
    definitions: definitions.map(textOf),
    references,
  };
}

const sources = new WeakMap<Schema, SpecSource>();

/** What a schema was compiled from, for another thread to do the same. */
export const sourceOf = (schema: Schema): SpecSource => sources.get(schema)!;

export function analysisOf(data: SpecData, source: SpecSource): AnalysedSpec {
  const { contents, byName, diagnostics, definitions, references } = data;
  const schema = createSchema(contents, byName);
  sources.set(schema, source);
  return { schema, diagnostics, definitions, references };
}

export function analyseSpec(files: readonly SpecFile[], options?: CompileOptions): AnalysedSpec {
  const source = { files, defines: options?.defines };
  return analysisOf(readSpec(source), source);
}

/** Compiles `.x` files that belong together, in any order. Faults are returned, never thrown. */
export function compileSpec(files: readonly SpecFile[], options?: CompileOptions): CompiledSpec {
  const { schema, diagnostics } = analyseSpec(files, options);
  return { schema, diagnostics };
}
