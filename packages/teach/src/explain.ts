import type { Problem } from '@xdray/codec';
import { samePath, startsWithPath, UNBOUNDED } from '@xdray/codec/schema';
import { decodeUtf8, escapeText, formatCount, formatOffset, plural } from '@xdray/codec/text';
import {
  isStream,
  scalarText,
  type TreeNode,
  type ValueNode,
  type Word,
  type XdrDocument,
} from '@xdray/document';
import { floatSum, integerSum, spacedHex } from './bits.ts';
import { armChoice, memberChoice } from './choices.ts';
import { isRecord, markOf } from './marks.ts';
import { ruleFor, RULES, type Rule } from './rules.ts';
import { chip, named, say, type Sentence } from './sentence.ts';
import { presenceSum, sizeSum } from './sizes.ts';

export interface Statement {
  readonly sentence: Sentence;
  readonly source?: Rule['source'];
  readonly severity?: Problem['severity'];
}

const MOST_COUNTED_BYTES = 4096;

const applied = ({ text, source }: Rule, working?: Sentence, remark: Sentence = []): Statement => ({
  sentence: working ? say`${text}: ${working}.${remark}` : say`${text}.`,
  source,
});

const valueBytes = (node: ValueNode): Uint8Array =>
  node.source.bytes.subarray(node.valueFrom, node.to);

/** How the bytes of a number, an enum or a bool make its value. Undefined for other types. */
function scalarSum(node: ValueNode): Sentence | undefined {
  const { kind } = node.shape;
  switch (kind) {
    case 'int':
    case 'hyper':
    case 'uint':
    case 'uhyper':
      return integerSum(valueBytes(node), kind === 'int' || kind === 'hyper');
    case 'float':
    case 'double':
    case 'quadruple':
      return floatSum(valueBytes(node), scalarText(node));
    case 'enum':
    case 'bool':
      return say`${chip('data', spacedHex(valueBytes(node)))} = ${memberChoice(node)}`;
    default:
      return undefined;
  }
}

/** What the sum of sizes does not show. */
function remarkOn(node: ValueNode): Sentence {
  const { shape, data } = node;
  if (shape.kind === 'union') return say` ${armChoice(node)}.`;
  if (shape.kind === 'optional') return node.present ? [] : [' Here the flag is 0.'];
  if (data && node.childCount > 0) return [' Its bytes are themselves XDR.'];
  if (shape.kind === 'string' && data!.length <= MOST_COUNTED_BYTES) {
    const characters = [...(decodeUtf8(data!, 0, data!.length) ?? data!)].length;
    if (characters < data!.length)
      return say` The length counts bytes: in UTF-8 these are ${plural(characters, 'character')}.`;
  }
  const isBounded = 'fixed' in shape && !shape.fixed && shape.length !== UNBOUNDED;
  return isBounded ? say` The bound of ${formatCount(shape.length)} is not sent.` : [];
}

function valueStatement(node: ValueNode): Statement {
  const rule = ruleFor(node.shape);
  if (!node.whole || node.shape.kind === 'void') return applied(rule);
  if (node.isDiscriminant) {
    const word = chip('selector', spacedHex(node.bytes));
    return applied(RULES.discriminant, say`${word} is ${node.word!}; ${armChoice(node.owner!)}`);
  }
  const scalar = scalarSum(node);
  return scalar ? applied(rule, scalar) : applied(rule, sizeSum(node), remarkOn(node));
}

function partStatement(node: TreeNode): Statement {
  const mark = markOf(node);
  if (mark) {
    const { last, length } = mark;
    const bit = chip('selector', last ? 'last fragment' : 'more follow');
    const bytes = chip('length', spacedHex(node.bytes));
    return applied(
      RULES.mark,
      say`${bytes} has its top bit ${last ? 'set' : 'clear'}, so it says ${bit} ${chip('length', plural(length, 'byte'))}, not counting the mark`,
    );
  }
  if (node.kind === 'raw') return applied(RULES.raw, sizeSum(node));
  if (isStream(node)) return applied(RULES.stream, sizeSum(node));
  return applied(isRecord(node) ? RULES.record : RULES.group, sizeSum(node));
}

export function problemStatement({ severity, offset, message }: Problem): Statement {
  const lead = severity === 'error' ? 'Reading stops' : 'Warning';
  return { sentence: say`${lead} at ${formatOffset(offset)}: ${escapeText(message)}.`, severity };
}

/** The node's own problem or, if it is cut short, the one inside it that did that. */
function problemOf({ problems }: XdrDocument, node: TreeNode): Problem | undefined {
  const { path } = node;
  if (node.kind === 'raw') return problems.find(({ offset }) => offset === node.start);
  const isCut = node.kind === 'group' || !node.whole;
  return (
    problems.findLast(
      ({ severity, segments }) => isCut && severity === 'error' && startsWithPath(segments, path),
    ) ?? problems.find(({ segments }) => samePath(segments, path))
  );
}

/** Why a node's bytes are laid out as they are. The work does not grow with the node's size. */
export function explain(document: XdrDocument, node: TreeNode): Statement[] {
  const statements = [node.kind === 'value' ? valueStatement(node) : partStatement(node)];
  if (node.kind === 'value' && node.inner !== node.outer)
    statements.push(applied(RULES.optional, node.whole ? presenceSum(node) : undefined));
  const problem = problemOf(document, node);
  return problem ? [...statements, problemStatement(problem)] : statements;
}

function whyUnread({ root, start, problems }: XdrDocument, offset: number): Statement {
  if (offset < start) return { sentence: say`Reading is set to start at ${formatOffset(start)}.` };
  if (!root) return { sentence: say`Give a spec and choose a type to see what they mean.` };
  const error = problems.findLast((problem) => problem.severity === 'error');
  if (error) return problemStatement(error);
  const end = formatOffset(root.end);
  return { sentence: say`${named(root.label)} ends at ${end}, so these bytes are left over.` };
}

/** For a word that belongs to no node. */
export function explainUnread(document: XdrDocument, { start, end, meaning }: Word): Statement[] {
  const bytes = chip('framing', spacedHex(document.bytes.subarray(start, end)));
  const working = meaning ? say`${bytes} (${meaning})` : [bytes];
  return [applied(RULES.unread, working), whyUnread(document, start)];
}
