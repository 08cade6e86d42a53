import { RecentMap } from '@xdray/capture';
import type { Evidence } from '../../report.ts';
import { bodyEvidence, type Message } from '../../rpc/list/exchange.ts';
import type { NfsFacts, Operation, Role } from '../read/operation.ts';
import { Files, type Event, type File } from './files.ts';

export type NfsMessage = Message<NfsFacts>;

/** What a stateid stands for. */
export interface State {
  readonly kind: 'open' | 'lock' | 'delegation' | 'layout';
  readonly file: File;
  /** Only a report notes these. */
  readonly given: Event | undefined;
  ended: Event | undefined;
}

const MAX_CLIENTS = 16_384;
const MAX_STATES = 2 ** 17;

/** One client of one server. Hosts are told apart by their addresses. */
export class Client {
  readonly address: string;
  readonly server: Server;
  readonly states = new RecentMap<number, State>(MAX_STATES);

  constructor(address: string, server: Server) {
    this.address = address;
    this.server = server;
  }
}

export class Server {
  readonly address: string;
  readonly files: Files;
  readonly #clients = new RecentMap<string, Client>(MAX_CLIENTS);

  constructor(address: string, budget: { files: number }) {
    this.address = address;
    this.files = new Files(budget);
  }

  client(address: string): Client {
    let client = this.#clients.get(address);
    if (!client) this.#clients.set(address, (client = new Client(address, this)));
    return client;
  }
}

/** One operation of a call, with the files that it is about. */
export interface Step {
  readonly client: Client;
  readonly call: NfsMessage;
  readonly args: Operation;
  /** The file whose handle it uses. For a name, that is the directory. */
  base: File | undefined;
  file: File | undefined;
  /** The new name of a RENAME or LINK. */
  readonly target: File | undefined;
}

/** A step with its result. In NLM, the `reply` may be a call that goes the other way. */
export interface Outcome extends Step {
  readonly reply: NfsMessage;
  readonly result: Operation;
  /** All those of the call. */
  readonly steps: readonly Step[];
}

/** The field that has a role in an operation, or else the operation as a whole. */
export function fieldEvidence(message: NfsMessage, op: Operation, role?: Role): Evidence {
  const list = message.row.kind === 'call' ? 'argarray' : 'resarray';
  return bodyEvidence(
    message,
    (role && op.paths?.[role]) ?? (op.index < 0 ? [] : [list, op.index]),
  );
}

export const inCall = ({ call, args }: Step, role?: Role): Evidence =>
  fieldEvidence(call, args, role);
export const inReply = ({ reply, result }: Outcome, role?: Role): Evidence =>
  fieldEvidence(reply, result, role);
