import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

const root = process.env.XDRAY_CORPUS ? resolve(process.env.XDRAY_CORPUS) : undefined;
if (root && !existsSync(join(root, 'cases.jsonl'))) {
  throw new Error(`XDRAY_CORPUS names ${root}, but there is no corpus there`);
}

/** Corpus tests are skipped when this is false. */
export const hasCorpus = root !== undefined;

export const corpusPath = (...parts) => join(root, ...parts);
export const corpusBytes = (...parts) => new Uint8Array(readFileSync(corpusPath(...parts)));
export const corpusText = (...parts) => readFileSync(corpusPath(...parts), 'utf8');

// The listings below are empty without a corpus, so test files can call them while they load.
export const corpusFolder = (...parts) => (root ? readdirSync(corpusPath(...parts)).sort() : []);

const lines = (parts) =>
  root
    ? corpusText(...parts)
        .split('\n')
        .filter(Boolean)
    : [];

export const corpusJsonLines = (...parts) => lines(parts).map((line) => JSON.parse(line));

/** The rows of a tab-separated file, keyed by its header. */
export function corpusTable(...parts) {
  const [header, ...rows] = lines(parts).map((line) => line.split('\t'));
  return rows.map((row) => Object.fromEntries(header.map((key, i) => [key, row[i] ?? ''])));
}

/** The files of one family of specs, as `compileSpec` takes them. */
export const corpusSpec = (family) =>
  corpusFolder('specs', family).map((name) => ({ name, text: corpusText('specs', family, name) }));
