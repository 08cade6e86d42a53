import { RecentMap } from '@xdray/capture';
import { code, say } from '../../findings/wording.ts';
import type { Evidence, ReportTable, RichText } from '../../report.ts';
import type { MessageRow } from '../../rpc/list/row.ts';
import { shortKey } from '../keys.ts';
import { inReply, type Outcome, type Step } from '../state/step.ts';
import { entryOf, type Check } from './check.ts';

/** A client id or a session, from where it is given to where it ends. */
export interface Grant {
  readonly label: string;
  readonly address: string;
  readonly server: string;
  given?: Evidence;
  ended?: Evidence;
}

export interface ClientId extends Grant {
  /** What the client calls itself. */
  name?: string;
}

export interface Slot {
  readonly sequence: number;
  readonly call: MessageRow;
}

export interface Session extends Grant {
  clientId?: ClientId;
  /** The last request that the server took on each slot; callbacks have slots of their own. */
  readonly slots: Map<number, Slot>;
}

const MAX_GRANTS = 16_384;
const MAX_ROWS = 200;

/** The client ids and sessions of NFSv4. */
export class Clients implements Check {
  readonly #ids = new RecentMap<string, ClientId>(MAX_GRANTS);
  readonly #sessions = new RecentMap<number, Session>(MAX_GRANTS);
  /** By server and name: the latest client id given to it. */
  readonly #names = new RecentMap<string, ClientId>(MAX_GRANTS);
  /** For an address: another one that took over its name. */
  readonly #rivals = new RecentMap<string, ClientId>(MAX_GRANTS);

  readonly onSuccess: Check['onSuccess'] = [
    [(outcome) => this.#addId(outcome), 'SETCLIENTID', 'EXCHANGE_ID'],
    [(outcome) => this.#addSession(outcome), 'CREATE_SESSION'],
    [
      (outcome) => this.#end(this.clientId(outcome, outcome.args.clientId), outcome),
      'DESTROY_CLIENTID',
    ],
    [
      (outcome) => this.#end(this.session(outcome, outcome.args.session), outcome),
      'DESTROY_SESSION',
    ],
  ];

  /** Undefined unless the capture shows it being given. */
  findClientId({ client }: Step, id: string | undefined): ClientId | undefined {
    const found = this.#ids.get(`${client.server.address} ${id}`);
    return found?.given && found;
  }

  clientId({ client }: Step, id: string | undefined): ClientId | undefined {
    const { address, server } = client;
    if (id === undefined) return undefined;
    return entryOf(this.#ids, `${server.address} ${id}`, () => ({
      label: `client id ${id}`,
      address,
      server: server.address,
    }));
  }

  session({ client }: Step, key: number | undefined): Session | undefined {
    if (key === undefined) return undefined;
    let session = this.#sessions.get(key);
    if (session?.server === client.server.address) return session;
    session = {
      label: `session ${shortKey(key)}`,
      address: client.address,
      server: client.server.address,
      slots: new Map(),
    };
    this.#sessions.set(key, session);
    return session;
  }

  /** Two hosts with one name cancel each other's state, which is a common cause of losing it. */
  rivalText({ client }: Step): RichText | undefined {
    const rival = this.#rivals.get(`${client.server.address} ${client.address}`);
    return (
      rival &&
      say`${rival.address} registered under the same name, ${code(rival.name!)}, in ${rival.given}. The server takes that for a restart of this client.`
    );
  }

  table(): ReportTable[] {
    const grants: (ClientId & Partial<Session>)[] = [
      ...this.#ids.values(),
      ...this.#sessions.values(),
    ];
    if (grants.length === 0) return [];
    const rows = grants
      .sort((a, b) => (a.given?.frame ?? 0) - (b.given?.frame ?? 0))
      .slice(0, MAX_ROWS)
      .map(({ label, address, server, name, clientId, given, ended }) => ({
        cells: [
          [label],
          [address],
          [name ?? clientId?.name ?? ''],
          [server],
          say`${given ?? 'earlier'}`,
          say`${ended}`,
        ],
      }));
    const headings = ['What', 'Client', 'Name', 'Server', 'Given', 'Ended'];
    const note =
      grants.length > MAX_ROWS ? [`The first ${MAX_ROWS} of ${grants.length}.`] : undefined;
    return [
      { title: 'Clients and sessions', headings, rows, placement: 'folded', ...(note && { note }) },
    ];
  }

  #addId(outcome: Outcome): void {
    const id = this.clientId(outcome, outcome.result.clientId);
    const name = outcome.args.clientName;
    if (!id || name === undefined) return;
    id.given ??= inReply(outcome);
    id.name = name;
    const earlier = this.#names.get(`${id.server} ${name}`);
    if (earlier && earlier !== id && earlier.address !== id.address)
      this.#rivals.set(`${id.server} ${earlier.address}`, id);
    this.#names.set(`${id.server} ${name}`, id);
  }

  #addSession(outcome: Outcome): void {
    const session = this.session(outcome, outcome.result.session);
    if (!session) return;
    session.slots.clear();
    session.given = inReply(outcome);
    session.ended = undefined;
    session.clientId = this.clientId(outcome, outcome.args.clientId);
  }

  #end(grant: Grant | undefined, outcome: Outcome): void {
    if (grant) grant.ended = inReply(outcome);
  }
}

/** Where it was given and ended, as far as the capture has shown so far. */
export function historyText({ given, ended }: Grant): RichText {
  if (ended) return say`It was ${given && say`given in ${given} and `}destroyed in ${ended}.`;
  return given
    ? say`It was given in ${given}, and the client did not destroy it.`
    : ['The capture does not show it being given.'];
}
