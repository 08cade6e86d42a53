import { didYouMean } from '@xdray/codec/text';
import { findRows } from '@xdray/document';
import { peerText } from '@xdray/protocols/messages';
import type { OpenItem } from '../list/item.ts';
import type { FieldCatalog } from './catalog.ts';
import { ACCEPTS, literalOf, withoutPrefix, type Literal } from './literal.ts';
import { columnContains, columnMistake, compareColumn } from './match-column.ts';
import { flatMatcher } from './match-flat.ts';
import { compareNode, membersNamed, nodeContains, operandsOf } from './match-node.ts';
import { parseFilter, type Comparison, type Expression } from './parse.ts';
import { resolveSelector, type Selector } from './selector.ts';
import { slipIn } from './slips.ts';
import { FilterError } from './tokens.ts';

type Test = (open: OpenItem) => boolean;

export interface Filter {
  readonly matches: Test;
  /** Whether it names a field that only an item's tree has. */
  readonly needsFields: boolean;
  /** Whether it names a column, or searches the row for a word. */
  readonly needsRow: boolean;
}

function searchFor(word: string): Test {
  const numbers = [Number(word), word.length === 8 ? Number(`0x${word}`) : NaN];
  // Peers are spelled out only when the word could be one, since that takes longer than all the rest.
  const mayBePeer = /[\d:]/.test(word);
  return (open) => {
    const { item } = open;
    const { summary, subject, path, key, operations = [], names = [], source, destination } = item;
    const peers = mayBePeer && source ? [source, destination!].map(peerText) : [];
    const text = [summary, subject, path, key, ...operations, ...names, ...peers].join(' ');
    if (text.toLowerCase().includes(word) || (word === 'error' && item.status?.isError))
      return true;
    if (numbers.includes(item.xid ?? -1) || numbers[0] === item.frame) return true;
    // A captured message is found by its row. Any other is searched in full, as Find does.
    const root = item.frame === undefined ? open.tree() : undefined;
    for (const row of root ? findRows(root, word) : []) if (row) return true;
    return false;
  };
}

/** The members of the enums that the field may be. */
export const enumsOf = (catalog: FieldCatalog, field: string) =>
  catalog.shapesOf(field).flatMap(({ selector }) => (selector.kind === 'enum' ? [selector] : []));

/** Refuses a value that no occurrence could ever match, so that a slip is not taken for an answer. */
function checkLiteral(catalog: FieldCatalog, selector: Selector, literal: Literal): void {
  const { name, column, field } = selector;
  const slip = slipIn(catalog, selector, literal);
  if (slip) throw new FilterError(slip, literal.token);
  const mistake = column && columnMistake(name, column, literal);
  if (column && (!mistake || !field)) {
    if (mistake) throw mistake;
    return;
  }
  const { text, lower, number, token } = literal;
  // Quotes also mark a friendly form, which only a lens can judge.
  if (number !== undefined || token.kind === 'quoted') return;
  const shapes = catalog.shapesOf(field!);
  const enums = enumsOf(catalog, field!);
  if (enums.some((type) => membersNamed(type, lower).length > 0)) return;
  // A union may have a friendly form too, such as an address, so only a near miss is refused.
  const members = enums.flatMap((type) => type.members.map((member) => member.name));
  const hint = didYouMean(text, [...members, ...members.map(withoutPrefix)]);
  if (
    shapes.every(({ shape }) => shape.kind === 'enum') ||
    (hint && enums.length === shapes.length)
  ) {
    throw new FilterError(`${name} has no member "${text}"${hint}`, token);
  }
  const isNumber = shapes.every(({ shape }) => /int|hyper|float|double/.test(shape.kind));
  if (mistake && isNumber) throw mistake;
  if (isNumber && /^[a-z_]+$/i.test(text))
    throw new FilterError(
      `${name} takes a number, or a friendly form in quotes, not "${text}"`,
      token,
    );
}

function compileComparison(
  catalog: FieldCatalog,
  selector: Selector,
  { operator, values }: Comparison,
): Test {
  const literals = values.map(literalOf);
  if (operator !== 'contains')
    for (const literal of literals) checkLiteral(catalog, selector, literal);
  const accepts = operator === 'contains' ? undefined : ACCEPTS[operator];
  const holds = <Operand>(
    operands: Operand[],
    test: (one: Operand, literal: Literal) => boolean,
  ) => {
    const isMet = operands.some((operand) => literals.some((literal) => test(operand, literal)));
    return operator === '!=' ? operands.length > 0 && !isMet : isMet;
  };

  const { field, name } = selector;
  const matchFlat = field && !selector.column && flatMatcher(catalog, field, literals, operator);
  const hasParents = name.includes('.');

  return (open) => {
    const answer = matchFlat && selector.mayBeIn(open.item) ? matchFlat(open) : undefined;
    if (answer === 'absent' || (answer === 'unmet' && operator !== '!=')) return false;
    if (answer && !hasParents) return (answer === 'met') !== (operator === '!=');
    const nodes = selector.nodesIn(open);
    if (nodes) {
      return holds(
        nodes.flatMap((node) => operandsOf(node)),
        (node, literal) =>
          accepts ? accepts(compareNode(node, literal)) : nodeContains(node, literal),
      );
    }
    const { item } = open;
    const column = selector.column!;
    const operands = column.operands?.(item) ?? [column.value(item)];
    return holds(
      operands
        .filter((value) => value !== null && value !== undefined)
        .filter((value) => value !== ''),
      (value, literal) =>
        accepts
          ? accepts(compareColumn(column, item, value, literal))
          : columnContains(column, value, literal),
    );
  };
}

/** Resolves every name once. Throws a `FilterError`. */
export function compileFilter(catalog: FieldCatalog, text: string): Filter {
  const compile = (expression: Expression): Filter => {
    if (expression.kind === 'search')
      return { matches: searchFor(expression.word), needsFields: false, needsRow: true };
    if (expression.kind === 'comparison') {
      const selector = resolveSelector(catalog, expression.field);
      return {
        matches: compileComparison(catalog, selector, expression),
        needsFields: !selector.column,
        needsRow: !!selector.column,
      };
    }
    if (expression.kind === 'not') {
      const operand = compile(expression.operand);
      return { ...operand, matches: (open) => !operand.matches(open) };
    }
    // Columns first, since they may spare opening the tree.
    const operands = expression.operands
      .map(compile)
      .sort((a, b) => +a.needsFields - +b.needsFields);
    const method = expression.kind === 'and' ? 'every' : 'some';
    return {
      matches: (open) => operands[method](({ matches }) => matches(open)),
      needsFields: operands.some(({ needsFields }) => needsFields),
      needsRow: operands.some(({ needsRow }) => needsRow),
    };
  };
  return compile(parseFilter(text));
}
