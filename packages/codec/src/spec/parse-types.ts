import type { PrimitiveKind } from '../schema/types.ts';
import { quote } from './diagnostics.ts';
import { parseExpression, parseNameUse, type Expression } from './expression.ts';
import type {
  ArmSyntax,
  BodySyntax,
  ExtentSyntax,
  FieldSyntax,
  MemberSyntax,
  TypeSyntax,
} from './syntax.ts';
import type { TokenStream } from './token-stream.ts';
import { KEYWORDS, LONGEST_NAME, type Token } from './token.ts';

const PLAIN_PRIMITIVES = new Set(['float', 'double', 'quadruple', 'bool', 'void']);
const C_WIDTHS = new Set(['long', 'short', 'char']);
const DEEPEST_ANONYMOUS_TYPE = 200;

const UNION_FORM = 'a union begins "union name switch (type name) {"';
const ONE_MODIFIER = 'a declaration takes one "*", "[]" or "<>"; give the inner type a typedef';
const HINTS_AFTER_A_FIELD = new Map([
  [',', 'each field is a declaration of its own, ended by ";"'],
  ['=', 'a field has no default value or number'],
  [':', 'XDR has no bit fields'],
  ['[', ONE_MODIFIER],
  ['<', ONE_MODIFIER],
]);

const primitive = (kind: PrimitiveKind): TypeSyntax => ({ kind: 'primitive', primitive: kind });

export const isBodyKeyword = (text: string): boolean => ['struct', 'union', 'enum'].includes(text);

/** The integers of XDR and C. A lone `long`, `short` or `char` is left to be looked up as a name. */
function parseInteger(stream: TokenStream): TypeSyntax | undefined {
  const hasSign = stream.at('unsigned') || (stream.at('signed') && stream.peek(1).kind === 'name');
  const unsigned = hasSign && stream.next().text === 'unsigned';
  const isLongLong = stream.at('long') && stream.at('long', 1);
  if (isLongLong || stream.at('hyper')) {
    stream.position += isLongLong ? 2 : 1;
    if (stream.atName(1)) stream.accept('int');
    return primitive(unsigned ? 'uhyper' : 'hyper');
  }
  const hasWidth = C_WIDTHS.has(stream.peek().text) && (hasSign || stream.at('int', 1));
  const cName = hasWidth ? stream.next().text : undefined;
  if (!stream.accept('int') && !hasSign) return undefined;
  return { kind: 'primitive', primitive: unsigned ? 'uint' : 'int', cName };
}

export function parseTypeSpecifier(stream: TokenStream, depth: number): TypeSyntax {
  const integer = parseInteger(stream);
  if (integer) return integer;
  const { text } = stream.peek();
  if (PLAIN_PRIMITIVES.has(text)) return primitive(stream.next().text as PrimitiveKind);
  if (isBodyKeyword(text)) {
    const keyword = stream.next();
    const hasBody = (ahead: number): boolean => stream.at('{', ahead) || stream.at('switch', ahead);
    if (stream.atName() && hasBody(1)) {
      const tag = stream.next();
      const hint = `delete ${quote(tag.text)}, or define it outside`;
      stream.diagnostics.error(tag, `a ${text} inside another type has no name of its own`, hint);
    }
    if (hasBody(0)) return parseBody(stream, keyword, depth + 1);
  } else if (!stream.atName() && !stream.at('::')) {
    const hint = stream.atDefinition()
      ? 'move this definition outside the braces'
      : 'a declaration is a type and then a name, as in "int count"';
    stream.failExpecting('a type', hint);
  }
  return { kind: 'reference', use: parseNameUse(stream, 'the name of a type') };
}

export function parseExtent(stream: TokenStream): ExtentSyntax | undefined {
  if (stream.accept('[')) {
    if (stream.at(']'))
      stream.fail(stream.peek(), '[] needs a length', 'write <> if the length varies');
    const length = parseExpression(stream);
    stream.expect(']');
    return { fixed: true, length };
  }
  if (!stream.accept('<')) return undefined;
  const length = stream.at('>') ? undefined : parseExpression(stream, true);
  stream.expect('>');
  return { fixed: false, length };
}

/** A name being declared. Standards documents write some with hyphens, or a digit first. */
function parseDeclaredName(stream: TokenStream, what: string): Token {
  if (stream.isLenient && /^\d+[a-z_]\w*$/i.test(stream.peek().text)) {
    const token = stream.next();
    const text = `_${token.text}`;
    stream.diagnostics.slip(token, 'a name cannot begin with a digit', `write ${quote(text)}`);
    return { ...token, kind: 'name', text };
  }
  const first = stream.expectName(what);
  let text = first.text;
  while (
    stream.at('-') &&
    stream.peek().column === stream.previous.endColumn &&
    /^\w/.test(stream.peek(1).text) &&
    text.length < LONGEST_NAME
  ) {
    stream.next();
    text += `_${stream.next().text}`;
  }
  if (text === first.text) return first;
  const name = { ...first, text, endColumn: first.column + text.length };
  stream.diagnostics.slip(name, 'a name cannot hold "-"', `write ${quote(text)}`);
  return name;
}

function refuseEarlySize(stream: TokenStream): void {
  if (!stream.at('<') && !stream.at('[')) return;
  stream.failExpecting(
    'a name',
    `the size comes after the name, as in "${stream.previous.text} name<>"`,
  );
}

/** A word that stands where only a keyword can, and is nearly one. */
function refuseMisspelt(stream: TokenStream, word: Token): void {
  const hint = stream.diagnostics.suggest(word.text, () => KEYWORDS);
  if (hint) stream.fail(word, `unknown word ${quote(word.text)}`, hint);
}

function parseBytesDeclaration(stream: TokenStream): FieldSyntax {
  const bytes = stream.next().text as 'opaque' | 'string';
  if (stream.at('*')) {
    const hint = `write "${bytes} name<>"; to make it optional, give it a typedef first`;
    stream.failExpecting('a name', hint);
  }
  refuseEarlySize(stream);
  const name = parseDeclaredName(stream, 'a name');
  let extent = parseExtent(stream);
  if (bytes === 'opaque' && !extent) {
    stream.fail(
      name,
      'opaque needs a size',
      `write ${name.text}[N] for exactly N bytes, or ${name.text}<>`,
    );
  } else if (bytes === 'string' && extent?.fixed) {
    stream.fail(
      name,
      'a string has no fixed length',
      `write "string ${name.text}<N>" or "opaque ${name.text}[N]"`,
    );
  } else if (!extent) {
    stream.diagnostics.slip(name, 'a string needs <> after its name', `write ${name.text}<>`);
  }
  extent ??= { fixed: false };
  return { name, type: { kind: 'bytes', bytes, extent } };
}

/** `type name`, with its `*`, `[n]` or `<n>`; undefined for `void`. */
export function parseDeclaration(stream: TokenStream, depth: number): FieldSyntax | undefined {
  if (stream.accept('void')) return undefined;
  if (stream.at('opaque') || stream.at('string')) return parseBytesDeclaration(stream);
  const element = parseTypeSpecifier(stream, depth);
  const optional = stream.accept('*');
  if (stream.at(';') || stream.at(')')) {
    const last = stream.previous;
    if (!stream.isLenient || element.kind !== 'reference' || optional)
      stream.fail(last, 'this declaration has no name', `add one after ${quote(last.text)}`);
    stream.diagnostics.slip(last, 'this declaration has no name', 'it is named after its type');
    return { name: last, type: element };
  }
  const hasTwoMoreWords =
    stream.atName() && stream.atName(1) && stream.peek(1).line === stream.peek().line;
  if (
    element.kind === 'reference' &&
    (hasTwoMoreWords || stream.at('{') || KEYWORDS.has(stream.peek().text))
  )
    refuseMisspelt(stream, element.use.token);
  if (hasTwoMoreWords && stream.previous.text === 'unsigned') refuseMisspelt(stream, stream.peek());
  refuseEarlySize(stream);
  const name = parseDeclaredName(stream, 'a name');
  if (optional) return { name, type: { kind: 'optional', element } };
  const extent = parseExtent(stream);
  return { name, type: extent ? { kind: 'array', element, extent } : element };
}

function parseField(stream: TokenStream, depth: number): FieldSyntax | undefined {
  const start = stream.position;
  const field = parseDeclaration(stream, depth);
  if (stream.isLenient && stream.at(',') && stream.peek(1).line > stream.peek().line)
    stream.diagnostics.slip(stream.next(), 'a field ends with ";"', 'write ";" for ","');
  else
    stream.expectClosing(
      ';',
      field ? HINTS_AFTER_A_FIELD.get(stream.peek().text) : 'void has no name; write "void;"',
    );
  return field && { ...field, comment: stream.commentSince(start) };
}

function parseMembers(stream: TokenStream): MemberSyntax[] {
  const members: MemberSyntax[] = [];
  stream.block(',', () => {
    const start = stream.position;
    const name = parseDeclaredName(stream, 'the name of a member');
    const value = stream.accept('=') ? parseExpression(stream) : undefined;
    if (stream.at(';'))
      stream.diagnostics.slip(stream.next(), 'members are separated by ","', 'write "," for ";"');
    else if (stream.atName() && stream.atLineStart) stream.assume(',');
    else if (!stream.at('}') && !stream.atDefinition() && !stream.done)
      stream.expect(',', value ? undefined : 'write a member as "NAME = 1,"');
    members.push({ name, value, comment: stream.commentSince(start) });
  });
  return members;
}

function parseArm(stream: TokenStream, depth: number): ArmSyntax {
  const opening = stream.peek();
  const labels: Expression[] = [];
  let isDefault = false;
  if (!stream.at('case') && !stream.at('default')) {
    const hint =
      stream.diagnostics.suggest(opening.text, () => ['case', 'default']) ??
      (stream.at(':', 1)
        ? 'write "case" before it'
        : 'an arm holds one declaration; put several in a struct');
    stream.failExpecting('"case" or "default"', hint);
  }
  while (stream.at('case') || stream.at('default')) {
    if (stream.next().text === 'default') isDefault = true;
    else labels.push(parseExpression(stream));
    if (stream.at(';'))
      stream.diagnostics.slip(stream.next(), 'a label ends with ":"', 'write ":" for ";"');
    else
      stream.expectClosing(
        ':',
        stream.at(',') ? 'give each value a "case" of its own' : 'a label ends with ":"',
      );
  }
  const comment = stream.previous.trailing ?? opening.leading;
  return { opening, labels, isDefault, comment, field: parseField(stream, depth) };
}

function parseUnion(stream: TokenStream, token: Token, depth: number): BodySyntax {
  if (stream.at('(')) stream.assume('switch');
  else stream.expect('switch', UNION_FORM);
  const open = stream.expect('(', UNION_FORM);
  const discriminant =
    parseDeclaration(stream, depth) ??
    stream.fail(open, 'a discriminant cannot be void', 'use an int, a bool or an enum');
  stream.expect(')');
  const arms: ArmSyntax[] = [];
  stream.block(';', () => arms.push(parseArm(stream, depth)));
  return { kind: 'union', token, discriminant, arms };
}

/** What follows `struct`, `union` or `enum` and the name, if any. */
export function parseBody(stream: TokenStream, token: Token, depth: number): BodySyntax {
  if (depth > DEEPEST_ANONYMOUS_TYPE) {
    const message = `anonymous types go past the limit of ${DEEPEST_ANONYMOUS_TYPE} levels`;
    stream.fail(token, message, 'give the inner types names');
  }
  if (token.text === 'enum') return { kind: 'enum', token, members: parseMembers(stream) };
  if (token.text === 'union') return parseUnion(stream, token, depth);
  const fields: FieldSyntax[] = [];
  stream.block(';', () => {
    const field = parseField(stream, depth);
    if (field) fields.push(field);
  });
  return { kind: 'struct', token, fields };
}
