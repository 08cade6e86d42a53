import { readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { compileSpec, type CompiledSpec, type Diagnostic, type SpecFile } from '@xdray/codec';
import { LIMIT_TEXT, LIMITS } from '@xdray/codec/layout';
import { includesOf } from '@xdray/codec/spec';
import { escapeText } from '@xdray/codec/text';
import { cannot, DataError, markFaulty, placeText, UsageError } from './failure.ts';
import { openSource, readSource } from './files.ts';
import { say } from './output.ts';

export type Defines = Readonly<Record<string, string>>;

const SPEC_LIMIT = { bytes: LIMITS.specBytes, text: LIMIT_TEXT.specBytes };
const MOST_INCLUDES = 256;
const C_HEADER = /\.h(?:h|pp)?$/i;

function specsBelow(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return specsBelow(path);
      return /\.xg?(?:\.gz|\.zstd?)?$/i.test(entry.name) ? [path] : [];
    });
}

/** The files that a path stands for, each after a key that is the same however it is reached. */
function filesAt(path: string): [identity: string, path: string][] {
  try {
    const facts = path === '-' ? undefined : statSync(path);
    if (!facts?.isFile() && !facts?.isDirectory()) return [[path, path]];
    const files = facts.isFile() ? [path] : specsBelow(path).sort();
    if (files.length === 0) throw new UsageError(`there is no .x file in ${path}`);
    return files.map((file) => [realpathSync(file), file]);
  } catch (error) {
    throw cannot(`read ${(error as NodeJS.ErrnoException).path}`, error);
  }
}

async function readSpecFile(path: string): Promise<SpecFile> {
  const source = await readSource(path, SPEC_LIMIT);
  const opened = await openSource(source, 'spec.x');
  if (opened.kind !== 'spec') throw new DataError('this is not a spec', { place: source.name });
  return { name: source.name, text: opened.text };
}

/** The compiler refuses such files already, so no more need be read. */
const isPastLimit = (files: readonly SpecFile[]): boolean =>
  files.reduce((sum, { text }) => sum + text.length, 0) > LIMITS.specBytes;

function realFile(path: string): string | undefined {
  try {
    return statSync(path).isFile() ? realpathSync(path) : undefined;
  } catch {
    return undefined;
  }
}

/** Adds to `files` those that they include, each once. Returns a warning for each that is missing. */
async function loadIncludes(files: SpecFile[], defines?: Defines): Promise<Diagnostic[]> {
  const named = new Set(files.map(({ name }) => basename(name)));
  const loaded = new Set(files.map(({ name }) => realFile(name)));
  // One file at a time, since its macros may decide which other includes are in force.
  for (let count = 0; !isPastLimit(files); count++) {
    const wanted = includesOf({ files, defines })
      .filter(({ path }) => !C_HEADER.test(path) && !named.has(basename(path)))
      .map(({ path, place }) => {
        const beside = isAbsolute(path) ? path : join(dirname(place.file), path);
        return { place, path: beside, identity: realFile(beside) };
      });
    const next = wanted.find(({ identity }) => identity && !loaded.has(identity));
    if (!next) {
      return wanted
        .filter(({ identity }) => !identity)
        .map(({ place, path }) => ({
          ...place,
          severity: 'warning',
          message: `there is no file ${escapeText(path)} to include`,
          hint: 'put it there, or name it with the other spec files',
        }));
    }
    if (count === MOST_INCLUDES) {
      const place = placeText(next.place.file, next.place);
      throw new DataError(`includes go past the limit of ${MOST_INCLUDES} files`, { place });
    }
    loaded.add(next.identity);
    files.push(await readSpecFile(next.path));
  }
  return [];
}

export async function readSpec(
  paths: readonly string[],
  defines: Defines | undefined,
): Promise<CompiledSpec & { readonly fileCount: number }> {
  const files: SpecFile[] = [];
  for (const path of new Map(paths.flatMap(filesAt)).values()) {
    files.push(await readSpecFile(path));
    if (isPastLimit(files)) break;
  }
  const missing = await loadIncludes(files, defines);
  const { schema, diagnostics } = compileSpec(files, { defines });
  return { schema, diagnostics: [...missing, ...diagnostics], fileCount: files.length };
}

export function reportDiagnostics(diagnostics: readonly Diagnostic[]): void {
  for (const diagnostic of diagnostics) {
    const { file, severity, message, hint } = diagnostic;
    say(`${placeText(file, diagnostic)}: ${severity}: ${message}${hint ? `; ${hint}` : ''}`);
    if (severity === 'error') markFaulty();
  }
}
