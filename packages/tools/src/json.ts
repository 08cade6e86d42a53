import {
  badValue,
  encodeJson,
  escapeText,
  formatPath,
  itemsOf,
  mainValue,
  soleValue,
  XdrError,
  type TreeNode,
  type ValueNode,
  type XdrType,
} from '@xdray/codec/workbench';
import { locateInJson, readJson } from '@xdray/input/json';
import type { JsonDialect } from '@xdray/protocols';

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
