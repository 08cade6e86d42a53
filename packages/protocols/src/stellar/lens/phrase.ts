import { shapeOf, type EnumType } from '@xdray/codec/schema';
import { plural } from '@xdray/codec/text';
import { hexPreview, plainText, quoteBytes, type ValueNode } from '@xdray/document';
import { memberNames } from '../sep51/spelling.ts';
import { abbreviate } from '../strkey.ts';
import { addressForm, simpleForm } from './forms.ts';
import { follow, ruleFor } from './rules.ts';

/**
 * A few words for a value, as a function or a template. In a template, `{a.b}` is the value at
 * that path, `{a#noun}` counts its items, `{a:case}` names its case, `{a:arm}` is its arm and
 * `{a:bare}` its text without quotes. `<<…>>` is left out when a value in it is absent. Any other
 * absent value means that the type has another shape, and then there is no phrase.
 */
export type Phrase = string | ((node: ValueNode, speaker: Speaker) => string | undefined);

/** They bound the work, and so the depth of the calls, whatever the size of the value. */
export interface Limits {
  readonly values: number;
  /** In characters: a list ends with the item that passes it. */
  readonly list: number;
  readonly text: number;
  readonly bytes: number;
  readonly wholeAddresses?: boolean;
}

export const BRIEF: Limits = { values: 60, list: 160, text: 48, bytes: 8 };
/** For events, whose messages are the point of reading them. */
export const ROOMY: Limits = { values: 200, list: 600, text: 600, bytes: 32 };

/** Rewords the phrase for a value, as with a name from a contract's spec. */
export type Rename = (node: ValueNode, text: string) => string;

const caseNames = new WeakMap<EnumType, Map<number, string>>();

/** An enum's member or a union's case, in lower case and without the common prefix. */
export function caseOf({ shape, word }: ValueNode): string | undefined {
  const selector = shape.kind === 'union' ? shapeOf(shape.discriminant.type) : shape;
  if (word === undefined) return undefined;
  if (selector.kind !== 'enum') return `v${word}`;
  if (!caseNames.has(selector)) caseNames.set(selector, memberNames(selector));
  return caseNames.get(selector)!.get(word)?.replaceAll('_', ' ') ?? String(word);
}

function leafText(node: ValueNode, limits: Limits): string {
  const { data, shape } = node;
  if (!data) return (shape.kind === 'enum' && caseOf(node)) || plainText(node).text;
  return shape.kind === 'string' ? quoteBytes(data, limits.text) : hexPreview(data, limits.bytes);
}

/** Puts one row's value into words. */
export class Speaker {
  readonly #phrases: ReadonlyMap<string, Phrase>;
  readonly #limits: Limits;
  readonly #rename: Rename | undefined;
  #left: number;

  constructor(phrases: ReadonlyMap<string, Phrase>, limits: Limits, rename?: Rename) {
    this.#phrases = phrases;
    this.#limits = limits;
    this.#rename = rename;
    this.#left = limits.values;
  }

  /** By its phrase alone. One for a case of a union, as `Memo:MEMO_ID`, comes before the union's. */
  phrase(node: ValueNode): string | undefined {
    const cases =
      node.shape.kind === 'union' ? node.typeNames.map((name) => `${name}:${node.selector}`) : [];
    const phrase =
      cases.map((key) => this.#phrases.get(key)).find(Boolean) ?? ruleFor(this.#phrases, node);
    const text = typeof phrase === 'string' ? this.fill(phrase, node) : phrase?.(node, this);
    return text !== undefined && this.#rename ? this.#rename(node, text) : text;
  }

  address(text: string): string {
    return this.#limits.wholeAddresses ? text : abbreviate(text);
  }

  /** Undefined for a value that is absent. */
  say(node: ValueNode | undefined): string | undefined {
    if (!node || node.present === false) return undefined;
    if (this.#left-- <= 0) return '…';
    const address = node.whole ? addressForm(node) : undefined;
    if (address) return this.address(address.text);
    const text = this.phrase(node) ?? (node.whole ? simpleForm(node)?.text : undefined);
    if (text !== undefined) return text;
    const { kind } = node.shape;
    if (kind === 'union') return this.arm(node);
    return kind === 'struct' || kind === 'array' ? this.list(node) : leafText(node, this.#limits);
  }

  arm(union: ValueNode): string | undefined {
    return this.say(union.arm) ?? caseOf(union);
  }

  /** The children, as far as there is room. */
  list(node: ValueNode, separator = ', '): string {
    let text = '';
    for (let position = 0; position < node.childCount; position++) {
      if (position > 0) text += separator;
      if (position > 0 && (this.#left <= 0 || text.length > this.#limits.list)) return `${text}…`;
      const child = node.childAt(position);
      text += (child.kind === 'value' ? this.say(child) : undefined) ?? 'none';
    }
    return text;
  }

  fill(template: string, node: ValueNode): string | undefined {
    let text = '';
    for (const [i, section] of template.split(/<<|>>/).entries()) {
      const isOptional = i % 2 === 1;
      const pieces = section
        .split(/\{([\w.^]*(?:[#:][\w /]+)?)\}/)
        .map((piece, j) => (j % 2 ? this.#slot(piece, node, isOptional) : piece));
      if (!pieces.includes(undefined)) text += pieces.join('');
      else if (!isOptional) return undefined;
    }
    return text;
  }

  #slot(slot: string, from: ValueNode, isOptional: boolean): string | undefined {
    const [path, mark, word = ''] = slot.split(/([#:])/);
    const node = follow(from, path!);
    if (!node || node.present === false) return undefined;
    if (isOptional && node.shape.kind === 'array' && node.childCount === 0) return undefined;
    if (mark === '#') {
      const [noun, nouns] = word.split('/');
      return plural(node.data?.length ?? node.childCount, noun!, nouns);
    }
    if (word === 'case') return caseOf(node);
    if (word === 'arm') return this.arm(node);
    if (word === 'bare')
      return node.data && quoteBytes(node.data, this.#limits.text).replace(/^"(.*)"(…?)$/s, '$1$2');
    return path ? this.say(node) : this.list(node);
  }
}
