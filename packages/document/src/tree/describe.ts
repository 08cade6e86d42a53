import type { Json, Place } from '@xdray/codec';
import {
  armFor,
  memberFor,
  selectorLabel,
  typeLabel,
  whyUndefined,
  type Documented,
} from '@xdray/codec/schema';
import {
  bytesToHex,
  decodeUtf8,
  escapeBytes,
  escapeText,
  isContinuation,
  plural,
  shorten,
} from '@xdray/codec/text';
import { buildValue } from '@xdray/codec/values';
import { ask, type FriendlyForm } from './lens.ts';
import type { TreeNode } from './node.ts';
import type { ValueNode } from './value-node.ts';

/** What the value column shows. All of it is safe to print. */
export interface RowText {
  readonly text: string;
  /** The raw value, when `text` is a friendly form or a name. */
  readonly detail?: string;
  /** A digest of the children, not a value. */
  readonly isSummary?: boolean;
}

const SHOWN_TEXT = 256;
const SHOWN_BYTES = 64;
const PREVIEW_LENGTH = 100;
const PREVIEW_LEVELS = 3;
const PREVIEWED_VALUE = 26;

export function hexPreview(bytes: Uint8Array, most = SHOWN_BYTES): string {
  return bytesToHex(bytes, 0, Math.min(bytes.length, most)) + (bytes.length > most ? '…' : '');
}

export function quoteBytes(bytes: Uint8Array, most = SHOWN_TEXT): string {
  let end = Math.min(bytes.length, most);
  while (end < bytes.length && end > most - 3 && isContinuation(bytes[end]!)) end--;
  return `"${escapeBytes(bytes.subarray(0, end))}"${end < bytes.length ? '…' : ''}`;
}

export function looksLikeText(bytes: Uint8Array): boolean {
  if (bytes.length < 2 || bytes.length > SHOWN_TEXT) return false;
  const text = decodeUtf8(bytes, 0, bytes.length);
  return text !== undefined && /^[^\p{C}]+$/u.test(text);
}

/** A number or bool as text. */
export function scalarText(node: ValueNode): string {
  const json = buildValue(node.layout, node.inner, true) as Exclude<Json, Json[]>;
  if (json === null) return 'void';
  return typeof json === 'object' ? `NaN(0x${json.hex as string})` : String(json);
}

/** The value as plain XDR, with no protocol's help. Empty for a struct. */
export function plainText(node: ValueNode): RowText {
  const { shape, data, whole, word } = node;
  if (data && (whole || data.length > 0)) {
    const cut = whole ? undefined : 'cut short';
    if (shape.kind === 'string') return { text: quoteBytes(data), detail: cut };
    if (data.length === 0) return { text: 'empty', isSummary: true };
    return {
      text: hexPreview(data),
      detail: cut ?? (looksLikeText(data) ? quoteBytes(data) : undefined),
    };
  }
  switch (shape.kind) {
    case 'struct':
      return { text: '' };
    case 'union':
      return { text: node.selector ?? 'missing' };
    case 'array':
    case 'list':
      return { text: plural(node.childCount, 'item'), detail: whole ? undefined : 'cut short' };
    case 'undefined':
      return { text: whyUndefined(shape), isSummary: true };
  }
  if (!whole)
    return {
      text: shape.kind === 'optional' && word ? `flag ${word}` : 'missing',
      isSummary: true,
    };
  if (shape.kind === 'optional')
    return { text: node.present ? 'present' : 'absent', isSummary: true };
  if (shape.kind !== 'enum') return { text: scalarText(node) };
  const member = memberFor(shape, word!);
  return member
    ? { text: member.name, detail: `(${word})` }
    : { text: String(word), detail: '(no such member)' };
}

export function friendlyForm(node: TreeNode): FriendlyForm | undefined {
  if (node.kind !== 'value' || !node.whole || node.present === false) return undefined;
  return ask(node.shared.lenses, (lens) => lens.form?.(node));
}

export const lensSummary = (node: TreeNode): string | undefined =>
  ask(node.shared.lenses, (lens) => lens.summary?.(node));

/** The first few values inside, for a folded row that no protocol has a summary for. */
export function preview(node: TreeNode, room = PREVIEW_LENGTH, levels = PREVIEW_LEVELS): string {
  const own = friendlyForm(node)?.text ?? lensSummary(node);
  if (own !== undefined) return escapeText(own);
  if (node.kind === 'raw') return '';
  if (node.kind === 'value') {
    const { kind } = node.shape;
    if (kind === 'union' && node.arm && levels > 0)
      return `${node.selector} ${preview(node.arm, room, levels - 1)}`.trim();
    if (kind !== 'struct') return shorten(plainText(node).text, PREVIEWED_VALUE);
  }
  const shown: string[] = [];
  for (const child of levels > 0 ? node.children() : []) {
    if (room <= 0) return [...shown, '…'].join(', ');
    const text = preview(child, room, levels - 1);
    const isFlat = child.kind === 'value' && child.field && child.shape.kind !== 'struct';
    if (text) shown.push(isFlat ? `${child.label} ${text}` : text);
    room -= text ? shown.at(-1)!.length : 1;
  }
  return shown.join(', ');
}

export function rowText(node: TreeNode, unfolded: boolean): RowText {
  const plain =
    node.kind === 'value' ? plainText(node) : { text: escapeText(node.caption.note ?? '') };
  if (node.kind === 'raw') return plain.text ? plain : { text: hexPreview(node.bytes) };
  const form = friendlyForm(node);
  // A member's name is what people search for and choose, so its meaning comes second.
  if (form && (node as ValueNode).shape.kind === 'enum')
    return { text: plain.text, detail: escapeText(form.text) };
  if (form)
    return {
      text: escapeText(form.text),
      detail: node.childCount && !(node as ValueNode).data ? undefined : plain.text,
    };
  if (node.childCount === 0) return plain;
  const summary = lensSummary(node);
  if (summary !== undefined) return { text: escapeText(summary), isSummary: true };
  if (unfolded || (node.kind === 'group' && plain.text)) return plain;
  if (!plain.text) return { text: preview(node), isSummary: true };
  const arm = node.kind === 'value' ? node.arm : undefined;
  return arm ? { ...plain, detail: preview(arm) } : plain;
}

export function rowType(node: TreeNode, byName = false): string {
  if (node.kind !== 'value') return node.caption.typeLabel ?? '';
  // The name is in the first column already.
  if (node.label === node.type.name) return typeLabel({ ...node.type, name: undefined }, byName);
  return typeLabel(node.type, byName);
}

/** The declaration that a row comes from. An item has that of its array. */
export function placeOfRow(node: TreeNode): Place | undefined {
  for (let row: TreeNode | undefined = node; row?.kind === 'value'; row = row.owner) {
    const place = row.field?.place ?? (row.owner ? undefined : row.type.place);
    if (place) return place;
  }
  return node.kind === 'value' ? undefined : node.caption.place;
}

/** What the spec's comments say of a row: of its present member or arm, its field and its type. */
export function commentsOfRow(node: TreeNode): string[] {
  const sources: (Documented | undefined)[] = [];
  if (node.kind === 'value') {
    const { shape, word } = node;
    if (shape.kind === 'enum' && word !== undefined) sources.push(memberFor(shape, word));
    if (shape.kind === 'union' && word !== undefined) sources.push(armFor(shape, word));
    sources.push(node.field, node.type, node.entry.type);
  } else {
    sources.push(node.caption);
  }
  return [...new Set(sources.flatMap((source) => source?.comment ?? []))];
}

/** What a discriminant does: `AIR selects flight`. */
export function selectionText(union: ValueNode): string {
  const { shape, word } = union;
  if (shape.kind !== 'union' || word === undefined) return 'cut short';
  const arm = armFor(shape, word);
  const label = selectorLabel(shape.discriminant.type, word);
  if (!arm) return `${label} has no arm`;
  return arm.field ? `${label} selects ${arm.field.name}` : `${label}, nothing follows`;
}
