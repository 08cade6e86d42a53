import type { Constant, Flag, SchemaContents } from '../schema/schema.ts';
import type { XdrType } from '../schema/types.ts';
import { buildProgram } from './build-program.ts';
import { TypeBuilder, type TypeDefinition } from './build-types.ts';
import { Constants } from './constants.ts';
import { isFallback } from './fallbacks.ts';
import { documentation, type Findings } from './findings.ts';
import { refuseImpossibleTypes } from './impossible-types.ts';
import { NameTable } from './names.ts';
import type { Definition } from './syntax.ts';

/** Equal for two definitions that differ only in spacing and comments. */
const textOf = ({ tokens }: Definition): string => tokens.map(({ text }) => text).join(' ');

function backwardsHint(
  definition: TypeDefinition,
  types: NameTable<TypeDefinition>,
): string | undefined {
  if (definition.type.kind !== 'reference') return undefined;
  const { name } = definition.type.use;
  if (types.find(name, definition.scope)) return undefined;
  return `the new name comes last: "typedef ${definition.name.text} ${name}"`;
}

/** `LedgerEntry.data` as code generators name it: `LedgerEntryData`. */
const joinedName = (path: string): string =>
  path.replace(/\.(.)/g, (_, first: string) => first.toUpperCase());

/** Gives every name its meaning, now that all files are read. */
export function resolve(
  definitions: readonly Definition[],
  flags: Flag[],
  findings: Findings,
): { contents: SchemaContents; byName: Map<string, XdrType> } {
  const typeNames = new NameTable<TypeDefinition>();
  const constants = new Constants(findings);
  const programTexts = new Set<string>();
  const own: Definition[] = [];
  // Constants go first, so that one wins over a member of the same name in any order of files.
  for (const definition of definitions)
    if (definition.kind === 'const') constants.declareAll(definition);
  for (const definition of definitions) {
    if (definition.kind === 'typedef' || definition.kind === 'body') {
      const first = typeNames.declare(definition.scope, definition.name.text, definition);
      if (first && !first.broken && !definition.broken && textOf(first) !== textOf(definition)) {
        findings.duplicate(definition, first, backwardsHint(definition, typeNames));
      }
      if (first) continue;
    } else if (definition.kind === 'program') {
      // Only a copy is dropped: two files may each give some versions of one program.
      const text = `${definition.scope} ${textOf(definition)}`;
      if (programTexts.has(text)) continue;
      programTexts.add(text);
    }
    if (definition.kind !== 'const') constants.declareAll(definition);
    if (!isFallback(definition)) own.push(definition);
  }

  const builder = new TypeBuilder(typeNames, constants, findings);
  const ownTypes = own.filter(
    (definition) => definition.kind === 'typedef' || definition.kind === 'body',
  );
  const types = ownTypes.map((definition) => builder.named(definition));
  const programs = own
    .filter((definition) => definition.kind === 'program')
    .map((definition) => buildProgram(definition, builder, constants, findings.diagnostics));
  builder.finish();
  refuseImpossibleTypes(types, findings.diagnostics);

  const values = new Map<string, Constant>();
  for (const definition of own.filter(({ kind }) => kind === 'const')) {
    const name = definition.name.text;
    const value = constants.valueOf(definition);
    if (typeof value === 'object' || values.has(definition.scope + name)) continue;
    values.set(definition.scope + name, { name, value, ...documentation(definition) });
  }
  constants.reportConflicts();

  const byName = new Map<string, XdrType>();
  for (const definition of ownTypes) {
    const { scope, name } = definition;
    const type = builder.named(definition);
    byName.set(scope + name.text, type);
    if (typeNames.find(name.text, '') === definition) byName.set(name.text, type);
    else Object.assign(type, { name: scope + name.text });
  }
  const nestedTypes = builder.nested.filter((type) => {
    const isNew = !byName.has(type.path!);
    if (isNew) byName.set(type.path!, type);
    return isNew;
  });
  for (const type of nestedTypes) {
    const joined = joinedName(type.path!);
    if (!byName.has(joined)) byName.set(joined, type);
  }
  const undefinedNames = [...findings.undefinedNames.values()];
  return {
    contents: {
      types,
      nestedTypes,
      constants: [...values.values()],
      programs,
      undefinedNames,
      flags,
    },
    byName,
  };
}
