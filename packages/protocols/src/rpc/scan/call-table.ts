import { RecentMap } from '@xdray/capture';
import type { RpcMessage } from './rpc-message.ts';

const REMEMBERED_CONVERSATIONS = 32_768;
/** For each conversation. A call without a reply is kept far longer: slow calls matter most. */
const REMEMBERED_CALLS = 4096;
const REMEMBERED_UNANSWERED = 2 ** 20;

export type Target = Pick<RpcMessage, 'program' | 'version' | 'procedure' | 'gss'>;

export interface Call extends Target {
  index: number;
  elapsed: number;
  length: number;
  server: string;
  connection: number;
  /** The index of its first reply. */
  reply: number | null;
}

/** The calls of one client to one server, by xid. */
class Conversation {
  private overdue: RecentMap<number, Call> | undefined;
  private readonly recent = new RecentMap<number, Call>(REMEMBERED_CALLS, (call, key) => {
    if (call.reply !== null) this.overdue?.delete(key);
    else (this.overdue ??= new RecentMap(REMEMBERED_UNANSWERED)).set(key, call);
  });

  // Signed, because small integers are the fastest keys.
  get(xid: number): Call | undefined {
    return this.recent.get(xid | 0) ?? this.overdue?.get(xid | 0);
  }

  set(xid: number, call: Call): void {
    this.recent.set(xid | 0, call);
  }
}

export class CallTable {
  private readonly conversations = new RecentMap<string, Conversation>(REMEMBERED_CONVERSATIONS);

  get(key: string, xid: number): Call | undefined {
    return this.conversations.get(key)?.get(xid);
  }

  set(key: string, xid: number, call: Call): void {
    let conversation = this.conversations.get(key);
    if (!conversation) this.conversations.set(key, (conversation = new Conversation()));
    conversation.set(xid, call);
  }
}
