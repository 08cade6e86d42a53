import { typeName } from '../schema/labels.ts';
import { shapeOf } from '../schema/shape.ts';
import {
  UNBOUNDED,
  type EnumMember,
  type Extent,
  type Field,
  type OptionalType,
  type UndefinedType,
  type XdrType,
} from '../schema/types.ts';
import { fitsWord, resolveArms, type UnionDraft } from './build-union.ts';
import type { Constants, Members } from './constants.ts';
import { placeOf, quote } from './diagnostics.ts';
import { soleName, type NameUse } from './expression.ts';
import { documentation, type Findings, type Unknown } from './findings.ts';
import { flattenLinkedLists } from './linked-lists.ts';
import type { NameTable } from './names.ts';
import type {
  BodySyntax,
  Definition,
  ExtentSyntax,
  FieldSyntax,
  MemberSyntax,
  TypeSyntax,
} from './syntax.ts';
import { KEYWORDS } from './token.ts';

export type TypeDefinition = Extract<Definition, { kind: 'typedef' | 'body' }>;

// Listing every path of a deep tree of long names would take quadratic room.
const LONGEST_PATH = 1000;

const unknownType = (unknown: Unknown): UndefinedType => ({ kind: 'undefined', ...unknown });

/** Others already point at the type, so it is changed in place. */
export function markBroken(type: XdrType, missing = typeName(type)): void {
  Object.assign(type, unknownType({ missing, hasError: true }));
}

/**
 * Turns syntax into types. A named type is handed out as an empty object and filled in later,
 * so references may point forwards or in circles without any recursion here.
 */
export class TypeBuilder {
  readonly nested: XdrType[] = [];
  readonly #named = new Map<TypeDefinition, XdrType>();
  readonly #unions: [XdrType, UnionDraft][] = [];
  readonly #optionals: OptionalType[] = [];
  readonly #enumMembers = new Map<XdrType, Members>();
  readonly #definitions: NameTable<TypeDefinition>;
  readonly #constants: Constants;
  readonly #findings: Findings;

  constructor(definitions: NameTable<TypeDefinition>, constants: Constants, findings: Findings) {
    this.#definitions = definitions;
    this.#constants = constants;
    this.#findings = findings;
  }

  /** Usable once `finish` has run. */
  named(definition: TypeDefinition): XdrType {
    let type = this.#named.get(definition);
    if (!type) {
      type = { kind: 'void', name: definition.name.text, ...documentation(definition) };
      this.#named.set(definition, type);
    }
    return type;
  }

  finish(): void {
    for (const [definition, type] of this.#named) {
      const { name, scope } = definition;
      if (definition.kind === 'body') this.#fillBody(type, definition.type, scope, name.text);
      else
        Object.assign(type, {
          kind: 'alias',
          target: this.build(definition.type, scope, name.text),
        });
      if (definition.broken) markBroken(type);
    }
    this.#breakTypedefCircles();
    for (const [union, draft] of this.#unions) {
      const selector = shapeOf(draft.discriminant.type);
      const members = this.#enumMembers.get(selector);
      const arms = resolveArms(draft, members, this.#constants, this.#findings.diagnostics);
      if (!arms) markBroken(union);
      else if (selector.kind !== 'undefined') Object.assign(union, arms);
      else
        Object.assign(
          union,
          unknownType({ missing: selector.missing, hasError: selector.hasError }),
        );
    }
    flattenLinkedLists(this.#optionals);
  }

  build(syntax: TypeSyntax, scope: string, path: string): XdrType {
    switch (syntax.kind) {
      case 'primitive':
        return { kind: syntax.primitive, ...(syntax.cName && { cName: syntax.cName }) };
      case 'reference':
        return this.#reference(syntax.use, scope);
      case 'optional': {
        const optional: OptionalType = {
          kind: 'optional',
          element: this.build(syntax.element, scope, path),
        };
        this.#optionals.push(optional);
        return optional;
      }
      case 'bytes': {
        const extent = this.#extent(syntax.extent, scope);
        return 'missing' in extent ? unknownType(extent) : { kind: syntax.bytes, ...extent };
      }
      case 'array': {
        const element = this.build(syntax.element, scope, path);
        const extent = this.#extent(syntax.extent, scope);
        return 'missing' in extent ? unknownType(extent) : { kind: 'array', element, ...extent };
      }
      default: {
        const type: XdrType = { kind: 'void', path, place: placeOf(syntax.token) };
        if (path.length <= LONGEST_PATH) this.nested.push(type);
        this.#fillBody(type, syntax, scope, path);
        return type;
      }
    }
  }

  #reference(use: NameUse, scope: string): XdrType {
    const definition = this.#definitions.find(use.name, scope);
    if (!definition) {
      const known = (): string[] => [...this.#definitions.names(), ...KEYWORDS];
      return unknownType(this.#findings.missing(use, 'type', known));
    }
    this.#findings.refer(use, definition);
    return this.named(definition);
  }

  #extent({ fixed, length }: ExtentSyntax, scope: string): Extent | Unknown {
    if (!length) return { fixed, length: UNBOUNDED };
    const lengthName = soleName(length)?.name;
    const value = this.#constants.integer(length, scope);
    // An unknown bound does not change the layout; an unknown fixed length does.
    if (typeof value !== 'bigint') return fixed ? value : { fixed, length: UNBOUNDED, lengthName };
    // C reads the bound `~0` or `-1` as the largest unsigned number.
    if (!fixed && (value === -1n || value > UNBOUNDED))
      return { fixed, length: UNBOUNDED, lengthName };
    if (value >= 0 && value <= UNBOUNDED) return { fixed, length: Number(value), lengthName };
    this.#findings.diagnostics.error(
      length.token,
      `${value} cannot be a size`,
      `use 0 to ${UNBOUNDED}`,
    );
    return { missing: length.token.text, hasError: true };
  }

  #field(syntax: FieldSyntax, scope: string, owner: string, name = syntax.name.text): Field {
    return {
      name,
      type: this.build(syntax.type, scope, `${owner}.${name}`),
      ...documentation(syntax),
    };
  }

  #fillBody(type: XdrType, syntax: BodySyntax, scope: string, path: string): void {
    if (syntax.kind === 'enum') {
      this.#enumMembers.set(type, this.#constants.declareEnum(syntax.members, scope, path));
      Object.assign(type, {
        kind: 'enum',
        members: syntax.members.flatMap((member) => this.#member(member)),
      });
    } else if (syntax.kind === 'struct') {
      Object.assign(type, {
        kind: 'struct',
        fields: syntax.fields.map((field) => this.#field(field, scope, path)),
      });
      if (!this.#namesAreDistinct(syntax.fields)) markBroken(type);
    } else {
      const discriminant = this.#field(syntax.discriminant, scope, path);
      const keyOf = ({ name }: FieldSyntax): string =>
        name.text + (name.text === discriminant.name ? '_' : '');
      const arms = syntax.arms.map((arm) => ({
        syntax: arm,
        field: arm.field && this.#field(arm.field, scope, path, keyOf(arm.field)),
      }));
      Object.assign(type, { kind: 'union', discriminant, arms: [] });
      this.#unions.push([
        type,
        { discriminant, discriminantName: syntax.discriminant.name, arms, scope },
      ]);
    }
  }

  #member(syntax: MemberSyntax): EnumMember[] {
    const token = syntax.value?.token ?? syntax.name;
    const value = this.#constants.requireInteger(this.#constants.valueOf(syntax), { token });
    if (typeof value !== 'bigint') return [];
    if (fitsWord(value))
      return [{ name: syntax.name.text, value: Number(value) | 0, ...documentation(syntax) }];
    this.#findings.diagnostics.error(
      token,
      `${value} does not fit in an enum`,
      'an enum is 32 bits',
    );
    return [];
  }

  #namesAreDistinct(fields: readonly FieldSyntax[]): boolean {
    const seen = new Map<string, FieldSyntax>();
    for (const field of fields) {
      const first = seen.get(field.name.text);
      if (first) this.#findings.duplicate(field, first);
      else seen.set(field.name.text, field);
    }
    return seen.size === fields.length;
  }

  #breakTypedefCircles(): void {
    const reachedFrom = new Map<XdrType, XdrType>();
    for (const start of this.#named.values()) {
      let current = start;
      for (; current.kind === 'alias' && !reachedFrom.has(current); current = current.target) {
        reachedFrom.set(current, start);
      }
      if (reachedFrom.get(current) !== start) continue;
      if (current.place) {
        const message = `${quote(current.name!)} is defined in terms of itself`;
        this.#findings.diagnostics.error(
          current.place,
          message,
          'make one typedef of the circle a real type',
        );
      }
      markBroken(current);
    }
  }
}
