import { bytesToHex } from '@xdray/codec/text';
import { badValue, defaultBytes } from '@xdray/codec/values';
import {
  friendlyForm,
  plainText,
  type FriendlyForm,
  type TreeNode,
  type ValueNode,
} from '@xdray/document';
import { bitsOf, wordsOf } from '../bitmap.ts';
import { schemasAround } from '../built-in.ts';
import { attributesOf } from '../packed.ts';
import { bitmapForm, bitsText, namesIn, parseBits } from './names.ts';

const HEADLINE = ['type', 'mode', 'size', 'uid', 'gid', 'owner', 'owner_group'];

/** What `ls -l` would show, from the children of a struct of attributes or of an `attr_vals`. */
export function attributesText(holder: TreeNode): string | undefined {
  const shown = HEADLINE.flatMap((name) => {
    const node = holder.get(name);
    if (!node?.whole) return [];
    const { text } = friendlyForm(node) ?? plainText(node);
    return [name === 'type' || name === 'mode' ? text : `${name} ${text}`];
  });
  const more = holder.childCount - shown.length;
  return shown.length > 0 ? shown.join(', ') + (more ? ` and ${more} more` : '') : undefined;
}

/** An `fattr4` is edited as the list of its attributes, so that mask and values stay in step. */
export function attributeSetForm(node: ValueNode): FriendlyForm | undefined {
  const mask = node.get('attrmask');
  const values = node.get('attr_vals');
  const bits = mask && bitsOf(mask.layout, mask.inner);
  if (!bits || !values?.members || node.childCount !== 2) return undefined;
  const names = namesIn(node, 'attrmask4_bits');
  const draft = bitsText(bits, names);

  const bytesFor = (bit: number): Uint8Array => {
    const { name = '', type } = attributesOf(schemasAround(node)).get(bit) ?? {};
    if (!type) throw badValue(`no spec has a type for attribute ${bit}`);
    if (!bits.includes(bit)) return defaultBytes(type);
    const present = values.get(name);
    if (!present?.whole) throw badValue(`${name} could not be read, so it cannot be kept`);
    return present.bytes;
  };
  return {
    text: attributesText(values) ?? draft,
    draft,
    hint: 'the attributes to have; new ones start at zero',
    parse(text) {
      const wanted = parseBits(text, names);
      return {
        attrmask: wordsOf(wanted, mask.word!),
        attr_vals: wanted.map((bit) => bytesToHex(bytesFor(bit))).join(''),
      };
    },
  };
}

/** Names typed into the mask of an `fattr4` are typed into the whole of it. */
export function attributeMaskForm(node: ValueNode): FriendlyForm | undefined {
  const own = bitmapForm(node, 'attrmask4_bits');
  const target = node.owner?.is('fattr4') && node.owner.whole ? node.owner : undefined;
  const set = target && attributeSetForm(target);
  return own && set ? { ...set, text: own.text, target } : own;
}
