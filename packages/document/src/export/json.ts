import { encodeJson, XdrError, type XdrType } from '@xdray/codec';
import { formatPath } from '@xdray/codec/schema';
import { escapeText } from '@xdray/codec/text';
import { badValue } from '@xdray/codec/values';
import { locateInJson, readJson } from '@xdray/input/json';
import { mainValue } from '../tree/locate.ts';
import type { TreeNode } from '../tree/node.ts';
import { itemsOf, soleValue } from '../tree/node-json.ts';
import type { ValueNode } from '../tree/value-node.ts';

/** A protocol's own JSON form. */
export interface JsonDialect {
  /** As `--format` takes it. */
  readonly id: string;
  readonly title: string;
  /** The node must be whole. With `indent` 0 the text is one line. */
  print(node: ValueNode, indent: number): string;
  /** Refuses with an `XdrError` that has the path. */
  encode(type: XdrType, json: unknown): Uint8Array;
}

export interface JsonFault {
  readonly path: string;
  readonly message: string;
  readonly line: number;
  readonly column: number;
}

/** A value in a protocol's own JSON; a stream gives one value a line. */
export function dialectJson(
  dialect: JsonDialect,
  node: TreeNode,
  onOffset?: (offset: number) => void,
): string {
  const indent = soleValue(node) ? 2 : 0;
  const print = (item: TreeNode): string => {
    if (item !== node) onOffset?.(item.start);
    const value = soleValue(item);
    if (!value?.whole)
      throw badValue(`${dialect.title} can only hold a value that was read to its end`);
    return dialect.print(value, indent);
  };
  return Array.from(itemsOf(node), print).join('\n');
}

/**
 * The value to show as editable JSON: as much around the selection as one value holds, but no more
 * than `mostBytes`. In a message with nothing selected it is the body.
 */
export function jsonScope(
  root: TreeNode,
  selected: TreeNode | undefined,
  mostBytes: number,
): ValueNode | undefined {
  let scope = (selected && mainValue(selected)) ?? mainValue(root);
  if (!scope) return undefined;
  while (scope.owner && scope.owner.size <= mostBytes) scope = scope.owner;
  return scope;
}

/** The bytes of the one value in the text, or what is wrong with it and where. */
export function bytesFromJson(
  text: string,
  type: XdrType,
  dialect?: JsonDialect,
): Uint8Array | JsonFault {
  const { values, error } = readJson(text);
  if (error) return { ...error, path: escapeText(formatPath(error.path)) };
  const [first, second] = values;
  if (!first) return { path: '', message: 'There is no JSON yet', line: 1, column: 1 };
  if (second)
    return {
      path: '',
      message: 'A second value begins here',
      ...locateInJson(text, second.start, []),
    };
  try {
    return dialect ? dialect.encode(type, first.json) : encodeJson(type, first.json);
  } catch (refusal) {
    if (!(refusal instanceof XdrError)) throw refusal;
    return {
      path: escapeText(refusal.path),
      message: refusal.reason,
      ...locateInJson(text, first.start, refusal.segments),
    };
  }
}
