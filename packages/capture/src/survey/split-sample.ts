import { BufferPool } from '../framing/buffer-pool.ts';
import type { Framer, MessageSink } from '../framing/framer.ts';
import type { Flow } from './types.ts';

export interface SplitSample {
  /** Each as far as the sample has it. */
  messages: Uint8Array[];
  /** Bytes that belong to no message. */
  passedOver: number;
}

/** Tries a framer on the sample of one side of a flow, with the result that a scan would give. */
export function splitSample(flow: Flow, sender: 'client' | 'server', framer: Framer): SplitSample {
  const { transport, client, server, fromStart } = flow;
  const { sample } = sender === 'client' ? flow.fromClient : flow.fromServer;
  const result: SplitSample = { messages: [], passedOver: 0 };
  if (transport === 'udp') {
    for (const { bytes, missing } of sample) {
      const isKnownRoute = result.messages.length > 0;
      if (framer.acceptsDatagram(bytes, bytes.length + missing, isKnownRoute))
        result.messages.push(bytes);
      else result.passedOver += bytes.length;
    }
    return result;
  }
  const [source, destination] = sender === 'client' ? [client, server] : [server, client];
  const sink: MessageSink = {
    route: { transport, source, destination },
    sender: fromStart ? sender : undefined,
    connection: 1,
    pool: new BufferPool(),
    add: ({ bytes }) => void result.messages.push(bytes),
    passOver: (length) => void (result.passedOver += length),
  };
  const splitter = framer.splitter(sink, fromStart);
  for (const { bytes, missing } of sample) {
    splitter.push({ bytes, fileOffset: 0, frame: 1, elapsed: 0 });
    if (missing > 0) splitter.skip(missing, 'lost-segment');
  }
  splitter.breakOff('end-of-capture');
  return result;
}
