import { LIMITS, LIMIT_TEXT } from '../limits.ts';
import { quote, placeOf, type Diagnostics } from './diagnostics.ts';
import type { Reference } from './findings.ts';
import type { Token } from './token.ts';

export interface Macro {
  readonly name: Token;
  readonly body: readonly Token[];
}

/** Substitutes macros, within one budget for the whole spec so that doubling cannot run away. */
export class MacroExpander {
  readonly references: Reference[] = [];
  readonly #diagnostics: Diagnostics;
  #budget = LIMITS.specBytes;

  constructor(diagnostics: Diagnostics) {
    this.#diagnostics = diagnostics;
  }

  /** Appends `token` to `output`, or what it stands for. */
  expand(token: Token, find: (name: string) => Macro | undefined, output: Token[]): void {
    if (token.kind !== 'name' || this.#budget < 0 || !find(token.text)) {
      output.push(token);
      return;
    }
    const { name: definition } = find(token.text)!;
    if (definition.file && definition.text === token.text)
      this.references.push({ use: token, definition });
    const lengthBefore = output.length;
    // As in C, a macro's own name stays as it is inside its expansion.
    const active = new Set<string>();
    const stack = [{ name: '', body: [token] as readonly Token[], next: 0 }];
    for (let top = stack[0]; top; top = stack.at(-1)) {
      const current = top.body[top.next++];
      if (!current) {
        active.delete(stack.pop()!.name);
        continue;
      }
      this.#budget -= current.text.length + 4;
      if (this.#budget < 0) {
        output.length = lengthBefore;
        output.push(token);
        const message = `expanding ${quote(token.text)} goes past ${LIMIT_TEXT.specBytes}`;
        return this.#diagnostics.error(token, message, 'look for macros that repeat each other');
      }
      const macro = current.kind === 'name' && !active.has(current.text) && find(current.text);
      if (macro) {
        active.add(current.text);
        stack.push({ name: current.text, body: macro.body, next: 0 });
      } else {
        output.push({ kind: current.kind, text: current.text, ...placeOf(token) });
      }
    }
  }
}

/** The macro that `define NAME ...` gives; undefined when it takes arguments. */
export function readMacro([, name, ...body]: readonly Token[]): Macro | undefined {
  if (name?.kind !== 'name') return undefined;
  const takesArguments = body[0]?.text === '(' && body[0].column === name.endColumn;
  return takesArguments ? undefined : { name, body };
}
