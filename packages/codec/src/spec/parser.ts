import { quote } from './diagnostics.ts';
import { parseExpression } from './expression.ts';
import { skipForeignStatement } from './parse-foreign.ts';
import { parseProgram } from './parse-program.ts';
import { isBodyKeyword, parseBody, parseDeclaration } from './parse-types.ts';
import type { Definition, DefinitionBody, TypeSyntax } from './syntax.ts';
import type { TokenStream } from './token-stream.ts';
import { KEYWORDS, type Token } from './token.ts';

const OPENERS = ['const', 'typedef', 'struct', 'union', 'enum', 'program', 'namespace'];
const DEEPEST_NAMESPACE = 8;
const MOST_WORDS_IN_A_TYPE = 4;

/** Stands in for a type that could not be read, so that its uses add no errors of their own. */
const UNREADABLE: DefinitionBody = {
  kind: 'typedef',
  type: { kind: 'primitive', primitive: 'void' },
};

type Parsed = { name: Token; body: DefinitionBody }[];

function parseConst(stream: TokenStream): Parsed {
  if (stream.peek().kind === 'name' && stream.atName(1) && stream.at('=', 2))
    stream.diagnostics.error(
      stream.next(),
      'a constant has no type',
      `delete ${quote(stream.previous.text)}`,
    );
  const name = stream.expectName('the name of a constant');
  stream.expect('=', `write "const ${name.text} = 1;"`);
  const isText = stream.peek().kind === 'string';
  const value = isText ? stream.next().text.slice(1, -1) : parseExpression(stream);
  stream.expectClosing(';');
  return [{ name, body: { kind: 'const', value } }];
}

function refuseBackwardsTypedef(stream: TokenStream): void {
  const name = stream.peek();
  const isCInteger = ['long', 'short', 'signed'].includes(name.text);
  if (!stream.atName() || isCInteger || !KEYWORDS.has(stream.peek(1).text)) return;
  const words: string[] = [];
  while (words.length < MOST_WORDS_IN_A_TYPE && stream.peek(words.length + 1).kind === 'name')
    words.push(stream.peek(words.length + 1).text);
  const meant = stream.diagnostics.suggest(name.text, () => KEYWORDS);
  if (meant && words.length > 1) stream.fail(name, `unknown word ${quote(name.text)}`, meant);
  const hint = `the new name comes last: ${quote(`typedef ${words.join(' ')} ${name.text}`)}`;
  stream.fail(name, 'this typedef is written backwards', hint);
}

/** C's `typedef struct p p;` says nothing in XDR. */
const namesItself = ({ name, body }: Parsed[number]): boolean =>
  body.kind === 'typedef' && body.type.kind === 'reference' && body.type.use.name === name.text;

function parseTypedef(stream: TokenStream): Parsed {
  refuseBackwardsTypedef(stream);
  const parsed: Parsed = [];
  if (isBodyKeyword(stream.peek().text) && stream.atDefinition()) {
    // C's `typedef struct tag { ... } name;` defines both names.
    const keyword = stream.next();
    const tag = stream.next();
    parsed.push({ name: tag, body: { kind: 'body', type: parseBody(stream, keyword, 0) } });
    const element: TypeSyntax = { kind: 'reference', use: { name: tag.text, token: tag } };
    const type: TypeSyntax = stream.accept('*') ? { kind: 'optional', element } : element;
    parsed.push({ name: stream.expectName('a name'), body: { kind: 'typedef', type } });
  } else {
    const { name, type } =
      parseDeclaration(stream, 0) ??
      stream.fail(stream.previous, 'a typedef cannot be void', 'use "opaque name[0]" for no bytes');
    parsed.push({ name, body: { kind: 'typedef', type } });
  }
  stream.expectClosing(';');
  return parsed.filter((definition) => !namesItself(definition));
}

function parseNamedBody(stream: TokenStream, keyword: Token): Parsed {
  const optional = stream.accept('*');
  const name = stream.expectName(`the name of the ${keyword.text}`);
  if (stream.accept(';')) return [];
  const type = parseBody(stream, keyword, 0);
  if (stream.atName() && !stream.atLineStart && stream.at(';', 1)) {
    // RFC 5531 ends its reply_body so.
    const message = `${quote(stream.peek().text)} would be a variable in C, and is skipped`;
    stream.diagnostics.warn(stream.next(), message, 'delete it, or begin with "typedef"');
  }
  stream.expectClosing(';');
  if (!optional) return [{ name, body: { kind: 'body', type } }];
  return [{ name, body: { kind: 'typedef', type: { kind: 'optional', element: type } } }];
}

function parseDefinition(stream: TokenStream): Parsed {
  const first = stream.next();
  if (first.text === 'const') return parseConst(stream);
  if (first.text === 'typedef') return parseTypedef(stream);
  if (isBodyKeyword(first.text)) return parseNamedBody(stream, first);
  if (first.text === 'program') {
    return [{ name: stream.expectName('the name of a program'), body: parseProgram(stream) }];
  }
  if (stream.isLenient && first.kind === 'name' && stream.at('{')) {
    stream.diagnostics.slip(first, 'this definition has no keyword', 'it is read as a struct');
    const type = parseBody(stream, { ...first, text: 'struct' }, 0);
    return [{ name: first, body: { kind: 'body', type } }];
  }
  if (first.kind === 'stray') return stream.abandon();
  if (first.text === 'namespace' && stream.atName() && stream.at('{', 1)) {
    const message = `namespaces go past the limit of ${DEEPEST_NAMESPACE} levels`;
    return stream.fail(first, message, 'move the inner ones out');
  }
  const isDeclaration = KEYWORDS.has(first.text) && stream.atName();
  const hint =
    (first.text === '}' ? 'delete it, or add the "{" that it closes' : undefined) ??
    (isDeclaration ? 'put it in a struct, or write "typedef" before it' : undefined) ??
    stream.diagnostics.suggest(first.text, () => OPENERS) ??
    'a definition begins with const, typedef, struct, union, enum or program';
  return stream.fail(first, `expected a definition, found ${quote(first.text)}`, hint);
}

/** What follows a `;` belongs to the failed definition as long as it is indented further. */
function skipToDefinition(stream: TokenStream, first: Token, inNamespace: boolean): void {
  while (!stream.done && !stream.atDefinition()) {
    if (stream.at('}') && inNamespace && !stream.at(';', 1)) return;
    if (!stream.accept('}')) stream.skipPast(';');
    const startsAnew = stream.atLineStart && stream.peek().column <= first.column;
    if (stream.previous.text === ';' && startsAnew && !stream.at('}')) return;
  }
}

export function parseFile(stream: TokenStream): Definition[] {
  const definitions: Definition[] = [];
  const namespaces: Token[] = [];
  while (!stream.done) {
    if (stream.accept(';') || skipForeignStatement(stream)) continue;
    if (namespaces.length > 0 && stream.accept('}')) {
      namespaces.pop();
      continue;
    }
    if (stream.at('namespace') && stream.atDefinition() && namespaces.length < DEEPEST_NAMESPACE) {
      namespaces.push(stream.peek(1));
      stream.position += 3;
      continue;
    }

    const { position: start, failures } = stream;
    const opensBody = ['{', 'switch', '('].includes(stream.peek(2).text);
    const definesType = isBodyKeyword(stream.peek().text) && stream.atName(1) && opensBody;
    const unreadable = definesType ? [{ name: stream.peek(1), body: UNREADABLE }] : [];
    const parsed = stream.attempt(
      () => parseDefinition(stream),
      () => skipToDefinition(stream, stream.tokens[start]!, namespaces.length > 0),
    );
    for (const { name, body } of parsed ?? unreadable) {
      definitions.push({
        name,
        comment: stream.commentSince(start),
        scope: namespaces.map(({ text }) => `${text}::`).join(''),
        tokens: stream.tokens.slice(start, stream.position),
        broken: stream.failures > failures,
        ...body,
      });
    }
  }
  for (const name of namespaces) {
    stream.diagnostics.error(name, `namespace ${name.text} is never closed`, 'add "}" at the end');
  }
  return definitions;
}
