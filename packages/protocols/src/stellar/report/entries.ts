// The table of ledger entries, each with the fields that changed.
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, plural } from '@xdray/codec/text';
import { XdrDocument, type ValueNode } from '@xdray/document';
import { builtInType } from '../built-in.ts';
import { simpleForm } from '../lens/forms.ts';
import { describe } from '../lens/summary.ts';
import { elements, follow, hexOf, type MaybeNode } from '../nodes.ts';
import { allChanges, type EntryChange } from './changes.ts';
import { MOST_ROWS, type DraftRow, type DraftTable, type Line, type Piece } from './draft.ts';
import { line, link, muted, value, words } from './text.ts';
import type { Transaction } from './transaction.ts';

const MOST_FIELDS = 2000;
const SHOWN_FIELDS = 30;
const DEEPEST = 24;
// A longer vector would be cut before the item that differs.
const SHORT_VECTOR = 200;

/** Steps that only wrap a field, and would make its name harder to read. */
const WRAPPERS = /^(ext|v\d|body|constantProduct|vec|map|instance)$/;

type Fields = Map<string, { label: string; node: ValueNode }>;

function isLeaf(node: ValueNode): boolean {
  const { kind } = node.shape;
  if (node.is('SCVal'))
    return (
      !(node.get('map') ?? node.get('instance')) && !(node.get('vec') && node.size > SHORT_VECTOR)
    );
  if (node.is('Signer')) return true;
  return !['struct', 'union', 'array'].includes(kind) || simpleForm(node) !== undefined;
}

/** Fields by an id that is the same before and after, even when items are added around them. */
function collect(fields: Fields, node: ValueNode, id: string, label: string, depth: number): void {
  if (fields.size >= MOST_FIELDS || node.present === false) return;
  if (depth === DEEPEST || isLeaf(node)) return void fields.set(id, { label, node });
  for (const child of node.children()) {
    if (child.kind !== 'value' || (child.isDiscriminant && (node.arm || WRAPPERS.test(node.label))))
      continue;
    const key = child.is('SCMapEntry') || child.is('Signer') ? child.get('key') : undefined;
    const step = key ? describe(key) : WRAPPERS.test(child.label) ? '' : child.label;
    const name = [label, step].filter(Boolean).join(step.startsWith('[') ? '' : '.');
    collect(
      fields,
      child.get('val') && key ? child.get('val')! : child,
      `${id}/${hexOf(key) ?? child.label}`,
      name,
      depth + 1,
    );
  }
}

function fieldsOf(entry: ValueNode): Fields {
  const fields: Fields = new Map();
  for (const part of [entry.get('data')?.arm, entry.get('ext')])
    if (part) collect(fields, part, part.label, '', 0);
  return fields;
}

function fieldRows(before: ValueNode, after: ValueNode): DraftRow[] {
  const [old, now] = [fieldsOf(before), fieldsOf(after)];
  const changed = [...new Map([...old, ...now])].filter(([id, { node }]) => {
    // A new extension brings counters that were 0 all along.
    const isNewZero = !old.has(id) && id.includes('/ext/') && !node.bytes.some(Boolean);
    return !isNewZero && hexOf(old.get(id)?.node) !== hexOf(now.get(id)?.node);
  });
  const rows = changed.slice(0, SHOWN_FIELDS).map(([id, { label, node }]): DraftRow => ({
    depth: 1,
    cells: [[link(label, node)], line`${value(old.get(id)?.node)} → ${value(now.get(id)?.node)}`],
  }));
  const isCut = changed.length > SHOWN_FIELDS || Math.max(old.size, now.size) >= MOST_FIELDS;
  return isCut
    ? [...rows, { depth: 1, cells: [[muted('more may have changed', after)], []] }]
    : rows;
}

function keyWords(key: Uint8Array, at: ValueNode): Piece {
  const { root } = new XdrDocument(key, { kind: 'value', type: builtInType('LedgerKey') });
  return { ...words(root?.kind === 'value' ? root : undefined), at };
}

/** A TTL entry names its entry only by the hash of that one's key. */
function keysByHash(tx: Transaction, changes: readonly EntryChange[]): Map<string, Uint8Array> {
  const footprint = ['readOnly', 'readWrite'].flatMap((part) =>
    elements(follow(tx.sorobanData, `resources.footprint.${part}`)),
  );
  const keys = [...footprint.map(({ bytes }) => bytes), ...changes.map(({ key }) => key)];
  return new Map(keys.map((key) => [bytesToHex(sha256(key)), key]));
}

/** An entry that is new or gone, without repeating its key where one field is all the rest. */
function contentCells(entry: ValueNode): Line[] {
  const field =
    follow(entry, 'data.contractData.val') ?? follow(entry, 'data.ttl.liveUntilLedgerSeq');
  return [[link(field?.label ?? 'entry', field ?? entry)], [value(field ?? entry)]];
}

function entryRows(
  { before, after, node, isBeforeUnknown, isRestored }: EntryChange,
  name: Line,
): DraftRow[] {
  const row = (state: string, entry?: MaybeNode): DraftRow[] => [
    { cells: [name, [muted(state, node)]] },
    ...(entry ? [{ depth: 1, cells: contentCells(entry) }] : []),
  ];
  if (!after)
    return before || isBeforeUnknown ? row('removed', before) : row('created and removed');
  if (!before) return row(isBeforeUnknown ? 'updated' : 'created', after);
  const fields = fieldRows(before, after);
  return fields.length > 0 || isRestored
    ? [...row(isRestored ? 'restored' : 'updated'), ...fields]
    : [];
}

export function entryTable(tx: Transaction): DraftTable {
  const changes = allChanges(tx).slice(0, MOST_ROWS + 1);
  const owners = tx.meta?.soroban || tx.sorobanData ? keysByHash(tx, changes) : undefined;
  const groups = changes.map((change) => {
    const { key, before, after, node } = change;
    const owner = owners?.get(hexOf(follow(after ?? before, 'data.ttl.keyHash')) ?? '');
    return entryRows(change, owner ? line`TTL of ${keyWords(owner, node)}` : [keyWords(key, node)]);
  });
  const count = groups.filter((rows) => rows.length > 0).length;
  return {
    title: `${plural(count, 'ledger entry', 'ledger entries')} changed`,
    rows: groups.flat(),
    placement: 'folded',
  };
}
