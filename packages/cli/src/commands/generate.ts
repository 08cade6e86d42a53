import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { generateTypeScript } from '@xdray/codec';
import { cannot, isFaulty, UsageError } from '../failure.ts';
import { stdout } from '../output.ts';
import { readSpec, reportDiagnostics, type Defines } from '../spec-files.ts';

export interface GenerateOptions {
  readonly define?: Defines;
  readonly out?: string;
  readonly codec?: string;
  readonly functions?: boolean;
}

/** The codec comes in two packages, and the module must import the one that its project has. */
function codecModuleFor(file: string): string {
  const folders = createRequire(resolve(file)).resolve.paths('xdray') ?? [];
  const has = (name: string): boolean => folders.some((folder) => existsSync(join(folder, name)));
  return has('xdray') && !has('@xdray/codec') ? 'xdray/codec' : '@xdray/codec';
}

export async function generate(paths: string[], options: GenerateOptions): Promise<void> {
  const { define, out, codec, functions } = options;
  if (out && /\.x$/i.test(out)) throw new UsageError(`--out names a spec, ${out}`);
  const { schema, diagnostics } = await readSpec(paths, define);
  reportDiagnostics(diagnostics);
  if (isFaulty()) return;
  const codecModule = codec ?? codecModuleFor(out ?? 'x.ts');
  const code = generateTypeScript(schema, { codecModule, functions });
  if (out === undefined || out === '-') return stdout.write(code);
  try {
    mkdirSync(dirname(out), { recursive: true });
    writeFileSync(out, code);
  } catch (error) {
    throw cannot(`write ${out}`, error);
  }
}
