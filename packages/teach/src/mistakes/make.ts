import { Op, type FlatLayout } from '@xdray/codec/layout';
import { applyChanges, type Change } from '@xdray/document';
import { MISTAKES } from './catalogue.ts';
import { Cursor } from './cursor.ts';
import type { MistakeName } from './names.ts';

/** What an encoder with this mistake changes in the bytes of a clean value. */
export function mistakeChanges(layout: FlatLayout, name: MistakeName): Change[] {
  const form = MISTAKES[name].forms[0]!;
  const right = new Cursor(layout.bytes, () => 0);
  const changes: Change[] = [];
  for (let node = 0; node < layout.nodeCount; node++) {
    const entry = layout.entryOf(node);
    if (!form.applies(entry)) continue;
    const start = layout.startOf(node);
    // A list has another flag after each of its entries.
    const links = entry.op === Op.list ? [...layout.childrenOf(node)] : [];
    for (const from of [start, ...links.map((child) => layout.endOf(child))]) {
      right.at = from;
      const bytes = form.make(right.piece(entry), entry, layout.endOf(node) - start);
      changes.push({ from, to: right.at, bytes });
    }
  }
  return changes.sort((a, b) => a.from - b.from || a.to - b.to);
}

/** The bytes that an encoder with this mistake sends for a clean value. */
export const makeMistake = (layout: FlatLayout, name: MistakeName): Uint8Array =>
  applyChanges(layout.bytes, mistakeChanges(layout, name));
