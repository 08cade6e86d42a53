import type { Schema, XdrType } from '@xdray/codec';
import type { FlatLayout } from '@xdray/codec/layout';
import type { Lens } from '@xdray/document';
import type { FindingSet } from '../findings/finding-set.ts';
import type { ProcedureId } from '../protocol.ts';
import type { ReportTable } from '../report.ts';
import type { Facts, Quota } from './facts.ts';
import type { Message } from './list/exchange.ts';

/** A value at a place in a message. It has no name if it only groups several parts. */
export interface PlacedValue {
  readonly name: string | undefined;
  readonly type: XdrType;
  readonly start: number;
  readonly end: number;
}

export interface PartVisitor {
  /** The layout is valid only in the call. False ends the visit. */
  visit(layout: FlatLayout, name: string | undefined): boolean;
  /** Told of each word that is read to learn what an opaque holds. */
  readonly onRead?: (offset: number) => void;
}

/** What a family of programs, such as NFS and its helpers, adds to bare ONC RPC. */
export interface ProgramFamily {
  /** Its specs, with rpc.x among them. */
  readonly builtIn: () => Schema;
  readonly lens: Lens;
  readonly programNames: ReadonlyMap<number, string>;
  /** The procedure that stands for one whose program number is chosen at run time. */
  aliasOf(id: ProcedureId, isProgramKnown: boolean): ProcedureId | undefined;
  /** From 0 to 1: breaks ties between procedures whose results look alike. */
  likelihood(id: ProcedureId, procedureLabel: string): number;
  factsOf(layout: FlatLayout, schemas: readonly Schema[], root?: number, quota?: Quota): Facts;
  /** Visits a value and all that is packed inside it. False if it ends early, or at a problem or a string's friendly form. */
  visitParts(
    value: PlacedValue,
    bytes: Uint8Array,
    schemas: readonly Schema[],
    visitor: PartVisitor,
  ): boolean;
  /** The parts that `visitParts` leaves to the tree, with the names of their types. */
  readonly treeOnlyParts: Readonly<Record<string, string>>;
  /** Whether the sender of a call expects no reply. */
  isOneWay(program: number | null, procedureLabel: string): boolean;
  /** Whether clients try a program and do without it. */
  isOptional(program: number | null): boolean;
  /** For one listing. With `findings` it also checks what it follows. */
  tracker(findings: FindingSet | undefined): Tracker;
}

/** Follows a family's state through a capture, and fills in each row's `op`, `path` and `details`. */
export interface Tracker {
  /** `call` is a reply's call, if known. True if it has accounted for the message's error. */
  add(message: Message, call: Message | undefined): boolean;
  /** The ports at which its servers listen, as far as is known. */
  readonly ports: ReadonlySet<number>;
  tables(): ReportTable[];
}

/** All that messages are read with. */
export interface RpcSpecs {
  /** Searched in order: the user's first, the built-in one last. */
  readonly schemas: readonly Schema[];
  readonly family: ProgramFamily;
}

/** The first definition of a name, falling back on the built-in one. */
export function firstType(
  schemas: readonly Schema[],
  builtIn: () => Schema,
  name: string,
): XdrType | undefined {
  for (const schema of schemas) {
    const type = schema.findType(name);
    if (type) return type;
  }
  return builtIn().findType(name);
}
