import type { Path } from '@xdray/codec';
import type { Facts } from '../../rpc/facts.ts';
import type { Status } from '../../rpc/status.ts';

/** What a message says of one file. Handles are keys, and text is safe to print. */
export class FileFacts {
  fileName: string | undefined;
  handle: number | undefined;
  mode: number | undefined;
  size: number | undefined;
  owner: string | number | undefined;
  group: string | number | undefined;
}

/** The fields that a report may point at. */
export type Role =
  | 'status'
  | 'handle'
  | 'name'
  | 'stateid'
  | 'verifier'
  | 'flags'
  | 'cookie'
  | 'entries'
  | 'mode'
  | 'sequence'
  | 'holder';

/**
 * The arguments or results of a procedure, or of one operation of a COMPOUND, in terms that hold
 * for every version. Where a value occurs more than once, this has the first.
 */
export class Operation extends FileFacts {
  name: string;
  /** Its place in a COMPOUND, or -1. */
  readonly index: number;
  /** The first error in it, or else its first status. */
  status: Status | undefined;
  /** How many statuses come before that error. */
  statusesBefore = 0;
  /** Of a RENAME or LINK. */
  secondHandle: number | undefined;
  secondName: string | undefined;
  /** Undefined stands for a special stateid. */
  stateids: (number | undefined)[] | undefined;
  offset: number | undefined;
  /** Infinity means to the end of the file. */
  count: number | undefined;
  stability: number | undefined;
  verifier: string | undefined;
  /** Of a READDIR call, of the last entry in its reply, or of an NLM message. */
  cookie: number | string | undefined;
  eof: boolean | undefined;
  entries: FileFacts[] | undefined;
  /** The bits of an ACCESS or an OPEN, or the status flags of a SEQUENCE. */
  flags: number | undefined;
  delegation: number | undefined;
  isExclusive: boolean | undefined;
  /** The process that owns an NLM lock. */
  process: number | undefined;
  clientId: string | undefined;
  clientName: string | undefined;
  session: number | undefined;
  slot: number | undefined;
  sequence: number | undefined;
  /** What portmap is asked for, and its answer. */
  mapping: { program: number; version: number; transport: string } | undefined;
  port: number | undefined;
  /** From the body's root. */
  paths: Partial<Record<Role, Path>> | undefined;

  constructor(name: string, index: number) {
    super();
    this.name = name;
    this.index = index;
  }
}

export interface NfsFacts extends Facts {
  /** One for a plain procedure. Absent when there is no body to read, or no state was asked for. */
  ops?: Operation[];
}
