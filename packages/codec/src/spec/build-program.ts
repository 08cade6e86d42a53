import type { Procedure, Program, XdrType } from '../schema/types.ts';
import type { TypeBuilder } from './build-types.ts';
import type { Constants } from './constants.ts';
import { documentation } from './findings.ts';
import type { Definition, NumberedSyntax, ProcedureSyntax } from './syntax.ts';

export function buildProgram(
  definition: Extract<Definition, { kind: 'program' }>,
  types: TypeBuilder,
  constants: Constants,
): Program {
  const { scope } = definition;

  const numbered = (syntax: NumberedSyntax): Omit<Program, 'versions'> => {
    const value = constants.requireInteger(constants.valueOf(syntax), syntax.value);
    const number = typeof value === 'bigint' ? Number(BigInt.asUintN(32, value)) : undefined;
    return { name: syntax.name.text, number, ...documentation(syntax) };
  };

  const argumentOf = ({ name, parameters }: ProcedureSyntax): XdrType => {
    const path = `${name.text}.arguments`;
    const fields = parameters.map((parameter, i) => ({
      name: parameter.name?.text ?? `arg${i + 1}`,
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
