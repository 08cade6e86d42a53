import type { FlatLayout } from '@xdray/codec/layout';
import { bodyOf } from '../message/body.ts';
import { readEnvelope } from '../message/envelope.ts';
import type { RpcSpecs } from '../specs.ts';
import { visitBody, visitHeader } from './flat-message.ts';
import { patternsFor, type PatternTable } from './pattern-table.ts';
import type { Part, Pattern } from './pattern.ts';
import { contextOf, type MessageRow } from './row.ts';

export interface FlatVisitor {
  /** Whether any of these parts, given with the names of their types, can hold what it looks for. */
  wants(parts: Readonly<Record<string, string>>): boolean;
  /**
   * The nodes that it looks for. They are remembered for messages that are laid out alike, so they
   * must not depend on values. A layout has no name if it only groups several parts.
   */
  find(layout: FlatLayout, name: string | undefined): number[];
  /** The layout is valid only in the call. */
  visit(layout: FlatLayout, node: number): void;
}

/** The parts that a header's tree can have, with the names of their types. */
const HEADER_PARTS = { header: 'rpc_msg', sys: 'authsys_parms', gss: 'rpc_gss_cred_t' };

/** Where a visitor's nodes are in the messages of one pattern. */
type Places = readonly { readonly part: Part; readonly nodes: readonly number[] }[];

/** Shows visitors the values of messages as flat layouts, several times as quickly as trees would. */
export class FlatValues {
  readonly #specs: RpcSpecs;
  readonly #patterns: PatternTable;
  readonly #places = new WeakMap<Pattern, Map<FlatVisitor, Places>>();

  constructor(specs: RpcSpecs) {
    this.#specs = specs;
    this.#patterns = patternsFor(specs);
  }

  /** False if the message is faulty or unusual, and only its tree tells what it holds. */
  visit(row: MessageRow, bytes: Uint8Array, visitor: FlatVisitor): boolean {
    if (row.cut || row.problems.length > 0) return false;
    if (visitor.wants(this.#specs.family.treeOnlyParts)) return false;
    const pattern = this.#patterns.find(row, bytes);
    if (!pattern) return this.#visitUnknown(row, bytes, visitor);
    let known = this.#places.get(pattern);
    if (!known) this.#places.set(pattern, (known = new Map<FlatVisitor, Places>()));
    let places = known.get(visitor);
    if (!places) known.set(visitor, (places = placesIn(pattern.parts, bytes, visitor)));
    for (const { part, nodes } of places) {
      const layout = part.layoutOf(bytes);
      for (const node of nodes) visitor.visit(layout, node);
    }
    return true;
  }

  #visitUnknown(row: MessageRow, bytes: Uint8Array, visitor: FlatVisitor): boolean {
    const specs = this.#specs;
    const envelope = readEnvelope(bytes);
    if (envelope?.end === undefined) return false;
    const body = bodyOf(bytes, envelope, specs, contextOf(row));
    const visit = (layout: FlatLayout, name: string | undefined): boolean => {
      for (const node of visitor.find(layout, name)) visitor.visit(layout, node);
      return true;
    };
    return (
      body.protection === 'plain' &&
      (!visitor.wants(HEADER_PARTS) || visitHeader(bytes, envelope, specs, { visit })) &&
      visitBody(bytes, envelope, body, specs, { visit })
    );
  }
}

const placesIn = (parts: readonly Part[], bytes: Uint8Array, visitor: FlatVisitor): Places =>
  parts
    .filter(({ isOfHeader }) => !isOfHeader || visitor.wants(HEADER_PARTS))
    .map((part) => ({ part, nodes: visitor.find(part.layoutOf(bytes), part.name) }))
    .filter(({ nodes }) => nodes.length > 0);
