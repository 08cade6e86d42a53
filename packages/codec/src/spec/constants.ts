import { quote } from './diagnostics.ts';
import { evaluate, namesIn, soleName, type Expression, type NameUse } from './expression.ts';
import type { Findings, Unknown } from './findings.ts';
import { NameTable } from './names.ts';
import { enumsIn, type Definition, type MemberSyntax, type NamedSyntax } from './syntax.ts';

export type Value = bigint | string | Unknown;

interface Named {
  readonly syntax: NamedSyntax;
  readonly scope: string;
  readonly source: Expression | string | undefined;
  /** For an enum member without a value, the member before it. */
  readonly follows?: Named;
  /** For an enum member, all of that enum, which are looked at first. */
  readonly siblings?: Members;
  /** Later things of the same name, such as members of other enums. */
  rivals?: Named[];
  value?: Value;
  started?: boolean;
}

export type Members = ReadonlyMap<string, Named>;

/** The values of constants, enum members, programs, versions and procedures. */
export class Constants {
  readonly #names = new NameTable<Named>();
  readonly #bySyntax = new Map<NamedSyntax, Named>();
  readonly #members = new Map<MemberSyntax[], Members>();
  readonly #repeated: [again: Named, first: Named][] = [];
  /** The first use of each name that several things have. */
  readonly #contested = new Map<Named, NameUse>();
  readonly #findings: Findings;

  constructor(findings: Findings) {
    this.#findings = findings;
  }

  declareAll(definition: Definition): void {
    const { scope } = definition;
    if (definition.kind === 'const') {
      const named = { syntax: definition, scope, source: definition.value };
      const earlier = this.#declare(named);
      if (earlier) this.#repeated.push([named, earlier]);
    } else if (definition.kind === 'program') {
      const { versions } = definition;
      for (const syntax of [definition, ...versions, ...versions.flatMap((v) => v.procedures)]) {
        this.#declare({ syntax, scope, source: syntax.value });
      }
    } else {
      for (const members of enumsIn(definition.type)) {
        const declared = this.declareEnum(members, scope, definition.name.text);
        // Counting on from the member before is wrong where one between them could not be read.
        for (const [missing, named] of definition.broken ? declared : [])
          if (!named.source) named.value = { missing, hasError: true };
      }
    }
  }

  declareEnum(members: MemberSyntax[], scope: string, owner: string): Members {
    const known = this.#members.get(members);
    if (known) return known;
    const siblings = new Map<string, Named>();
    let follows: Named | undefined;
    for (const syntax of members) {
      const { text } = syntax.name;
      follows = {
        syntax,
        scope,
        source: syntax.value,
        siblings,
        follows: syntax.value ? undefined : follows,
      };
      const earlier = siblings.get(text);
      if (earlier) this.#repeated.push([follows, earlier]);
      else siblings.set(text, follows);
      this.#declare(follows);
      this.#names.declare(scope, `${owner}::${text}`, follows);
    }
    this.#members.set(members, siblings);
    return siblings;
  }

  /** A constant may be defined again only with the same value. */
  reportConflicts(): void {
    for (const [again, first] of this.#repeated) {
      const [a, b] = [this.#settle(again), this.#settle(first)];
      if (a !== b && typeof a !== 'object' && typeof b !== 'object')
        this.#findings.duplicate(again.syntax, first.syntax);
    }
    for (const [named, use] of this.#contested) {
      const { value, rivals } = named;
      if (typeof value !== 'bigint' || rivals!.every((rival) => this.#settle(rival) === value))
        continue;
      const message = `${quote(use.name)} has several values; ${value} is used`;
      this.#findings.diagnostics.warn(use.token, message, `name its enum, as in kind::${use.name}`);
    }
  }

  valueOf(syntax: NamedSyntax): Value {
    return this.#settle(this.#bySyntax.get(syntax)!);
  }

  /** The value of a size or a case label. `members` are looked at before anything else. */
  integer(expression: Expression, scope: string, members?: Members): bigint | Unknown {
    for (const use of namesIn(expression)) {
      const named = this.#find(use, scope, members);
      if (named) this.#settle(named);
    }
    return this.requireInteger(this.#compute(expression, scope, members), expression);
  }

  requireInteger(value: Value, { token }: Pick<Expression, 'token'>): bigint | Unknown {
    if (typeof value !== 'string') return value;
    this.#findings.diagnostics.error(
      token,
      `${quote(token.text)} is text`,
      'a number is needed here',
    );
    return { missing: token.text, hasError: true };
  }

  #declare(named: Named): Named | undefined {
    this.#bySyntax.set(named.syntax, named);
    const earlier = this.#names.declare(named.scope, named.syntax.name.text, named);
    if (earlier) (earlier.rivals ??= []).push(named);
    return earlier;
  }

  #find({ name }: NameUse, scope: string, members?: Members, asking?: Named): Named | undefined {
    const sibling = members?.get(name);
    return sibling && sibling !== asking ? sibling : this.#names.find(name, scope);
  }

  /** Works out a value after all it depends on, with a stack of its own since chains can be long. */
  #settle(target: Named): Value {
    const stack = [target];
    for (let top = stack[0]; top; top = stack.at(-1)) {
      if (top.value === undefined && !top.started) {
        top.started = true;
        for (const needed of this.#dependencies(top)) if (!needed.started) stack.push(needed);
        continue;
      }
      top.value ??= this.#computeNamed(top);
      stack.pop();
    }
    return target.value!;
  }

  #dependencies(named: Named): Named[] {
    const { source, scope, siblings, follows } = named;
    if (typeof source !== 'object') return follows ? [follows] : [];
    return namesIn(source).flatMap((use) => this.#find(use, scope, siblings, named) ?? []);
  }

  #computeNamed(named: Named): Value {
    const { source, follows } = named;
    if (typeof source === 'string') return source;
    if (source) return this.#compute(source, named.scope, named.siblings, named);
    if (!follows) return 0n;
    const before = follows.value ?? this.#circular(named.syntax.name);
    return typeof before === 'bigint' ? before + 1n : before;
  }

  #compute(expression: Expression, scope: string, members?: Members, asking?: Named): Value {
    const integers = new Map<NameUse, bigint>();
    let unknown: Unknown | undefined;
    for (const use of namesIn(expression)) {
      const named = this.#find(use, scope, members, asking);
      if (named) this.#findings.refer(use, named.syntax);
      const isContested = named?.rivals && !members?.has(use.name) && !use.name.includes('::');
      if (isContested && !this.#contested.has(named)) this.#contested.set(named, use);
      const value = named
        ? (named.value ?? this.#circular(use.token))
        : this.#findings.missing(use, 'constant', () => members?.keys() ?? this.#names.names());
      if (soleName(expression)) return value;
      const integer = this.requireInteger(value, use);
      if (typeof integer === 'bigint') integers.set(use, integer);
      else unknown ??= integer;
    }
    const result = unknown ?? evaluate(expression, (use) => integers.get(use)!);
    if (result !== undefined) return result;
    const hint = 'check for a division by zero or a huge shift';
    this.#findings.diagnostics.error(expression.token, 'this expression has no value', hint);
    return { missing: asking?.syntax.name.text ?? expression.token.text, hasError: true };
  }

  #circular(token: NameUse['token']): Unknown {
    const message = `${quote(token.text)} is defined in terms of itself`;
    this.#findings.diagnostics.error(token, message, 'give it a number');
    return { missing: token.text, hasError: true };
  }
}
