import { LIMITS, LIMIT_TEXT } from '../limits.ts';
import type { Schema } from '../schema/schema.ts';
import type { Diagnostic, Diagnostics } from './diagnostics.ts';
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

/** What an editor needs on top of the schema. */
export interface AnalysedSpec extends CompiledSpec {
  readonly definitions: readonly Definition[];
  readonly references: readonly Reference[];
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

export function analyseSpec(
  files: readonly SpecFile[],
  options: CompileOptions = {},
): AnalysedSpec {
  const findings = new Findings();
  const { diagnostics } = findings;
  const readable = withinLimit(files, diagnostics) ? files : [];
  const tokenized = readable.map(({ name, text }) =>
    tokenize(name || 'spec.x', unwrapRfcExcerpt(text)),
  );
  const supplied = macrosFromDefines(options.defines ?? {});
  const preprocessor = new Preprocessor(tokenized, supplied, diagnostics);
  const definitions = tokenized.flatMap((tokens) =>
    parseFile(new TokenStream(preprocessor.run(tokens), diagnostics)),
  );
  for (const { name } of definitions.filter(({ name }) => supplied.has(name.text))) {
    const message = `the spec defines ${name.text}, so the supplied value is not used for it`;
    diagnostics.warn(name, message, 'change it here instead');
  }
  const fallbacks = fallbackDefinitions(new Map([...preprocessor.fallbacks, ...supplied]).values());
  const flags = preprocessor.flags.map((name) => ({ name, set: supplied.has(name) }));
  const schema = resolve([...definitions, ...fallbacks], flags, findings);

  const fileOrder = new Map(files.map(({ name }, i) => [name, i]));
  const orderOf = ({ file }: Diagnostic): number => fileOrder.get(file) ?? -1;
  const sorted = diagnostics.all.toSorted(
    (a, b) => orderOf(a) - orderOf(b) || a.line - b.line || a.column - b.column,
  );
  const references = [...preprocessor.references, ...findings.references];
  return { schema, diagnostics: sorted, definitions, references };
}

/** Compiles `.x` files that belong together, in any order. Faults are returned, never thrown. */
export function compileSpec(files: readonly SpecFile[], options?: CompileOptions): CompiledSpec {
  const { schema, diagnostics } = analyseSpec(files, options);
  return { schema, diagnostics };
}
