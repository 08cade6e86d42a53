// Version 1 of a learner's progress, as docs/formats.md describes it.
import type { Progress } from '@xdray/teach';
import * as v from 'valibot';
import { VERSION } from './errors.ts';
import { count } from './schema.ts';

const MOST_SERIES = 100;

const storedSchema = v.object({
  version: v.literal(VERSION),
  series: v.array(
    v.object({ key: v.string(), seed: count, done: count, right: count, points: count }),
  ),
});

function parsed(text: string | null): unknown {
  try {
    return JSON.parse(text ?? '');
  } catch {
    return undefined;
  }
}

/** Progress that cannot be read is no reason not to practise. */
function seriesIn(text: string | null) {
  const result = v.safeParse(storedSchema, parsed(text));
  return result.success ? result.output.series : [];
}

export const readProgress = (text: string | null, key: string): Progress | undefined =>
  seriesIn(text).find((one) => one.key === key);

/** The text to store, with this series first. That of a newer xdray is left as it is. */
export function withProgress(text: string | null, key: string, progress: Progress): string {
  if (text && v.is(v.object({ version: v.pipe(v.number(), v.gtValue(VERSION)) }), parsed(text)))
    return text;
  const others = seriesIn(text).filter((one) => one.key !== key);
  const series = [{ ...progress, key }, ...others].slice(0, MOST_SERIES);
  return JSON.stringify({ version: VERSION, series });
}
