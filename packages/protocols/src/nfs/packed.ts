import type { Schema, XdrType } from '@xdray/codec';
import { readWord, type FlatLayout } from '@xdray/codec/layout';
import { namesOf, shapeOf } from '@xdray/codec/schema';
import { bitsOf, MOST_BITMAP_WORDS } from './bitmap.ts';
import { findType } from './built-in.ts';
import { AUTH_SYS, RPCSEC_GSS } from '../rpc/message/envelope.ts';
import { TrieCache } from '../rpc/trie-cache.ts';

/** One of the values inside an opaque. Without a type, the layout is unknown from there on. */
export interface PackedPart {
  readonly name: string;
  readonly type: XdrType | undefined;
}

/** A struct whose last field is an opaque, and whose other fields say what that holds. */
interface Holder {
  readonly layout: FlatLayout;
  readonly node: number;
  readonly opaque: number;
  /** The field just before the opaque. */
  readonly selector: number;
  readonly schemas: readonly Schema[];
  readonly onRead: ((offset: number) => void) | undefined;
}

/** Rules read only through this, since what they choose is reused while these words stay the same. */
function wordAt({ layout, onRead }: Holder, offset: number): number {
  onRead?.(offset);
  return readWord(layout.bytes, offset);
}

const firstWord = (holder: Holder, node: number): number =>
  wordAt(holder, holder.layout.startOf(node));

/** The selector's bits, if it is a bitmap. */
function selectedBits({ layout, selector, onRead }: Holder): number[] | undefined {
  const bits = bitsOf(layout, selector);
  if (bits && onRead)
    for (let at = layout.startOf(selector); at < layout.endOf(selector); at += 4) onRead(at);
  return bits;
}

type Rule = (holder: Holder) => readonly PackedPart[] | undefined;
/** Names of parts and of their types, by a number on the wire. */
type Choices = Readonly<Record<number, readonly [name: string, type: string]>>;

const FILES = 1;
const FLEX_FILES = 4;

/** Every part that a rule may name, noted as the rules are made. */
const allChoices: Choices[] = [];

function withChoices(choices: Choices, rule: Rule): Rule {
  allChoices.push(choices);
  return rule;
}

function choose({ schemas }: Holder, choices: Choices, key: number): PackedPart {
  const [name, type] = choices[key] ?? [`bit ${key}`];
  return { name, type: type ? findType(schemas, type) : undefined };
}

function single(holder: Holder, choices: Choices, key: number): PackedPart[] | undefined {
  const isEmpty = firstWord(holder, holder.opaque) === 0;
  return choices[key] && !isEmpty ? [choose(holder, choices, key)] : undefined;
}

const byFirstWord = (choices: Choices): Rule =>
  withChoices(choices, (holder) => single(holder, choices, firstWord(holder, holder.node)));

const byBitmap = (choices: Choices): Rule =>
  withChoices(choices, (holder) =>
    selectedBits(holder)?.map((bit) => choose(holder, choices, bit)),
  );

function ancestor({ layout, node }: Holder, typeName: string): number | undefined {
  const isIt = (step: { parent: number }): boolean =>
    namesOf(layout.typeOf(step.parent)).includes(typeName);
  return layout.descentTo(node).find(isIt)?.parent;
}

const attributeTables = new WeakMap<readonly Schema[], Map<number, PackedPart>>();

/** The attributes by their bits, as the specs number and type them. */
export function attributesOf(schemas: readonly Schema[]): ReadonlyMap<number, PackedPart> {
  let table = attributeTables.get(schemas);
  if (table) return table;
  const bits = shapeOf(findType(schemas, 'attrmask4_bits')!);
  table = new Map();
  for (const member of bits.kind === 'enum' ? bits.members : []) {
    const typeName = member.name.toLowerCase();
    const name = typeName.replace(/^fattr4_/, '');
    table.set(member.value, { name, type: findType(schemas, typeName) });
  }
  attributeTables.set(schemas, table);
  return table;
}

const attributeLists = new WeakMap<readonly Schema[], TrieCache<PackedPart[]>>();

/** A client uses few masks, so each gives the same array every time. */
const attributes: Rule = (holder) => {
  const { layout, selector, schemas } = holder;
  let lists = attributeLists.get(schemas);
  if (!lists) attributeLists.set(schemas, (lists = new TrieCache()));
  const start = layout.startOf(selector);
  const end = Math.min(layout.endOf(selector), start + 4 + 4 * MOST_BITMAP_WORDS);
  lists.start().follow(layout.entryOf(selector));
  for (let at = start; at < end; at += 4) lists.follow(wordAt(holder, at));
  return (lists.end.value ??= bitsOf(layout, selector)?.map(
    (bit) => attributesOf(schemas).get(bit) ?? { name: `bit ${bit}`, type: undefined },
  ));
};

const CREDENTIALS: Choices = {
  [AUTH_SYS]: ['sys', 'authsys_parms'],
  [RPCSEC_GSS]: ['gss', 'rpc_gss_cred_t'],
};

const credential: Rule = (holder) => {
  const { layout, node, opaque } = holder;
  const flavor = firstWord(holder, node);
  // A GSS verifier has the same flavor, but begins with a token's tag and not a small version.
  const isVerifier =
    flavor === RPCSEC_GSS && wordAt(holder, layout.startOf(opaque) + 4) >>> 8 !== 0;
  return isVerifier ? undefined : single(holder, CREDENTIALS, flavor);
};

const LAYOUT_REPORTS: Choices = { [FLEX_FILES]: ['report', 'ff_layoutreturn4'] };

const returnedLayout: Rule = (holder) => {
  const { layout } = holder;
  const call = ancestor(holder, 'LAYOUTRETURN4args');
  if (call === undefined) return undefined;
  const layoutType = wordAt(holder, layout.startOf(call) + 4);
  return single(holder, LAYOUT_REPORTS, layoutType);
};

const directoryChanges = byBitmap({
  0: ['child_attrs', 'notify_attr4'],
  1: ['dir_attrs', 'notify_attr4'],
  2: ['remove', 'notify_remove4'],
  3: ['add', 'notify_add4'],
  4: ['rename', 'notify_rename4'],
  5: ['verifier', 'notify_verifier4'],
});

const deviceChanges = byBitmap({
  1: ['change', 'notify_deviceid_change4'],
  2: ['delete', 'notify_deviceid_delete4'],
});

/** By `struct.field`. */
const RULES: Readonly<Record<string, Rule>> = {
  'opaque_auth.body': credential,
  'fattr4.attr_vals': attributes,
  'layout_content4.loc_body': byFirstWord({
    [FILES]: ['layout', 'nfsv4_1_file_layout4'],
    [FLEX_FILES]: ['layout', 'ff_layout4'],
  }),
  'device_addr4.da_addr_body': byFirstWord({
    [FILES]: ['device', 'nfsv4_1_file_layout_ds_addr4'],
    [FLEX_FILES]: ['device', 'ff_device_addr4'],
  }),
  'layouthint4.loh_body': byFirstWord({
    [FILES]: ['hint', 'nfsv4_1_file_layouthint4'],
    [FLEX_FILES]: ['hint', 'ff_layouthint4'],
  }),
  'layoutupdate4.lou_body': byFirstWord({ [FLEX_FILES]: ['update', 'ff_layoutupdate4'] }),
  'layoutreturn_file4.lrf_body': returnedLayout,
  'threshold_item4.thi_hintlist': byBitmap({
    0: ['read_size', 'threshold4_read_size'],
    1: ['write_size', 'threshold4_write_size'],
    2: ['read_iosize', 'threshold4_read_iosize'],
    3: ['write_iosize', 'threshold4_write_iosize'],
  }),
  'device_notify4.notify_vals': deviceChanges,
  // The RFC's own spec uses notify4 for devices too.
  'notify4.notify_vals': (holder) =>
    ancestor(holder, 'CB_NOTIFY_DEVICEID4args') === undefined
      ? directoryChanges(holder)
      : deviceChanges(holder),
};

export const PACKED_FIELDS = Object.keys(RULES);

/** All that the packed fields may hold. */
export function possibleParts(schemas: readonly Schema[]): { name: string; type: XdrType }[] {
  const named = [...allChoices, CREDENTIALS, LAYOUT_REPORTS].flatMap((choices) =>
    Object.values(choices),
  );
  const parts = [
    ...attributesOf(schemas).values(),
    ...named.map(([name, type]) => ({ name, type: findType(schemas, type) })),
  ];
  return parts.flatMap(({ name, type }) => (type ? [{ name, type }] : []));
}

/** What one of `PACKED_FIELDS` holds, given the struct's node and the opaque's own. */
export function packedParts(
  field: string,
  layout: FlatLayout,
  node: number,
  opaque: number,
  schemas: readonly Schema[],
  onRead?: Holder['onRead'],
): readonly PackedPart[] | undefined {
  if (opaque === node + 1) return undefined;
  let selector = node + 1;
  while (layout.nextOf(selector) < opaque) selector = layout.nextOf(selector);
  return RULES[field]!({ layout, node, opaque, selector, schemas, onRead });
}
