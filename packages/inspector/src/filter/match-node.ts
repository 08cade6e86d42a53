// Compares a field of a tree with a value of a filter.
import { encodeJson, XdrError } from '@xdray/codec';
import { shapeOf, type EnumMember, type EnumType, type Shape } from '@xdray/codec/schema';
import { decodeUtf8, encodeUtf8 } from '@xdray/codec/text';
import { friendlyForm, type ValueNode } from '@xdray/document';
import { sameBytes } from '@xdray/input';
import { order, withoutPrefix, type Literal } from './literal.ts';

/** The members that a name means: the whole name first, else without its prefix, else by its ending. */
export function membersNamed({ members }: EnumType, lower: string): EnumMember[] {
  const named = (test: (name: string) => boolean) => members.filter(({ name }) => test(name));
  const exact = named((name) => name.toLowerCase() === lower);
  if (exact.length > 0) return exact;
  const short = named((name) => withoutPrefix(name).toLowerCase() === lower);
  if (short.length > 0) return short;
  // The prefix may be several words, as in BUMP_SEQUENCE_BAD_SEQ, or part of one, as in NF3DIR.
  return named((name) => {
    const prefix = name.slice(0, -lower.length);
    const isCommon = prefix !== '' && members.every((one) => one.name.startsWith(prefix));
    return isCommon && name.toLowerCase().endsWith(lower);
  });
}

const TRUTH: Record<string, number | undefined> = { true: 1, false: 0 };
const lookups = new WeakMap<Literal, Map<EnumType, number | undefined>>();

function memberValue(type: EnumType, literal: Literal): number | undefined {
  if (!lookups.has(literal)) lookups.set(literal, new Map());
  const known = lookups.get(literal)!;
  if (!known.has(type)) known.set(type, membersNamed(type, literal.lower)[0]?.value);
  return known.get(type);
}

/** The node's number, if it is one. */
export function numberIn(node: ValueNode): bigint | number | undefined {
  const { kind } = node.shape;
  if (kind === 'enum' || kind === 'bool' || kind === 'union') return node.word;
  if (kind === 'quadruple') return Number(node.json());
  const isNumber = ['int', 'uint', 'hyper', 'uhyper', 'float', 'double'].includes(kind);
  return isNumber ? (node.value() as bigint | number) : undefined;
}

export function wantedNumber(shape: Shape, literal: Literal): bigint | number | undefined {
  const { number, lower } = literal;
  if (shape.kind === 'float' && number !== undefined) return Math.fround(Number(number));
  const selector = shape.kind === 'union' ? shapeOf(shape.discriminant.type) : shape;
  if (selector.kind === 'bool' && Object.hasOwn(TRUTH, lower)) return TRUTH[lower];
  return number ?? (selector.kind === 'enum' ? memberValue(selector, literal) : undefined);
}

/** The byte strings that a literal could be: quotes make it text, and a bare word may be hex. */
export function wantedBytes(shape: Shape, { token, text, hex }: Literal): Uint8Array[] {
  const asText = encodeUtf8(text) ?? new Uint8Array(0);
  return hex && token.kind === 'word' && (shape.kind === 'opaque' || /^0x/i.test(text))
    ? [hex, asText]
    : [asText];
}

/** By the protocol's own notation, such as an address or `12.5 XLM`. */
function compareFriendly(node: ValueNode, { text, lower }: Literal): number {
  const form = friendlyForm(node);
  if (!form) return NaN;
  if (form.text.toLowerCase() === lower || form.draft?.toLowerCase() === lower) return 0;
  const number = node.shape.kind === 'union' ? undefined : numberIn(node);
  if (!form.parse || form.target) return NaN;
  try {
    const json = form.parse(text);
    if (number !== undefined && /^-?\d+$/.test(String(json)))
      return order(number, BigInt(String(json)));
    const wanted = encodeJson(node.entry.type, json);
    return sameBytes(wanted, node.source.bytes.subarray(node.valueFrom, node.to)) ? 0 : NaN;
  } catch (error) {
    if (error instanceof XdrError) return NaN;
    throw error;
  }
}

/** As `order` gives it. */
export function compareNode(node: ValueNode, literal: Literal): number {
  const { data } = node;
  if (data && wantedBytes(node.shape, literal).some((bytes) => sameBytes(data, bytes))) return 0;
  const number = numberIn(node);
  const wanted = number === undefined ? undefined : wantedNumber(node.shape, literal);
  if (wanted !== undefined) return order(number!, wanted);
  const friendly = compareFriendly(node, literal);
  if (!Number.isNaN(friendly) || node.shape.kind !== 'string') return friendly;
  return order(decodeUtf8(data!, 0, data!.length) ?? '', literal.text) || NaN;
}

export function includesBytes(data: Uint8Array, part: Uint8Array): boolean {
  if (part.length === 0) return true;
  for (let at = data.indexOf(part[0]!); at >= 0; at = data.indexOf(part[0]!, at + 1))
    if (part.every((byte, i) => data[at + i] === byte)) return true;
  return false;
}

export function nodeContains(node: ValueNode, literal: Literal): boolean {
  const { data, shape } = node;
  if (data && wantedBytes(shape, literal).some((bytes) => includesBytes(data, bytes))) return true;
  const name = shape.kind === 'enum' || shape.kind === 'union' ? node.selector : undefined;
  return [name, friendlyForm(node)?.text].some((text) =>
    text?.toLowerCase().includes(literal.lower),
  );
}

/** A node, and what it stands for in a comparison: an array's items, a wrapper's one field, a union's arm. */
export function operandsOf(node: ValueNode, depth = 0): ValueNode[] {
  const { kind } = node.shape;
  const isWrapper = kind === 'struct' && node.childCount === 1;
  // An arm that is a number would be confused with the discriminant.
  const arm = node.arm?.data ? [node.arm] : [];
  if (depth > 8 || (kind !== 'array' && kind !== 'list' && !isWrapper)) return [node, ...arm];
  return [
    node,
    ...[...node.children()].flatMap((child) => operandsOf(child as ValueNode, depth + 1)),
  ];
}
