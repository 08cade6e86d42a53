import { bytesToHex } from '@xdray/codec/text';
import { JsonPrinter, printLayoutJson } from '@xdray/codec/values';
import type { TreeNode } from './node.ts';
import { isStream } from './series.ts';
import type { ValueNode } from './value-node.ts';

/** The one value that a node stands for: itself, or the only value in a record. */
export function soleValue(node: TreeNode): ValueNode | undefined {
  if (node.kind === 'value') return node;
  if (isStream(node)) return undefined;
  const parts = [...node.children()].filter(({ kind }) => kind !== 'raw');
  return parts.length === 1 ? soleValue(parts[0]!) : undefined;
}

/** The values or records of a stream; any other node is its own only one. */
export function* itemsOf(node: TreeNode): Generator<TreeNode> {
  if (isStream(node)) yield* node.children();
  else yield node;
}

type OnOffset = (inputOffset: number) => void;

function print(node: TreeNode, printer: JsonPrinter, onOffset?: OnOffset): void {
  const value = soleValue(node);
  if (value) {
    const report = onOffset && ((at: number): void => onOffset(value.source.startInInput(at)));
    return printLayoutJson(value.layout, value.outer, printer, report);
  }
  if (node.kind === 'raw') return printer.value(`"${bytesToHex(node.bytes)}"`);
  const isObject = !isStream(node);
  printer.open(isObject);
  for (const child of node.children()) {
    if (child.kind === 'raw' && child.caption.role !== 'data') continue;
    printer.member(isObject ? child.label : undefined);
    print(child, printer, onOffset);
  }
  printer.close();
}

/** A node as JSON text: a stream is an array, a message an object of its parts without framing. */
export function nodeJson(node: TreeNode, indent = 0, onOffset?: OnOffset): string {
  const printer = new JsonPrinter(indent);
  print(node, printer, onOffset);
  return printer.finish();
}

// Below this a value is printed plain, which takes no recursion.
const DEEPEST_OPENED = 200;

function printOpened(node: TreeNode, printer: JsonPrinter): void {
  if (node.childCount === 0 || node.depth > DEEPEST_OPENED) return print(node, printer);
  const isObject = node.kind === 'value' ? !('element' in node.shape) : !isStream(node);
  printer.open(isObject);
  for (const child of node.children()) {
    if (child.kind === 'raw' && child.caption.role !== 'data') continue;
    printer.member(isObject ? child.label : undefined);
    printOpened(child, printer);
  }
  printer.close();
}

/** As `nodeJson`, but an opaque that is opened is an object of its parts. It is not for encoding. */
export function openedJson(node: TreeNode, indent = 0): string {
  const printer = new JsonPrinter(indent);
  printOpened(soleValue(node) ?? node, printer);
  return printer.finish();
}
