// A capture's flows, and how each is read. All of it is plain data, since workers pass it.
import { plural } from '@xdray/codec/text';
import type { Confidence } from '../detect/confidence.ts';

/** `--framing` takes these words. */
export const FLOW_FRAMINGS = {
  single: 'one value a datagram',
  records: 'record marks',
  length: 'a length that counts itself',
  'length-rest': 'a length of what follows it',
  values: 'values back to back',
} as const;

export type FlowFraming = keyof typeof FLOW_FRAMINGS;
export type Side = 'client' | 'server';

/** The traffic to and from one server port. */
export interface FlowId {
  readonly transport: 'tcp' | 'udp';
  readonly port: number;
}

/** A datagram may begin with a length too, but only a stream needs one. */
export const framingsFor = (transport: FlowId['transport']): FlowFraming[] =>
  (Object.keys(FLOW_FRAMINGS) as FlowFraming[]).filter(
    (framing) => framing !== (transport === 'tcp' ? 'single' : 'values'),
  );

/** What the user has chosen. Without a port it is for every flow that is not RPC. */
export interface FlowChoice extends Partial<FlowId> {
  readonly framing?: FlowFraming;
  readonly type?: string;
  readonly isLeftOut?: boolean;
}

export interface FlowLayout {
  readonly framing: FlowFraming;
  /** The offset of the length, for a framing that has one. */
  readonly lengthAt: number;
  /** The offset of the value. It is 0 when the length is one of its fields. */
  readonly start: number;
}

export interface FlowRule extends FlowLayout {
  /** What each side was seen to send, the most usual first. */
  readonly types: Readonly<Record<Side, readonly string[]>>;
  /** No other type is then tried on a message that does not fit. */
  readonly isTypeChosen: boolean;
  /** Absent when no type was guessed. */
  readonly confidence?: Confidence;
}

export interface FlowSummary extends FlowId {
  readonly servers: readonly string[];
  readonly packets: number;
  readonly bytes: number;
  /** In hex. */
  readonly firstBytes: string;
  /** Absent when the spec is not used on it. */
  readonly rule?: FlowRule;
  /** What else is known of it: "ONC RPC", "DNS", "no type fits". */
  readonly note: string;
  readonly isLeftOut?: boolean;
}

export interface FoundFlows {
  /** The largest first. */
  readonly flows: readonly FlowSummary[];
  /** Whether any is left to a built-in protocol. */
  readonly hasBuiltIn: boolean;
  /** False if only the start of the capture was looked at. */
  readonly isWhole: boolean;
  readonly warnings: readonly string[];
}

export const flowTitle = ({ transport, port }: FlowId): string =>
  `${transport.toUpperCase()} port ${port}`;

const MOST_NAMED = 3;

export function typesText({ types }: FlowRule): string {
  const names = [...new Set([...types.client, ...types.server])];
  if (names.length <= MOST_NAMED) return names.join(', ') || 'no type';
  return `${names.slice(0, MOST_NAMED - 1).join(', ')} and ${plural(names.length - MOST_NAMED + 1, 'more type')}`;
}

/** As "sflow; one value a datagram (sure)". */
export function readingText({ rule, note }: FlowSummary): string {
  if (!rule) return note;
  const { level, text } = rule.confidence ?? {};
  const doubt = level === 'sure' ? ' (sure)' : level ? ` (${level}: ${text})` : '';
  return `${typesText(rule)}; ${FLOW_FRAMINGS[rule.framing]}${doubt}`;
}
