import { RecentMap, type Endpoint, type Route } from '@xdray/capture';
import type { RpcMessage } from './rpc-message.ts';

const REMEMBERED_CONVERSATIONS = 32_768;
/** For each conversation. A call without a reply is kept far longer: slow calls matter most. */
const REMEMBERED_CALLS = 4096;
const REMEMBERED_UNANSWERED = 2 ** 20;
/** A client sends its calls again as soon as it has a new connection. */
const EARLY_CALLS = 1024;
const EARLIER_CONNECTIONS = 32;

export type Target = Pick<RpcMessage, 'program' | 'version' | 'procedure' | 'gss'>;

/** The `reply` key of a reply's route is the `call` key of the route that its call took. */
interface RouteKeys {
  call: string;
  reply: string;
  /** As `call`, without the client's port. */
  hosts: string;
}

const routeKeys = new WeakMap<Route, RouteKeys>();

export function keysOf(route: Route): RouteKeys {
  let keys = routeKeys.get(route);
  if (keys) return keys;
  const { transport, source, destination } = route;
  // Over UDP a server may answer from another of its addresses, or answer a broadcast.
  const key = ({ address, port }: Endpoint, server: Endpoint, clientPort = port): string =>
    `${address} ${clientPort} ${transport === 'udp' ? '' : server.address} ${server.port}`;
  const hosts = key(source, destination, 0);
  keys = { call: key(source, destination), reply: key(destination, source), hosts };
  routeKeys.set(route, keys);
  return keys;
}

export interface Call extends Target {
  index: number;
  elapsed: number;
  length: number;
  /** The last word, to tell apart calls of two programs on one host that count xids alike. */
  tail: number;
  server: string;
  connection: number;
  /** The index of its first reply. */
  reply: number | null;
}

/** The calls of one client to one server, by xid. */
export class Conversation {
  private calls = 0;
  /** The latest conversations of its client's host with the same service, newest first. */
  private readonly siblings: readonly Conversation[];
  private overdue: RecentMap<number, Call> | undefined;
  private readonly recent = new RecentMap<number, Call>(REMEMBERED_CALLS, (call, key) => {
    if (call.reply !== null) this.overdue?.delete(key);
    else (this.overdue ??= new RecentMap(REMEMBERED_UNANSWERED)).set(key, call);
  });

  constructor(siblings: readonly Conversation[]) {
    this.siblings = siblings;
  }

  // Signed, because small integers are the fastest keys.
  get(xid: number): Call | undefined {
    return this.recent.get(xid | 0) ?? this.overdue?.get(xid | 0);
  }

  set(xid: number, call: Call): void {
    this.calls++;
    this.recent.set(xid | 0, call);
  }

  /** An unanswered call that the client made from another port, shortly before it changed ports. */
  getFromOtherPort(xid: number): Call | undefined {
    if (this.calls > EARLY_CALLS) return undefined;
    for (const sibling of this.siblings) {
      const call = sibling === this ? undefined : sibling.get(xid);
      if (call?.reply === null) return call;
    }
    return undefined;
  }
}

export class CallTable {
  private readonly conversations = new RecentMap<string, Conversation>(REMEMBERED_CONVERSATIONS);
  private readonly siblings = new RecentMap<string, Conversation[]>(REMEMBERED_CONVERSATIONS);

  /** The conversation to which a reply on this route belongs. */
  answeredBy(route: Route): Conversation | undefined {
    return this.conversations.get(keysOf(route).reply);
  }

  /** The conversation to which a call on this route belongs. */
  open(route: Route): Conversation {
    const keys = keysOf(route);
    return this.conversations.get(keys.call) ?? this.start(keys);
  }

  private start({ call, hosts }: RouteKeys): Conversation {
    const siblings = this.siblings.get(hosts) ?? [];
    const conversation = new Conversation(siblings);
    if (siblings.unshift(conversation) > EARLIER_CONNECTIONS + 1) siblings.pop();
    this.siblings.set(hosts, siblings);
    this.conversations.set(call, conversation);
    return conversation;
  }
}
