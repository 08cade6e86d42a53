import type { SchemaContents } from '../schema/schema.ts';
import type { Place, XdrType } from '../schema/types.ts';
import {
  compileSource,
  schemaOf,
  type CompiledSpec,
  type CompileOptions,
  type SpecFile,
  type SpecSource,
} from './compile.ts';
import { placeOf } from './diagnostics.ts';
import type { Reference } from './findings.ts';
import type { Definition } from './syntax.ts';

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

export function readSpec(source: SpecSource, onProgress?: (fraction: number) => void): SpecData {
  const { definitions, references, ...rest } = compileSource(source, onProgress);
  return {
    ...rest,
    definitions: definitions.map(textOf),
    references: references.map(({ use, definition }) => ({
      use: placeOf(use),
      definition: placeOf(definition),
    })),
  };
}

export function analysisOf(data: SpecData, source: SpecSource): AnalysedSpec {
  const { diagnostics, definitions, references } = data;
  return { schema: schemaOf(data, source), diagnostics, definitions, references };
}

export function analyseSpec(files: readonly SpecFile[], options?: CompileOptions): AnalysedSpec {
  const source = { files, defines: options?.defines };
  return analysisOf(readSpec(source), source);
}
