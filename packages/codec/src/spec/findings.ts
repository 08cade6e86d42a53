import type { UndefinedName } from '../schema/schema.ts';
import type { Documented, Place } from '../schema/types.ts';
import { Diagnostics, placeOf, quote } from './diagnostics.ts';
import type { NameUse } from './expression.ts';
import type { NamedSyntax } from './syntax.ts';

/** One use of a name, and where that name is defined. */
export interface Reference {
  readonly use: Place;
  readonly definition: Place;
}

/** Definitions from the C library and from `defines` are in no file. */
export function documentation({ name, comment }: NamedSyntax): Documented {
  return name.file ? { place: placeOf(name), ...(comment && { comment }) } : {};
}

/** What resolving names finds out, beside the types. */
export class Findings {
  readonly diagnostics = new Diagnostics();
  readonly references: Reference[] = [];
  readonly undefinedNames = new Map<string, UndefinedName>();

  refer({ token }: NameUse, { name }: NamedSyntax): void {
    if (token.file && name.file) this.references.push({ use: token, definition: name });
  }

  /** Only a warning: the name may live in a C header, and no value may ever reach it. */
  missing(use: NameUse, kind: UndefinedName['kind'], known: () => Iterable<string>): void {
    const { name, token } = use;
    if (this.undefinedNames.has(name)) return;
    this.undefinedNames.set(name, { name, kind, place: placeOf(token) });
    const hint =
      this.diagnostics.suggest(name, known) ??
      'load the file that defines it, or supply it as a define';
    this.diagnostics.warn(token, `the ${kind} ${quote(name)} is not defined`, hint);
  }

  duplicate(again: NamedSyntax, first: NamedSyntax, hint = 'rename or delete one of them'): void {
    const where = `${first.name.file}:${first.name.line}`;
    this.diagnostics.error(
      again.name,
      `${quote(again.name.text)} is already defined at ${where}`,
      hint,
    );
  }
}
