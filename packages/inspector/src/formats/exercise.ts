// Version 1 of an exercise link, as docs/formats.md describes it. It holds the tasks themselves and
// not only their seed, so that a later xdray, which makes other tasks, still poses the same ones.
import { bytesToHex, decodeUtf8, hexToBytes } from '@xdray/codec/text';
import type { ProtocolId } from '@xdray/protocols';
import { MISTAKE_NAMES } from '@xdray/teach';
import * as v from 'valibot';
import { gunzip, gzip } from './gzip.ts';
import { fragmentOf, INFLATED, MOST_PACKED, packedIn } from './link.ts';
import { checked, count, knownProtocol, list, parseJson, path, specSchema } from './schema.ts';

const MOST_TASKS = 50;
export const LONGEST_TITLE = 100;

const hex = v.pipe(
  v.string(),
  v.maxLength(4096),
  v.regex(/^([\da-f]{2})*$/),
  v.transform((text) => hexToBytes(text)!),
);

const value = { type: v.string(), bytes: hex };

const task = v.variant('kind', [
  v.object({ kind: v.picklist(['write', 'size']), ...value }),
  v.object({ kind: v.picklist(['read', 'offset']), ...value, path }),
  v.object({
    kind: v.literal('mistake'),
    ...value,
    sent: hex,
    choices: v.pipe(v.array(v.picklist(MISTAKE_NAMES)), v.maxLength(8), v.readonly()),
  }),
]);

const exerciseSchema = v.object({
  title: v.pipe(v.string(), v.maxLength(LONGEST_TITLE)),
  seed: count,
  builtIn: v.optional(v.string()),
  spec: v.optional(specSchema),
  tasks: v.pipe(list(task), v.minLength(1), v.maxLength(MOST_TASKS)),
});

export type StoredExercise = Omit<v.InferOutput<typeof exerciseSchema>, 'builtIn'> & {
  readonly builtIn?: ProtocolId;
};

/** The fragment, from its `#`; undefined when it would be too long. */
export async function writeExerciseLink(exercise: StoredExercise): Promise<string | undefined> {
  const tasks = exercise.tasks.map((one) => ({
    ...one,
    bytes: bytesToHex(one.bytes),
    ...('sent' in one && { sent: bytesToHex(one.sent) }),
  }));
  const json = new TextEncoder().encode(JSON.stringify({ ...exercise, tasks }));
  const packed = json.length <= INFLATED.bytes ? await gzip([json], MOST_PACKED) : undefined;
  return packed && fragmentOf('exercise', packed);
}

export async function readExerciseLink(fragment: string): Promise<StoredExercise> {
  const json = await gunzip('link', packedIn('exercise', fragment), INFLATED);
  const read = checked('link', exerciseSchema, parseJson('link', decodeUtf8(json, 0, json.length)));
  return { ...read, builtIn: knownProtocol('link', read.builtIn) };
}
