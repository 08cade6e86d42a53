import type { Place } from '../schema/types.ts';
import { reportOddities } from './characters.ts';
import { placeOf, quote, type Diagnostics } from './diagnostics.ts';
import { evaluate, parseExpression } from './expression.ts';
import type { Reference } from './findings.ts';
import { MacroExpander, readMacro, type Macro } from './macros.ts';
import { TokenStream } from './token-stream.ts';
import type { Token } from './token.ts';

export interface Include {
  /** As it is written. */
  readonly path: string;
  readonly place: Place;
}

interface Conditional {
  readonly opening: Token;
  active: boolean;
  /** Whether a branch was taken already, or none may be. */
  settled: boolean;
}

interface FileState {
  /** Null marks a name removed by `#undef`. */
  readonly macros: Map<string, Macro | null>;
  readonly included: Set<FileState>;
  readonly conditionals: Conditional[];
  readonly output: Token[];
}

// rpcgen sets these while it writes the header and the codec, where the real types are.
const RPCGEN_SET = ['RPC_HDR', 'RPC_XDR'];
const RPCGEN_FLAGS = [...RPCGEN_SET, 'RPC_CLNT', 'RPC_SVC', 'RPC_TBL'];
const CONDITIONALS = 'if ifdef ifndef elif elifdef elifndef else endif'.split(' ');
const DIRECTIVES = [
  ...'define undef include'.split(' '),
  ...CONDITIONALS,
  ...'error warning pragma ident line'.split(' '),
];
const DEEPEST_INCLUDE = 200;

const baseName = (path: string): string => path.split(/[/\\]/).at(-1)!;
const numberAt = (place: Token, value: boolean): Token => ({
  ...place,
  kind: 'number',
  text: value ? '1' : '0',
});

/** The C preprocessor's part. Each file is read once, so neither order nor cycles matter. */
export class Preprocessor {
  /** Every `#define` and `%#define`, for names that nothing else defines. */
  readonly fallbacks = new Map<string, Macro>();
  readonly includes: Include[] = [];
  readonly #tested = new Set<string>();
  readonly #definedBySpec = new Set<string>();
  readonly #byBaseName: Map<string, readonly Token[]>;
  readonly #states = new Map<readonly Token[], FileState>();
  readonly #supplied: ReadonlyMap<string, Macro>;
  readonly #diagnostics: Diagnostics;
  readonly #expander: MacroExpander;
  #includeDepth = 0;

  constructor(files: Token[][], supplied: ReadonlyMap<string, Macro>, diagnostics: Diagnostics) {
    this.#byBaseName = new Map(files.map((tokens) => [baseName(tokens[0]!.file), tokens]));
    this.#supplied = supplied;
    this.#diagnostics = diagnostics;
    this.#expander = new MacroExpander(diagnostics);
  }

  /** The names that conditionals test and that are the user's to set. */
  get flags(): string[] {
    const isTheUsers = (name: string): boolean =>
      !RPCGEN_FLAGS.includes(name) && (this.#supplied.has(name) || !this.#definedBySpec.has(name));
    return [...this.#tested].filter(isTheUsers);
  }

  /** Where macros were expanded. */
  get references(): readonly Reference[] {
    return this.#expander.references;
  }

  run(tokens: readonly Token[]): Token[] {
    return reportOddities(this.#read(tokens).output, this.#diagnostics);
  }

  #read(tokens: readonly Token[]): FileState {
    const known = this.#states.get(tokens);
    if (known) return known;
    const file: FileState = {
      macros: new Map(),
      included: new Set(),
      conditionals: [],
      output: [],
    };
    this.#states.set(tokens, file);
    const findMacro = (name: string): Macro | undefined => this.#macroOf(file, name) ?? undefined;

    for (const token of tokens) {
      const active = file.conditionals.at(-1)?.active ?? true;
      if (token.kind === 'directive') this.#directive(file, token, active);
      else if (token.kind === 'end') file.output.push(token);
      else if (!active) continue;
      else if (token.kind === 'c-define') this.#cDefine(token.body!);
      else this.#expander.expand(token, findMacro, file.output);
    }
    for (const { opening } of file.conditionals) {
      this.#diagnostics.error(opening, `this #${opening.text} is never closed`, 'add #endif');
    }
    return file;
  }

  #macroOf(file: FileState, name: string): Macro | null | undefined {
    if (file.macros.has(name) || !this.#definedBySpec.has(name)) return file.macros.get(name);
    for (const other of file.included) if (other.macros.has(name)) return other.macros.get(name);
    return undefined;
  }

  #cDefine(line: readonly Token[]): void {
    const name = line[1];
    if (name?.text.startsWith('xdr_')) {
      const message = `C code replaces ${name.text}, so the real bytes may differ from this spec`;
      this.#diagnostics.warn(name, message, 'write the type as the replacement lays it out');
    }
    const macro = readMacro(line);
    if (macro) this.fallbacks.set(macro.name.text, macro);
  }

  #directive(file: FileState, sign: Token, active: boolean): void {
    const line = sign.body!.filter(({ kind }) => kind !== 'blemish');
    const [word, ...rest] = line;
    if (word?.kind !== 'name') return;
    if (CONDITIONALS.includes(word.text)) return this.#conditional(file, word, rest, active);
    if (!active) return;
    if (word.text === 'define') this.#define(file, line);
    else if (word.text === 'undef' && rest[0]) file.macros.set(rest[0].text, null);
    else if (word.text === 'include') this.#include(file, rest);
    else if (word.text === 'error') {
      const message = `#error ${quote(rest.map((token) => token.text).join(' '))}`;
      this.#diagnostics.error(word, message, 'set the flags that this spec asks for');
    } else if (!DIRECTIVES.includes(word.text)) {
      const hint = this.#diagnostics.suggest(word.text, () => DIRECTIVES);
      this.#diagnostics.error(
        word,
        `unknown directive #${word.text}`,
        hint ?? 'comments go in /* */',
      );
    }
  }

  #define(file: FileState, line: readonly Token[]): void {
    const macro = readMacro(line);
    if (!macro) {
      const message = 'only macros with a name and no arguments are expanded';
      return this.#diagnostics.warn(
        line[1] ?? line[0]!,
        message,
        'write the value out where it is used',
      );
    }
    file.macros.set(macro.name.text, macro);
    this.fallbacks.set(macro.name.text, macro);
    this.#definedBySpec.add(macro.name.text);
  }

  /** Definitions are shared anyway; an include only brings the other file's macros. */
  #include(file: FileState, rest: readonly Token[]): void {
    const path = rest
      .map((token) => token.text)
      .join('')
      .slice(1, -1);
    if (path) this.includes.push({ path, place: placeOf(rest[0]!) });
    const tokens = this.#byBaseName.get(baseName(path));
    if (!tokens) return;
    if (this.#includeDepth >= DEEPEST_INCLUDE) {
      const message = `includes go past the limit of ${DEEPEST_INCLUDE} levels`;
      return this.#diagnostics.error(
        rest[0]!,
        message,
        'loaded files see each other without #include',
      );
    }
    this.#includeDepth++;
    const other = this.#read(tokens);
    this.#includeDepth--;
    for (const state of [other, ...other.included]) file.included.add(state);
  }

  #conditional(file: FileState, word: Token, rest: Token[], active: boolean): void {
    const opens = word.text.startsWith('if');
    if (opens) file.conditionals.push({ opening: word, active: false, settled: !active });
    const current = file.conditionals.at(-1);
    if (!current) {
      return this.#diagnostics.error(
        word,
        `#${word.text} without #if`,
        'delete it, or add the #if',
      );
    }
    if (word.text === 'endif') return void file.conditionals.pop();
    if (word.text !== 'else') {
      for (const { kind, text } of rest)
        if (kind === 'name' && text !== 'defined') this.#tested.add(text);
    }
    current.active = !current.settled && (word.text === 'else' || this.#holds(file, word, rest));
    current.settled ||= current.active;
  }

  #holds(file: FileState, word: Token, rest: readonly Token[]): boolean {
    const find = (name: string): Macro | undefined => {
      const own = this.#macroOf(file, name);
      if (own !== undefined) return own ?? undefined;
      if (RPCGEN_SET.includes(name)) return { name: word, body: [numberAt(word, true)] };
      return this.#supplied.get(name);
    };
    const line = TokenStream.of(rest, word, this.#diagnostics);
    const isDefined = (): boolean => {
      reportOddities([line.peek()], this.#diagnostics);
      return !!find(line.expectName('the name of a flag').text);
    };

    const evaluateLine = (): boolean => {
      if (word.text.endsWith('ndef')) return !isDefined();
      if (word.text.endsWith('def')) return isDefined();
      const expanded: Token[] = [];
      while (!line.done) {
        if (!line.accept('defined')) {
          this.#expander.expand(line.next(), find, expanded);
          continue;
        }
        const parenthesised = line.accept('(');
        expanded.push(numberAt(line.peek(), isDefined()));
        if (parenthesised) line.expect(')');
      }
      const condition = TokenStream.of(
        reportOddities(expanded, this.#diagnostics),
        word,
        this.#diagnostics,
      );
      const value = evaluate(parseExpression(condition), () => 0n);
      if (!condition.done)
        condition.failExpecting('the end of the condition', 'join tests with && or ||');
      return !!(
        value ?? condition.fail(word, 'this condition has no value', 'check for a division by zero')
      );
    };
    return line.attempt(evaluateLine) ?? false;
  }
}
