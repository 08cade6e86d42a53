import type { Schema, SpecFile, XdrType } from '@xdray/codec';
import type { FlatLayout } from '@xdray/codec/layout';
import type { DocumentPlan, JsonDialect, Lens } from '@xdray/document';
import type { ReportInput } from './report-input.ts';
import type { Report } from './report.ts';
import type { EmbeddedValue } from '@xdray/input';

export type ProtocolId = 'nfs' | 'stellar';

/** What is known of a protocol before its code and spec are loaded. Keep it small. */
export interface Protocol {
  readonly id: ProtocolId;
  readonly title: string;
  /** Whether a user's own spec is this protocol's, so that its rules should apply. */
  describes(schema: Schema): boolean;
  /** Set when it has messages whose header gives the type of the body. Its module reads them. */
  readonly messageFormat?: MessageFormat;
  /** The `--format` of its own JSON form, which its module has. */
  readonly dialectId?: string;
  /** Whether a file is one that explains its values, such as a contract. Its module reads it. */
  isAttachment?(bytes: Uint8Array): boolean;
  /** Puts together the values that its APIs give in pieces, so that each is one item of a list. */
  joinValues?(values: readonly EmbeddedValue[]): readonly EmbeddedValue[];
  /** The keys under which its APIs give an outcome. A pasted response opens at that value. */
  readonly outcomeKeys?: readonly string[];
  load(): Promise<ProtocolModule>;
}

/** A protocol that is used with the user's own copy of its `.x` files. It is in the first download. */
export interface OwnSpecProtocol {
  /** Undefined if the spec is not this protocol's. The lens's `messages` tell how they are laid out. */
  lensFor(schema: Schema): Lens | undefined;
}

/** `--framing` takes these words and saved work holds them, so they never change. */
export type MessageFraming = 'rpc';

export interface MessageFormat {
  readonly framing: MessageFraming;
  /** What to call one: "RPC message". */
  readonly title: string;
  /** Whether the bytes begin like such a message, whatever spec is loaded. */
  matches(bytes: Uint8Array): boolean;
  /** For bytes that match: whether other data could easily look the same. */
  isWeakMatch(bytes: Uint8Array): boolean;
}

/** Where some bytes came from, which may tell their type. */
export interface Origin {
  /** A type named outright, as by a link. It wins even when the bytes do not fit it. */
  readonly type?: string;
  /** Their key in a JSON document, and the whole way to it: `xdr`, `result.entries[0].xdr`. */
  readonly key?: string;
  readonly keyPath?: string;
  readonly fileName?: string;
}

export interface ProtocolModule {
  readonly files: readonly SpecFile[];
  readonly lens: Lens;
  /** Finds a type by a name that the protocol's users know, beyond those in the spec. */
  findType?(schema: Schema, name: string): XdrType | undefined;
  /** Those other names of a type, for searching. */
  otherNames?(type: XdrType): readonly string[];
  /** The types that an origin suggests. One of them wins, unless the bytes prove to be another. */
  typesFor?(schema: Schema, origin: Origin): readonly XdrType[];
  /** How much more likely than others a type is to be pasted, in factors of four. */
  preference?(type: XdrType): number;
  readonly messages?: MessageReader;
  readonly dialect?: JsonDialect;
  /** Its lens, knowing also what the attachments tell. */
  lensWith?(attachments: readonly Uint8Array[]): Lens;
  /** The parts of an attachment that are XDR. Each is a run of values of one type. */
  sectionsOf?(attachment: Uint8Array): readonly { key: string; type: string; bytes: Uint8Array }[];
  /** A pasted value of one of these types is kept as an attachment. */
  readonly attachmentTypes?: readonly string[];
  readonly loadReporter?: () => Promise<Reporter>;
}

export interface Reporter {
  /** Undefined when there is nothing to report on. */
  report(input: ReportInput): Report | undefined;
  /** Cheap. For one input it changes only when the focus moves to something else to report on. */
  subjectOf(input: ReportInput): string;
}

/** Which procedure a message belongs to. */
export interface ProcedureId {
  readonly program: number;
  readonly version: number;
  readonly procedure: number;
}

/** What a message cannot tell of itself. It is plain data, since links and saved work hold it. */
export interface MessageContext {
  /** For a reply: its call's procedure, or the one that the user chose. */
  readonly call?: ProcedureId;
  /** For a reply: its call's RPCSEC_GSS procedure and service. */
  readonly gss?: { readonly procedure: number; readonly service: number };
  /** Why the bytes stop early, as a phrase: "the capture's snap length cut it". */
  readonly cut?: string;
}

export interface ProcedureGuess extends ProcedureId {
  /** As "NFS v3 LOOKUP". */
  readonly label: string;
  /** Whether its result uses every byte with no problem. */
  readonly exact: boolean;
}

/** How far bytes fall short of what they begin. */
export interface Shortfall {
  /** The fewest further bytes that could complete them. */
  readonly missing: number;
  /** The value at fault, unless the framing vouches for the cut: a length in it may be wrong instead. */
  readonly layout?: FlatLayout;
}

/** Reads bytes that are a whole message, with a header that gives the type of its body. */
export interface MessageReader {
  /** `schemas` are searched in order: the user's first, the built-in one last. */
  plan(bytes: Uint8Array, schemas: readonly Schema[], context: MessageContext): DocumentPlan;
  shortfall(bytes: Uint8Array, schemas: readonly Schema[], context: MessageContext): Shortfall;
  /** For a reply that has results, the procedures they could belong to, best first. Else empty. */
  rankProcedures(bytes: Uint8Array, schemas: readonly Schema[]): ProcedureGuess[];
}
