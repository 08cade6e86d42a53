import type { Schema, XdrType } from '@xdray/codec';
import type { FlatLayout } from '@xdray/codec/layout';
import type { Lens } from '@xdray/document';
import type { FindingSet } from '../findings/finding-set.ts';
import type { ProcedureId } from '../protocol.ts';
import type { ReportTable } from '../report.ts';
import type { Facts, Quota } from './facts.ts';
import type { Message } from './list/exchange.ts';

export interface FlatVisitor {
  /** Whether any of these parts, given with the names of their types, can hold what it looks for. */
  wants(parts: Readonly<Record<string, string>>): boolean;
  /** The layout is valid only in the call. It has no name if it only groups several parts. */
  visit(layout: FlatLayout, name: string | undefined): void;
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
  /** Visits a value and all that is packed inside it. False if that would miss a part, or a string's friendly form. */
  visitFlat(
    value: { readonly name: string; readonly type: XdrType },
    bytes: Uint8Array,
    schemas: readonly Schema[],
    visitor: FlatVisitor,
  ): boolean;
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
