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

/** Why something has no value or layout: a name is not defined, or an error has been reported. */
export interface Unknown {
  readonly missing: string;
  readonly hasError?: boolean;
}

// Names from other languages, for which the nearest spelling would be the wrong type.
const FOREIGN_TYPES: readonly (readonly [RegExp, string])[] = [
  [/^_*u_?(?:int)?(?:8|16|32)$/i, 'unsigned int'],
  [/^_*u_?(?:(?:int)?64|hyper|longlong|quad)$/i, 'unsigned hyper'],
  [/^_*(?:int|i|s)(?:8|16|32)$/i, 'int'],
  [/^_*(?:int|i|s)64$/i, 'hyper'],
  [/^boolean$/, 'bool'],
  [/^byte$/, 'opaque'],
];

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
  missing(use: NameUse, kind: UndefinedName['kind'], known: () => Iterable<string>): Unknown {
    const { name, token } = use;
    if (this.diagnostics.skippedNames.has(token.text)) return { missing: name, hasError: true };
    if (!this.undefinedNames.has(name)) {
      this.undefinedNames.set(name, { name, kind, place: placeOf(token) });
      const meant = kind === 'type' && FOREIGN_TYPES.find(([form]) => form.test(name))?.[1];
      const hint = meant
        ? `did you mean "${meant}"?`
        : (this.diagnostics.suggest(name, known) ??
          'load the file that defines it, or supply it as a define');
      this.diagnostics.warn(token, `the ${kind} ${quote(name)} is not defined`, hint);
    }
    return { missing: name };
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
