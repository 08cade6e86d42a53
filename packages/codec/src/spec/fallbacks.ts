import { C_LIBRARY, C_SCOPE } from './c-library.ts';
import { Diagnostics } from './diagnostics.ts';
import { tokenize } from './lexer.ts';
import type { Macro } from './macros.ts';
import { parseFile } from './parser.ts';
import type { Definition } from './syntax.ts';
import { TokenStream } from './token-stream.ts';
import type { Token } from './token.ts';

/** The scope of macros, which stand in for names that nothing else defines. */
export const MACRO_SCOPE = '(macro)::';

export type Defines = Readonly<Record<string, string | number | bigint | boolean>>;

export function macrosFromDefines(defines: Defines): Map<string, Macro> {
  const macros = new Map<string, Macro>();
  for (const [text, value] of Object.entries(defines)) {
    if (value === false) continue;
    const body = tokenize('', value === true || value === '' ? '1' : String(value));
    const name: Token = { ...body.pop()!, kind: 'name', text };
    macros.set(text, { name, body });
  }
  return macros;
}

function parseQuietly(tokens: Token[], at: Token): Definition[] {
  const diagnostics = new Diagnostics();
  const parsed = parseFile(TokenStream.of(tokens, at, diagnostics));
  return diagnostics.all.length > 0 ? [] : parsed;
}

/** A macro as a constant and as a type, as far as its body reads as either. */
function definitionsOf({ name, body }: Macro): Definition[] {
  const sign = (text: string): Token => ({ ...name, kind: 'symbol', text });
  // The name goes before the size: `opaque[16]` becomes `typedef opaque NAME[16]`.
  const sizeAt = body.findIndex(({ text }) => text === '[' || text === '<');
  const declaration = body.toSpliced(sizeAt < 0 ? body.length : sizeAt, 0, name);
  return [
    ...parseQuietly([sign('const'), name, sign('='), ...body, sign(';')], name),
    ...parseQuietly([sign('typedef'), ...declaration, sign(';')], name),
  ];
}

let cLibrary: Definition[] | undefined;

/** The definitions that apply only where the spec has none of its own. */
export function fallbackDefinitions(macros: Iterable<Macro>): Definition[] {
  cLibrary ??= parseFile(new TokenStream(tokenize('', C_LIBRARY), new Diagnostics()));
  return [
    ...[...macros]
      .flatMap(definitionsOf)
      .map((definition) => ({ ...definition, scope: MACRO_SCOPE })),
    ...cLibrary.map((definition) => ({ ...definition, scope: C_SCOPE })),
  ];
}

export const isFallback = ({ scope }: { scope: string }): boolean =>
  scope.startsWith(MACRO_SCOPE) || scope.startsWith(C_SCOPE);
