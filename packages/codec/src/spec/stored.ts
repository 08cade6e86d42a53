// A compiled spec as JSON, which is read many times faster than the spec is compiled.
import type { Schema, SchemaContents } from '../schema/schema.ts';
import { reachableTypes } from '../schema/shape.ts';
import type { XdrType } from '../schema/types.ts';
import { compileSource, schemaOf, type SpecFile } from './compile.ts';

/** Wherever a type stands, but for in `table`, the text has its index in `table`. */
interface Stored {
  readonly table: XdrType[];
  readonly contents: SchemaContents;
  readonly byName: [string, XdrType][];
}

/** Only the same build of the codec can read the text again. */
export function storeSpec(files: readonly SpecFile[]): string {
  const { contents, byName } = compileSource({ files });
  const procedures = contents.programs.flatMap(({ versions }) =>
    versions.flatMap((v) => v.procedures),
  );
  const used = procedures.flatMap(({ argument, result }) => [argument, result]);
  const table = reachableTypes([...byName.values(), ...contents.types, ...used]);
  const indexes = new Map<unknown, number>(table.map((type, i) => [type, i]));
  const stored: Stored = { table, contents, byName: [...byName] };
  return JSON.stringify(stored, function (this: unknown, _, value: unknown) {
    if (typeof value === 'bigint') return [String(value)];
    return this === table ? value : (indexes.get(value) ?? value);
  });
}

/** The schema of `files`, given what `storeSpec` made of them. */
export function restoreSpec(files: readonly SpecFile[], text: string): Schema {
  const { table, contents, byName } = JSON.parse(text) as Stored;
  const typeAt = (index: unknown): XdrType => table[index as number]!;
  const link = <Key extends string>(holder: Record<Key, XdrType> | undefined, key: Key): void => {
    if (holder) holder[key] = typeAt(holder[key]);
  };
  for (const type of table) {
    if (type.kind === 'alias') link(type, 'target');
    else if ('element' in type) link(type, 'element');
    else if (type.kind === 'struct') for (const field of type.fields) link(field, 'type');
    else if (type.kind === 'union') {
      link(type.discriminant, 'type');
      for (const { field } of type.arms) link(field, 'type');
      link(type.defaultArm?.field, 'type');
    }
  }
  for (const { procedures } of contents.programs.flatMap(({ versions }) => versions)) {
    for (const procedure of procedures) {
      link(procedure, 'argument');
      link(procedure, 'result');
    }
  }
  const restored: SchemaContents = {
    ...contents,
    types: contents.types.map(typeAt),
    nestedTypes: contents.nestedTypes.map(typeAt),
    constants: contents.constants.map((constant) =>
      typeof constant.value === 'string'
        ? constant
        : { ...constant, value: BigInt(String(constant.value)) },
    ),
  };
  const names = new Map(byName.map((entry) => [entry[0], typeAt(entry[1])]));
  return schemaOf({ contents: restored, byName: names }, { files });
}
