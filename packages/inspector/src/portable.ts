// Schemas and protocols hold functions, so between threads they go by their text and their names.
import type { Schema, XdrType } from '@xdray/codec';
import type { Guess } from '@xdray/codec/guess';
import { reachableTypes, typeName } from '@xdray/codec/schema';
import { analysisOf, readSpec, sourceOf, type SpecData, type SpecSource } from '@xdray/codec/spec';
import { loadProtocol, type ProtocolId } from '@xdray/protocols';
import { builtInSpec, choosableTypes, findType, type ActiveSpec } from './active-spec.ts';
import {
  detect,
  type Detection,
  type DetectOptions,
  type DetectOptionsWithSpec,
} from './detect/detect.ts';

type Guesses = Omit<Detection, 'activeSpec' | 'ranking' | 'guess'>;

export interface PortableSpec {
  readonly spec: SpecSource | ProtocolId;
  readonly protocols: readonly ProtocolId[];
}

export interface PortableOptions extends Omit<DetectOptions, 'spec'> {
  readonly spec: SpecSource | ProtocolId;
}

export interface PortableDetection extends Guesses {
  readonly builtIn: ProtocolId | undefined;
  readonly protocols: readonly ProtocolId[];
  /** Each type is an index into those that can be chosen, or else its name. */
  readonly ranking: readonly (Omit<Guess, 'type'> & { readonly type: number | string })[];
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

/** Compiles a spec for another thread, and keeps it for the jobs that follow. */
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
): Promise<ActiveSpec> {
  if (typeof spec === 'string') return builtInSpec(await loadProtocol(spec));
  return { schema: spec, protocols: await Promise.all(protocols.map(loadProtocol)) };
}

const packSpec = (spec: Schema | ProtocolId): SpecSource | ProtocolId =>
  typeof spec === 'string' ? spec : sourceOf(spec);

const unpackSpec = (spec: SpecSource | ProtocolId): Schema | ProtocolId =>
  typeof spec === 'string' ? spec : schemaFor(spec);

export function packActiveSpec({ builtIn, schema, protocols }: ActiveSpec): PortableSpec {
  return { spec: packSpec(builtIn?.id ?? schema), protocols: protocols.map(({ id }) => id) };
}

export function unpackActiveSpec({ spec, protocols }: PortableSpec): Promise<ActiveSpec> {
  return assemble(unpackSpec(spec), protocols);
}

/** The far end of `understandThrough`. */
export async function detectPortable(options: PortableOptions): Promise<PortableDetection> {
  const { activeSpec, ranking, guess, ...rest } = await detect({
    ...options,
    spec: unpackSpec(options.spec),
  });
  const indexes = new Map(choosableTypes(activeSpec.schema).map((type, index) => [type, index]));
  return {
    ...rest,
    builtIn: activeSpec.builtIn?.id,
    protocols: activeSpec.protocols.map(({ id }) => id),
    ranking: ranking.map((one) => ({ ...one, type: indexes.get(one.type) ?? typeName(one.type) })),
    guess: guess ? ranking.indexOf(guess) : -1,
  };
}

/** As `understand`, with the work done wherever `ask` sends it. */
export async function detectRemotely(
  ask: (options: PortableOptions) => Promise<PortableDetection>,
  options: DetectOptionsWithSpec,
): Promise<Detection> {
  const { builtIn, protocols, ...detection } = await ask({
    ...options,
    spec: packSpec(options.spec),
  });
  const activeSpec = await assemble(builtIn ?? options.spec, protocols);
  const types = choosableTypes(activeSpec.schema);
  const ranking = detection.ranking.map(({ type, ...one }) => ({
    ...one,
    type: typeof type === 'number' ? types[type]! : findType(activeSpec, type)!,
  }));
  return { ...detection, activeSpec, ranking, guess: ranking[detection.guess] };
}
