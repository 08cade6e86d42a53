import { sha256 } from '@noble/hashes/sha2.js';
import { layOut } from '@xdray/codec/layout';
import { bytesToHex } from '@xdray/codec/text';
import { XdrDocument, type ValueNode } from '@xdray/document';
import { builtInType } from '../built-in.ts';
import { elements, textOf, type MaybeNode } from '../nodes.ts';
import { contractSections, isWasm } from './wasm.ts';

export interface Parameter {
  readonly name?: string;
  /** An `SCSpecTypeDef`. */
  readonly type?: ValueNode;
}

export interface ContractFunction {
  readonly inputs: readonly Parameter[];
  readonly output?: ValueNode;
}

export interface ContractError {
  readonly name: string;
  readonly doc?: string;
}

/** A contract's interface. */
export interface ContractSpec {
  /** Of the Wasm module that it came from, in hex. */
  readonly hash?: string;
  readonly functions: ReadonlyMap<string, ContractFunction>;
  readonly errors: ReadonlyMap<number, ContractError>;
  /** Structs, unions and enums, by name. */
  readonly types: ReadonlyMap<string, ValueNode>;
  /** Every `SCSpecEntry`. */
  readonly entries: readonly ValueNode[];
}

export const MOST_ENTRIES = 5000;

export const parameterOf = (node: ValueNode): Parameter => ({
  name: textOf(node.get('name')),
  type: node.get('type'),
});

export function specFromEntries(entries: readonly ValueNode[], hash?: string): ContractSpec {
  const functions = new Map<string, ContractFunction>();
  const errors = new Map<number, ContractError>();
  const types = new Map<string, ValueNode>();
  for (const { arm } of entries) {
    const name = textOf(arm?.get('name'));
    if (!arm || name === undefined || arm.is('SCSpecEventV0')) continue;
    if (arm.is('SCSpecFunctionV0')) {
      const inputs = elements(arm.get('inputs')).map(parameterOf);
      functions.set(name, { inputs, output: arm.get('outputs', 0) });
    } else {
      types.set(name, arm);
    }
    for (const error of arm.is('SCSpecUDTErrorEnumV0') ? elements(arm.get('cases')) : []) {
      const [code, own] = [error.get('value')?.word ?? -1, textOf(error.get('name')) ?? ''];
      // Libraries bring their own enums, whose codes can collide.
      const other = errors.get(code)?.name;
      const doc = textOf(error.get('doc'));
      errors.set(
        code,
        other && other !== own ? { name: `${other} or ${own}` } : { name: own, doc },
      );
    }
  }
  return { hash, functions, errors, types, entries };
}

/** As far as they are whole, and no further than the limit, however long the stream is. */
function entriesIn(streams: readonly Uint8Array[]): ValueNode[] {
  const type = builtInType('SCSpecEntry');
  const entries: MaybeNode[] = [];
  for (const bytes of streams) {
    for (let start = 0; start < bytes.length && entries.length < MOST_ENTRIES;) {
      const { end, complete } = layOut(type, bytes, { start, prefix: true }, false);
      if (!complete) break;
      const { root } = new XdrDocument(bytes.subarray(start, end), { kind: 'value', type });
      entries.push(root?.kind === 'value' ? root : undefined);
      start = end;
    }
  }
  return entries.filter((entry) => entry !== undefined);
}

const specs = new WeakMap<Uint8Array, ContractSpec>();

/** From a Wasm module or a stream of `SCSpecEntry`. Other bytes give a spec with no entries. */
export function readSpec(bytes: Uint8Array): ContractSpec {
  let spec = specs.get(bytes);
  if (!spec) {
    const sections = contractSections(bytes).filter(({ type }) => type === 'SCSpecEntry');
    spec = isWasm(bytes)
      ? specFromEntries(entriesIn(sections.map((each) => each.bytes)), bytesToHex(sha256(bytes)))
      : specFromEntries(entriesIn([bytes]));
    specs.set(bytes, spec);
  }
  return spec;
}
