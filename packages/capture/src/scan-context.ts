import type { Framer } from './framing/framer.ts';
import type { MessageQueue } from './framing/message-queue.ts';
import type { SkipCounter } from './skipped.ts';
import type { ConnectionEvents } from './transport/connection-events.ts';
import type { Warnings } from './warnings.ts';

/** What the transports of one scan share. */
export interface ScanContext {
  readonly framer: Framer;
  readonly queue: MessageQueue;
  readonly warnings: Warnings;
  readonly skipped: SkipCounter;
  readonly events: ConnectionEvents;
}
