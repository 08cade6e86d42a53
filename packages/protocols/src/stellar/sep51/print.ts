import {
  buildValue,
  bytesToHex,
  JsonPrinter,
  Op,
  type Entry,
  type FlatLayout,
  type ValueNode,
} from '@xdray/codec/workbench';
import { escapeAscii } from '../escapes.ts';
import { spellingsOf, type Spelling } from './spelling.ts';

function leafJson(layout: FlatLayout, node: number, entry: Entry, { names }: Spelling): string {
  const { bytes } = layout;
  const start = layout.startOf(node);
  const word = layout.wordOf(node);
  switch (entry.op) {
    case Op.int:
      return String(word);
    case Op.uint:
      return String(word >>> 0);
    case Op.enum:
      return names.has(word) ? `"${names.get(word)}"` : String(word);
    case Op.fixedOpaque:
      return `"${bytesToHex(bytes, start, start + entry.length)}"`;
    case Op.opaque:
      return `"${bytesToHex(bytes, start + 4, start + 4 + word)}"`;
    case Op.string:
      return JSON.stringify(escapeAscii(bytes.subarray(start + 4, start + 4 + word)));
    default:
      return JSON.stringify(buildValue(layout, node, true));
  }
}

/** A whole value as XDR-JSON. */
export function printSep51({ layout, outer, whole }: ValueNode, indent: number): string {
  if (!whole) layout.requireClean();
  const spellingOf = spellingsOf(layout.table);
  const printer = new JsonPrinter(indent);
  const open: { end: number; keys: readonly string[]; position: number }[] = [];
  for (let next = outer, last = layout.nextOf(outer); next < last;) {
    const parent = open.at(-1);
    if (parent) printer.member(parent.keys[parent.position++]);

    const node = layout.unwrap(next);
    const entry = layout.entryOf(node);
    const spelling = spellingOf(entry);
    const end = layout.nextOf(node);
    const text = spelling.text?.format(
      layout.bytes.subarray(layout.startOf(node), layout.endOf(node)),
    );
    next = end;
    if (text !== undefined) {
      printer.value(JSON.stringify(text));
    } else if (entry.op === Op.union) {
      const word = layout.wordOf(node);
      const name = spelling.names.get(word) ?? `v${word}`;
      if (end === node + 2) {
        printer.value(`"${name}"`);
      } else {
        printer.open(true);
        open.push({ end, keys: [name], position: 0 });
        next = node + 2;
      }
    } else if (end > node + 1) {
      printer.open(entry.op === Op.struct);
      open.push({ end, keys: spelling.keys, position: 0 });
      next = node + 1;
    } else {
      printer.value(leafJson(layout, node, entry, spelling));
    }
    for (; open.at(-1)?.end === next; open.pop()) printer.close();
  }
  return printer.finish();
}
