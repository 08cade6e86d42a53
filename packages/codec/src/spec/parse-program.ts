import { parseExpression, type Expression } from './expression.ts';
import { parseExtent, parseTypeSpecifier } from './parse-types.ts';
import type { DefinitionBody, ProcedureSyntax, VersionSyntax } from './syntax.ts';
import type { TokenStream } from './token-stream.ts';

type Parameter = ProcedureSyntax['parameters'][number];

function parseNumbering(stream: TokenStream): Expression {
  stream.expect('=', 'give its number, as in "= 1;"');
  const value = parseExpression(stream);
  stream.expectClosing(';');
  return value;
}

/** An argument or, without a name, a result. */
function parseParameter(stream: TokenStream, mayHaveName: boolean): Parameter {
  const isBytes = stream.at('string') || stream.at('opaque');
  const bytes = isBytes ? (stream.next().text as 'string' | 'opaque') : undefined;
  const element = bytes ?? parseTypeSpecifier(stream, 0);
  const optional = !bytes && stream.accept('*');
  const name = mayHaveName && stream.atName() ? stream.next() : undefined;
  const extent = optional ? undefined : parseExtent(stream);
  if (typeof element === 'string') {
    return { name, type: { kind: 'bytes', bytes: element, extent: extent ?? { fixed: false } } };
  }
  if (optional) return { name, type: { kind: 'optional', element } };
  return { name, type: extent ? { kind: 'array', element, extent } : element };
}

function parseProcedure(stream: TokenStream): ProcedureSyntax {
  const start = stream.position;
  const result = parseParameter(stream, false).type;
  const name = stream.expectName('the name of a procedure');
  const parameters: Parameter[] = [];
  stream.expect('(');
  if (!stream.at(')')) {
    do parameters.push(parseParameter(stream, true));
    while (stream.accept(','));
  }
  stream.expect(')');
  const value = parseNumbering(stream);
  return { name, parameters, result, value, comment: stream.commentSince(start) };
}

function parseVersion(stream: TokenStream): VersionSyntax {
  const start = stream.position;
  stream.expect('version', 'procedures go inside "version NAME { ... } = 1;"');
  const name = stream.expectName('the name of a version');
  const procedures: ProcedureSyntax[] = [];
  stream.block(';', () => procedures.push(parseProcedure(stream)));
  const value = parseNumbering(stream);
  return { name, procedures, value, comment: stream.commentSince(start) };
}

/** What follows `program NAME`. */
export function parseProgram(stream: TokenStream): DefinitionBody {
  const versions: VersionSyntax[] = [];
  stream.block(';', () => versions.push(parseVersion(stream)));
  return { kind: 'program', versions, value: parseNumbering(stream) };
}
