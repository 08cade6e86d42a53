import { quote, type Diagnostics } from './diagnostics.ts';
import type { Definition } from './syntax.ts';
import type { Token } from './token.ts';

const FORMAT_COMMENT = /enterprise ?= ?\d+; ?format ?= ?\d+/;

/**
 * Whether a file is written as sflow.org publishes its structures, which no compiler ever checked:
 * it has their comments, or it leaves the `;` off its definitions as a habit and not as a slip.
 */
export function isSflowDialect(text: string, tokens: readonly Token[]): boolean {
  if (FORMAT_COMMENT.test(text)) return true;
  let [depth, closed, open] = [0, 0, 0];
  for (let i = 0; i < tokens.length; i++) {
    const sign = tokens[i]!.text;
    if (sign === 'namespace') return false;
    if (sign === 'union' && tokens[i + 2]?.text === '(') open++;
    if (sign === '{') depth++;
    if (sign !== '}' || --depth > 0) continue;
    const next = tokens[i + 1]!;
    if (next.kind === 'end' || (next.kind === 'name' && next.line > tokens[i]!.line)) open++;
    else closed++;
  }
  return open > Math.max(closed, 1);
}

/** Turns round each `typedef new_name known_type;` of that dialect. */
export function withTypedefsTurned(
  definitions: readonly Definition[],
  diagnostics: Diagnostics,
): readonly Definition[] {
  if (diagnostics.lenientFiles.size === 0) return definitions;
  const counts = new Map<string, number>();
  for (const { name } of definitions) counts.set(name.text, (counts.get(name.text) ?? 0) + 1);
  return definitions.map((definition) => {
    const { name } = definition;
    if (definition.kind !== 'typedef' || definition.type.kind !== 'reference') return definition;
    const { token } = definition.type.use;
    const isBackwards = counts.get(name.text)! > 1 && !counts.has(token.text);
    if (!isBackwards || !diagnostics.lenientFiles.has(name.file)) return definition;
    const hint = `it is read as ${quote(`typedef ${name.text} ${token.text}`)}`;
    diagnostics.warn(token, 'this typedef is written backwards', hint);
    const use = { name: name.text, token: name };
    return { ...definition, name: token, type: { kind: 'reference', use } };
  });
}
