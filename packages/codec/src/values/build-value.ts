import { messageOf, XdrError } from '../error.ts';
import type { Entry } from '../layout/entry.ts';
import type { FlatLayout } from '../layout/layout.ts';
import type * as store from '../layout/nodes.ts';
import { readWord } from '../layout/nodes.ts';
import type { Op } from '../layout/ops.ts';
import { readLeaf } from './decode-leaf.ts';
import { newObject } from './plain-object.ts';

function defineField(object: object, key: string, value: unknown): void {
  Object.defineProperty(object, key, {
    value,
    enumerable: true,
    writable: true,
    configurable: true,
  });
}

function convert(
  layout: FlatLayout,
  node: number,
  { conversions }: Entry,
  plain: unknown,
): unknown {
  try {
    return conversions!.reduceRight((value, conversion) => conversion.decode(value), plain);
  } catch (cause) {
    const reason = cause instanceof XdrError ? cause.reason : messageOf(cause);
    throw new XdrError('bad-value', reason, {
      offset: layout.startOf(node),
      segments: layout.pathOf(node),
      cause,
    });
  }
}

/**
 * The value of a whole node, or its JSON form. Nodes are taken last to first, so that each
 * container finds the values of its children waiting on a stack, the first on top.
 */
export function buildValue(layout: FlatLayout, root: number, json: boolean): unknown {
  // Spelled out for speed, as in the walker.
  const NODE: typeof store.NODE = 4;
  const TYPE: typeof store.TYPE = 0;
  const START: typeof store.START = 1;
  const NEXT: typeof store.NEXT = 3;
  const { table, bytes } = layout;
  const { entries } = table;
  const { nodes, base } = layout.storeOf(root);
  const stack: unknown[] = [undefined];
  let top = 0;

  for (let node = layout.nextOf(root) - 1; node >= root; node--) {
    const slot = base + node * NODE;
    const entry = entries[nodes[slot + TYPE]!]!;
    const at = nodes[slot + START]!;
    let value: unknown;
    switch (entry.op) {
      case 13 satisfies Op['struct']:
      case 14 satisfies Op['union']: {
        const { keys } = entry;
        const hasArm = entry.op === (14 satisfies Op['union']) && nodes[slot + NEXT]! > node + 2;
        const arm = hasArm ? table.arm(entry, readWord(bytes, at)) : undefined;
        const object = newObject(entry, arm);
        if (table.hasProtoKey) {
          for (const key of arm ? [...keys, arm.key] : keys) defineField(object, key, stack[--top]);
        } else {
          for (let i = 0; i < keys.length; i++) object[keys[i]!] = stack[--top];
          if (arm) object[arm.key] = stack[--top];
        }
        value = object;
        break;
      }
      case 15 satisfies Op['optional']:
        if (nodes[slot + NEXT] === node + 1) value = null;
        else value = entry.wraps ? [stack[--top]] : stack[--top];
        break;
      case 16 satisfies Op['fixedArray']:
      case 17 satisfies Op['array']:
      case 18 satisfies Op['list']: {
        const after = nodes[slot + NEXT]!;
        let count = 0;
        for (let child = node + 1; child < after; child = nodes[base + child * NODE + NEXT]!)
          count++;
        const items = new Array<unknown>(count);
        for (let i = 0; i < count; i++) items[i] = stack[--top];
        value = items;
        break;
      }
      default:
        value = readLeaf(table, entry, bytes, at, json);
    }
    stack[top++] =
      entry.conversions === undefined || json ? value : convert(layout, node, entry, value);
  }
  return stack[0];
}
