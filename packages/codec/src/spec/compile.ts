import { LIMITS, LIMIT_TEXT } from '../limits.ts';
import { createSchema, type Schema, type SchemaContents } from '../schema/schema.ts';
import type { XdrType } from '../schema/types.ts';
import { plural } from '../text/wording.ts';
import type { Diagnostic, Diagnostics } from './diagnostics.ts';
import { extractXdr } from './extract-xdr.ts';
import { fallbackDefinitions, macrosFromDefines, type Defines } from './fallbacks.ts';
import { Findings, type Reference } from './findings.ts';
import { tokenize } from './lexer.ts';
import { parseFile } from './parser.ts';
import { Preprocessor } from './preprocessor.ts';
import { resolve } from './resolve.ts';
import { isSflowDialect, withTypedefsTurned } from './sflow-dialect.ts';
import type { Definition } from './syntax.ts';
import { TokenStream } from './token-stream.ts';
import type { Token } from './token.ts';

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

interface Compilation {
  readonly contents: SchemaContents;
  readonly byName: Map<string, XdrType>;
  readonly diagnostics: readonly Diagnostic[];
  readonly definitions: readonly Definition[];
  readonly references: readonly Reference[];
}

function withinLimit(files: readonly SpecFile[], diagnostics: Diagnostics): boolean {
  let room = LIMITS.specBytes;
  // No character takes more than three bytes, so most specs need not be encoded to be measured.
  if (3 * files.reduce((sum, { text }) => sum + text.length, 0) <= room) return true;
  const encoder = new TextEncoder();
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

function tokenizeFile({ name, text: whole }: SpecFile, diagnostics: Diagnostics): Token[] {
  const file = name || 'spec.x';
  const { text, prose } = extractXdr(whole);
  if (prose) {
    diagnostics.warn(
      { file, line: prose.firstLine, column: 1, endColumn: 2 },
      `this is read as a document: ${plural(prose.count, 'line')} around its definitions are skipped`,
      'if it is a spec, put its prose in comments',
    );
  }
  const tokens = tokenize(file, text);
  if (isSflowDialect(text, tokens)) diagnostics.lenientFiles.add(file);
  return tokens;
}

export function compileSource(
  { files, defines = {} }: SpecSource,
  onProgress?: (fraction: number) => void,
): Compilation {
  const findings = new Findings();
  const { diagnostics } = findings;
  const readable = withinLimit(files, diagnostics) ? files : [];
  const tokenized = readable.map((file) => tokenizeFile(file, diagnostics));
  // The three stages take about as long as each other.
  onProgress?.(1 / 3);
  const supplied = macrosFromDefines(defines);
  const preprocessor = new Preprocessor(tokenized, supplied, diagnostics);
  const parsed = tokenized.flatMap((tokens) =>
    parseFile(new TokenStream(preprocessor.run(tokens), diagnostics)),
  );
  const definitions = withTypedefsTurned(parsed, diagnostics);
  onProgress?.(2 / 3);
  for (const { name } of definitions.filter(({ name }) => supplied.has(name.text))) {
    const message = `the spec defines ${name.text}, so the supplied value is not used for it`;
    diagnostics.warn(name, message, 'change it here instead');
  }
  const macros = new Map([...preprocessor.fallbacks, ...supplied]);
  // An empty spec is compiled at each start, and can use none of them.
  const fallbacks = definitions.length > 0 ? fallbackDefinitions(macros.values()) : [];
  const flags = preprocessor.flags.map((name) => ({ name, set: supplied.has(name) }));
  const { contents, byName } = resolve([...definitions, ...fallbacks], flags, findings);

  const fileOrder = new Map(files.map(({ name }, i) => [name, i]));
  const orderOf = ({ file }: Diagnostic): number => fileOrder.get(file) ?? -1;
  const sorted = diagnostics.all.toSorted(
    (a, b) => orderOf(a) - orderOf(b) || a.line - b.line || a.column - b.column,
  );
  const references = [...preprocessor.references, ...findings.references];
  return { contents, byName, diagnostics: sorted, definitions, references };
}

const sources = new WeakMap<Schema, SpecSource>();

/** What a schema was compiled from, for another thread to do the same. */
export const sourceOf = (schema: Schema): SpecSource => sources.get(schema)!;

export function schemaOf(
  { contents, byName }: Pick<Compilation, 'contents' | 'byName'>,
  source: SpecSource,
): Schema {
  const schema = createSchema(contents, byName);
  sources.set(schema, source);
  return schema;
}

/** Compiles `.x` files that belong together, in any order. Faults are returned, never thrown. */
export function compileSpec(files: readonly SpecFile[], options?: CompileOptions): CompiledSpec {
  const source = { files, defines: options?.defines };
  const compilation = compileSource(source);
  return { schema: schemaOf(compilation, source), diagnostics: compilation.diagnostics };
}
