import type { SpecFile, SpecSource } from './compile.ts';
import { Diagnostics } from './diagnostics.ts';
import { extractXdr } from './extract-xdr.ts';
import { macrosFromDefines } from './fallbacks.ts';
import { tokenize } from './lexer.ts';
import { Preprocessor, type Include } from './preprocessor.ts';
import type { Token } from './token.ts';

const tokenized = new WeakMap<SpecFile, Token[]>();

function tokensOf(file: SpecFile): Token[] {
  if (!tokenized.has(file)) {
    const tokens = tokenize(file.name, extractXdr(file.text).text);
    tokenized.set(
      file,
      tokens.filter(({ kind }) => kind === 'directive' || kind === 'end'),
    );
  }
  return tokenized.get(file)!;
}

/** The `#include` lines that conditionals leave in force, for a caller that can load files. */
export function includesOf({ files, defines = {} }: SpecSource): readonly Include[] {
  if (!files.some(({ text }) => /#\s*include/.test(text))) return [];
  const all = files.map(tokensOf);
  const preprocessor = new Preprocessor(all, macrosFromDefines(defines), new Diagnostics());
  for (const tokens of all) preprocessor.run(tokens);
  return preprocessor.includes;
}
