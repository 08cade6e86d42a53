// Schemas and protocols hold functions, so between threads they go by their text and their names.
import {
  analysisOf,
  reachableTypes,
  readSpec,
  sourceOf,
  type Guess,
  type Schema,
  type SpecData,
  type SpecSource,
  type XdrType,
} from '@xdray/codec/workbench';
import type { ProtocolId } from './protocol.ts';
import { loadProtocol } from './protocols.ts';
import { builtInToolkit, choosableTypes, type Toolkit } from './toolkit.ts';
import {
  understand,
  type Question,
  type QuestionWithSpec,
  type Understanding,
} from './understand.ts';

type Guesses = Omit<Understanding, 'toolkit' | 'ranking' | 'guess'>;

export interface PortableToolkit {
  readonly spec: SpecSource | ProtocolId;
  readonly protocols: readonly ProtocolId[];
}

export interface PortableQuestion extends Omit<Question, 'spec'> {
  readonly spec: SpecSource | ProtocolId;
}

export interface PortableAnswer extends Guesses {
  readonly builtIn: ProtocolId | undefined;
  readonly protocols: readonly ProtocolId[];
  /** Each type is an index into those that can be chosen. */
  readonly ranking: readonly (Omit<Guess, 'type'> & { readonly type: number })[];
  /** An index into `ranking`, or -1. */
  readonly guess: number;
}

let latest: { source: SpecSource; schema: Schema } | undefined;

function isSameSource(a: SpecSource, b: SpecSource): boolean {
  return (
    JSON.stringify(a.defines) === JSON.stringify(b.defines) &&
    a.files.length === b.files.length &&
    a.files.every(({ name, text }, i) => name === b.files[i]!.name && text === b.files[i]!.text)
  );
}

/** Compiles a spec for another thread, and keeps it for the questions that follow. */
export function readPortableSpec(
  source: SpecSource,
  onProgress?: (fraction: number) => void,
): { partsFirst: XdrType[] } & SpecData {
  const data = readSpec(source, onProgress);
  latest = { source, schema: analysisOf(data, source).schema };
  // Copying follows references by recursion, which stays shallow when parts come before wholes.
  return { partsFirst: reachableTypes(data.contents.types), ...data };
}

function schemaFor(source: SpecSource): Schema {
  if (!latest || !isSameSource(latest.source, source)) readPortableSpec(source);
  return latest!.schema;
}

async function assemble(
  spec: Schema | ProtocolId,
  protocols: readonly ProtocolId[],
): Promise<Toolkit> {
  if (typeof spec === 'string') return builtInToolkit(await loadProtocol(spec));
  return { schema: spec, protocols: await Promise.all(protocols.map(loadProtocol)) };
}

const packSpec = (spec: Schema | ProtocolId): SpecSource | ProtocolId =>
  typeof spec === 'string' ? spec : sourceOf(spec);

const unpackSpec = (spec: SpecSource | ProtocolId): Schema | ProtocolId =>
  typeof spec === 'string' ? spec : schemaFor(spec);

export function packToolkit({ builtIn, schema, protocols }: Toolkit): PortableToolkit {
  return { spec: packSpec(builtIn?.id ?? schema), protocols: protocols.map(({ id }) => id) };
}

export function unpackToolkit({ spec, protocols }: PortableToolkit): Promise<Toolkit> {
  return assemble(unpackSpec(spec), protocols);
}

/** The far end of `understandThrough`. */
export async function answerPortably(question: PortableQuestion): Promise<PortableAnswer> {
  const { toolkit, ranking, guess, ...rest } = await understand({
    ...question,
    spec: unpackSpec(question.spec),
  });
  const indexes = new Map(choosableTypes(toolkit.schema).map((type, index) => [type, index]));
  return {
    ...rest,
    builtIn: toolkit.builtIn?.id,
    protocols: toolkit.protocols.map(({ id }) => id),
    ranking: ranking.map((one) => ({ ...one, type: indexes.get(one.type)! })),
    guess: guess ? ranking.indexOf(guess) : -1,
  };
}

/** As `understand`, with the work done wherever `ask` sends it. */
export async function understandThrough(
  ask: (question: PortableQuestion) => Promise<PortableAnswer>,
  question: QuestionWithSpec,
): Promise<Understanding> {
  const { builtIn, protocols, ...answer } = await ask({
    ...question,
    spec: packSpec(question.spec),
  });
  const toolkit = await assemble(builtIn ?? question.spec, protocols);
  const types = choosableTypes(toolkit.schema);
  const ranking = answer.ranking.map((one) => ({ ...one, type: types[one.type]! }));
  return { ...answer, toolkit, ranking, guess: ranking[answer.guess] };
}
