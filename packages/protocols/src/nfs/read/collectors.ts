// What to take from a message, by the names that the RFCs give its types and fields.
import type { Schema, XdrType } from '@xdray/codec';
import { Op, readWord, type FlatLayout } from '@xdray/codec/layout';
import type { Quota } from '../../rpc/facts.ts';
import { HANDLE_TYPES, keyAt, stateidKeyAt } from '../keys.ts';
import { FileFacts, type NfsFacts, type Operation, type Role } from './operation.ts';
import { childAt, hexOf, numberOf, pathTo, textOf } from './values.ts';

/** An opaque to look into afterwards, since a layout that is not kept ends with the next walk. */
export interface Packed extends Pick<Visit, 'op' | 'file' | 'depth'> {
  readonly type: XdrType;
  readonly start: number;
  readonly end: number;
}

export interface Visit {
  readonly facts: NfsFacts;
  readonly quota: Quota;
  readonly schemas: readonly Schema[];
  readonly packed: Packed[];
  layout: FlatLayout;
  /** How many opaques lie around the layout. */
  depth: number;
  op: Operation;
  /** The operation itself, or the directory entry being read. */
  file: FileFacts;
}

/** Takes what it wants from a node. True means that the nodes inside are of no interest. */
export type Collector = (visit: Visit, node: number) => boolean | void;

export function notePath(
  { quota, depth, op, file, layout }: Visit,
  role: Role,
  node: number,
): void {
  if (quota.paths && depth === 0 && file === op) (op.paths ??= {})[role] ??= pathTo(layout, node);
}

function addKey({ facts, quota }: Visit, key: number | undefined): void {
  if (key !== undefined && facts.keys.length < quota.keys) facts.keys.push(key);
}

const name: Collector = (visit, node) => {
  const { facts, quota, layout, op, file } = visit;
  const isListed = facts.names.length < quota.names;
  const text = isListed || quota.state ? textOf(layout, node) : undefined;
  if (text === undefined) return;
  if (isListed) {
    facts.names.push(text);
    facts.nameOffsets?.push(layout.startOf(node));
  }
  // A name that is cut short would give a wrong path.
  if (!layout.isWhole(node)) return;
  if (file.fileName === undefined) file.fileName = text;
  else op.secondName ??= text;
  notePath(visit, 'name', node);
};

const handle: Collector = (visit, node) => {
  const key = keyAt(visit.layout, node);
  addKey(visit, key);
  if (visit.file.handle === undefined) visit.file.handle = key;
  else visit.op.secondHandle ??= key;
  notePath(visit, 'handle', node);
  return true;
};

const stateid: Collector = (visit, node) => {
  const key = stateidKeyAt(visit.layout, node);
  addKey(visit, key);
  if (visit.depth === 0) (visit.op.stateids ??= []).push(key);
  notePath(visit, 'stateid', node);
  return true;
};

const entry: Collector = (visit) => {
  (visit.op.entries ??= []).push((visit.file = new FileFacts()));
};

/** Versions 2 and 3 begin alike: type, mode, links, uid, gid, size. */
const attributes: Collector = (visit, node) => {
  const { layout, file } = visit;
  const sizeNode = layout.isWhole(node) ? childAt(layout, node, 5) : undefined;
  if (file.mode !== undefined || sizeNode === undefined) return true;
  const start = layout.startOf(node);
  file.mode = readWord(layout.bytes, start + 4) >>> 0;
  file.owner = readWord(layout.bytes, start + 12) >>> 0;
  file.group = readWord(layout.bytes, start + 16) >>> 0;
  file.size = numberOf(layout, sizeNode);
  notePath(visit, 'mode', node + 2);
  return true;
};

function cookieOf(layout: FlatLayout, node: number): number | string | undefined {
  if (layout.entryOf(node).op === Op.opaque) return keyAt(layout, node);
  const cookie = numberOf(layout, node);
  return cookie === undefined || Number.isSafeInteger(cookie) ? cookie : `0x${hexOf(layout, node)}`;
}

const entries: Collector = (visit, node) => {
  const { layout, op } = visit;
  op.entries = [];
  notePath(visit, 'entries', node);
  let last: number | undefined;
  for (let at = node + 1; at < layout.nextOf(node); at = layout.nextOf(at)) last = at;
  if (last === undefined) return;
  const cookie = childAt(layout, last, layout.entryOf(last).keys.indexOf('cookie'));
  if (cookie !== undefined) op.cookie = cookieOf(layout, cookie);
};

const mapping: Collector = ({ layout, op }, node) => {
  const third = node === 0 && layout.isWhole(node) ? childAt(layout, node, 2) : undefined;
  if (third === undefined) return;
  const transport = textOf(layout, third) ?? (layout.wordOf(third) === 6 ? 'tcp' : 'udp');
  op.mapping = { program: layout.wordOf(1) >>> 0, version: layout.wordOf(2) >>> 0, transport };
};

/** A universal address ends in the two bytes of its port, and is empty if there is none. */
const address: Collector = ({ layout, op }, node) => {
  const text = node === 0 && layout.isWhole(node) ? textOf(layout, node) : undefined;
  const [, high, low] = /\.(\d+)\.(\d+)$/.exec(text ?? '') ?? [];
  if (text === '') op.port = 0;
  else if (high) op.port = 256 * Number(high) + Number(low);
};

const flags: Collector = (visit, node) => {
  visit.op.flags ??= numberOf(visit.layout, node);
  notePath(visit, 'flags', node);
};

const verifier: Collector = (visit, node) => {
  visit.op.verifier = hexOf(visit.layout, node);
  notePath(visit, 'verifier', node);
};

const cookie: Collector = (visit, node) => {
  visit.op.cookie ??= cookieOf(visit.layout, node);
  notePath(visit, 'cookie', node);
};

const sequence: Collector = (visit, node) => {
  visit.op.sequence ??= numberOf(visit.layout, node);
  notePath(visit, 'sequence', node);
};

/** For a value that is read and no more. */
const take =
  (set: (op: Operation, layout: FlatLayout, node: number) => unknown): Collector =>
  ({ op, layout }, node) =>
    void set(op, layout, node);

const offset = take((op, layout, node) => (op.offset ??= numberOf(layout, node)));
const count = take((op, layout, node) => (op.count ??= numberOf(layout, node)));

/** Only a report needs them, and text is slow to read. */
const ownerText =
  (key: 'owner' | 'group'): Collector =>
  ({ quota, file, layout }, node) =>
    void (quota.paths && (file[key] ??= textOf(layout, node)));

const table = (rows: [Collector, ...string[]][]): ReadonlyMap<string, Collector> =>
  new Map(rows.flatMap(([collector, ...names]) => names.map((key) => [key, collector] as const)));

/** All that a summary needs. Nothing in a handle, a stateid or attributes is of use to it. */
export const FOR_SUMMARY = table([
  [name, 'filename', 'filename2', 'filename3', 'component4'],
  [
    ({ facts, layout }, node) => void (node === 0 && (facts.path = textOf(layout, node))),
    'dirpath',
  ],
  // Paths and keys name no file that the call is about; old attributes and a declined wish tell nothing.
  [() => true, 'pathname4', 'xattrkey4', 'wcc_attr', 'gddrnf4_status'],
  [() => true, ...HANDLE_TYPES, 'stateid4', 'fattr', 'fattr3'],
]);

const FOR_STATE = table([
  [handle, ...HANDLE_TYPES],
  [stateid, 'stateid4'],
  [entry, 'entry', 'entry3', 'entryplus3', 'entry4'],
  [attributes, 'fattr', 'fattr3'],
  [({ file, layout }, node) => void (file.mode ??= numberOf(layout, node)), 'mode3', 'mode4'],
  [({ file, layout }, node) => void (file.size ??= numberOf(layout, node)), 'size3', 'fattr4_size'],
  [ownerText('owner'), 'fattr4_owner'],
  [ownerText('group'), 'fattr4_owner_group'],
  [offset, 'offset3', 'offset4'],
  [count, 'count3', 'count4', 'length4'],
  [
    take((op, layout, node) => (op.stability ??= numberOf(layout, node))),
    'stable_how',
    'stable_how4',
  ],
  [verifier, 'writeverf3'],
  [take((op, layout, node) => (op.delegation ??= numberOf(layout, node))), 'open_delegation_type4'],
  [
    take((op, layout, node) => (op.isExclusive ??= layout.wordOf(node) % 2 === 0)),
    'nfs_lock_type4',
  ],
  [take((op, layout, node) => (op.clientId ??= hexOf(layout, node))), 'clientid4'],
  [take((op, layout, node) => (op.session ??= keyAt(layout, node))), 'sessionid4'],
  [take((op, layout, node) => (op.slot ??= numberOf(layout, node))), 'slotid4'],
  [sequence, 'sequenceid4'],
  [(visit, node) => notePath(visit, 'holder', node), 'LOCK4denied', 'nlm4_holder', 'nlm_holder'],
  [mapping, 'mapping', 'rpcb'],
  [address, 'rpcb_uaddr'],
]);

export const BY_TYPE: ReadonlyMap<string, Collector> = new Map([...FOR_SUMMARY, ...FOR_STATE]);

/** For fields of structs whose types are plain. */
export const BY_FIELD = table([
  [offset, 'offset', 'l_offset'],
  [count, 'count', 'data', 'l_len'],
  [flags, 'access', 'share_access'],
  [(visit, node) => visit.layout.wordOf(node) !== 0 && flags(visit, node), 'sr_status_flags'],
  [verifier, 'writeverf'],
  [cookie, 'cookie'],
  [entries, 'entries'],
  [
    take((op, layout, node) => layout.isWhole(node) && (op.eof = layout.wordOf(node) !== 0)),
    'eof',
    'rpr_eof',
  ],
  [take((op, layout, node) => (op.isExclusive ??= layout.wordOf(node) !== 0)), 'exclusive'],
  [take((op, layout, node) => (op.process ??= numberOf(layout, node))), 'svid'],
  [
    take((op, layout, node) => (op.clientName ??= textOf(layout, node))),
    'caller_name',
    'co_ownerid',
    'id',
  ],
]);
