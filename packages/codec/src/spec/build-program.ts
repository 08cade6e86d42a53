import type { Procedure, Program, XdrType } from '../schema/types.ts';
import { Identifiers } from '../text/identifiers.ts';
import type { TypeBuilder } from './build-types.ts';
import { fitsWord } from './build-union.ts';
import type { Constants } from './constants.ts';
import type { Diagnostics } from './diagnostics.ts';
import { documentation } from './findings.ts';
import type { Definition, NumberedSyntax, ProcedureSyntax } from './syntax.ts';

export function buildProgram(
  definition: Extract<Definition, { kind: 'program' }>,
  types: TypeBuilder,
  constants: Constants,
  diagnostics: Diagnostics,
): Program {
  const { scope } = definition;

  const numbered = (syntax: NumberedSyntax): Omit<Program, 'versions'> => {
    const value = constants.requireInteger(constants.valueOf(syntax), syntax.value);
    const number = typeof value === 'bigint' ? Number(BigInt.asUintN(32, value)) : undefined;
    if (typeof value === 'bigint' && !fitsWord(value)) {
      const message = `${value} does not fit in 32 bits, so it is read as ${number}`;
      diagnostics.warn(syntax.value.token, message, 'use a smaller number');
    }
    return { name: syntax.name.text, number, ...documentation(syntax) };
  };

  const argumentOf = ({ name, parameters }: ProcedureSyntax): XdrType => {
    const path = `${name.text}.arguments`;
    const names = parameters.map((parameter, i) => parameter.name?.text ?? `arg${i + 1}`);
    // Two fields of one name would share one key in a value.
    const keys = new Identifiers(undefined, names);
    const fields = parameters.map((parameter, i) => ({
      name: keys.claim(names[i]!),
      type: types.build(parameter.type, scope, path),
    }));
    return fields.length > 1
      ? { kind: 'struct', path, fields }
      : (fields[0]?.type ?? { kind: 'void' });
  };

  const procedure = (syntax: ProcedureSyntax): Procedure => ({
    ...numbered(syntax),
    argument: argumentOf(syntax),
    result: types.build(syntax.result, scope, `${syntax.name.text}.result`),
  });

  return {
    ...numbered(definition),
    versions: definition.versions.map((version) => ({
      ...numbered(version),
      procedures: version.procedures.map(procedure),
    })),
  };
}
