import { readdirSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { compileSpec, type CompiledSpec, type Diagnostic, type SpecFile } from '@xdray/codec';
import { LIMIT_TEXT, LIMITS } from '@xdray/codec/layout';
import { cannot, DataError, markFaulty, placeText, UsageError } from './failure.ts';
import { openSource, readSource } from './files.ts';
import { say } from './output.ts';

export type Defines = Readonly<Record<string, string>>;

const SPEC_LIMIT = { bytes: LIMITS.specBytes, text: LIMIT_TEXT.specBytes };

function specsBelow(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return specsBelow(path);
      return /\.x(?:\.gz|\.zstd?)?$/i.test(entry.name) ? [path] : [];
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

export async function readSpec(
  paths: readonly string[],
  defines: Defines | undefined,
): Promise<CompiledSpec & { readonly fileCount: number }> {
  const files: SpecFile[] = [];
  let length = 0;
  for (const path of new Map(paths.flatMap(filesAt)).values()) {
    const source = await readSource(path, SPEC_LIMIT);
    const opened = await openSource(source, 'spec.x');
    if (opened.kind !== 'spec') throw new DataError('this is not a spec', { place: source.name });
    files.push({ name: source.name, text: opened.text });
    // The compiler refuses these already, so the rest need not be read.
    if ((length += opened.text.length) > LIMITS.specBytes) break;
  }
  return { ...compileSpec(files, { defines }), fileCount: files.length };
}

export function reportDiagnostics(diagnostics: readonly Diagnostic[]): void {
  for (const diagnostic of diagnostics) {
    const { file, severity, message, hint } = diagnostic;
    say(`${placeText(file, diagnostic)}: ${severity}: ${message}${hint ? `; ${hint}` : ''}`);
    if (severity === 'error') markFaulty();
  }
}
