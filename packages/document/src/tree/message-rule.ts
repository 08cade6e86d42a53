import type { Path } from '@xdray/codec';
import type { Parts } from './parts.ts';
import type { ValueNode } from './value-node.ts';

export interface LengthField {
  readonly path: Path;
  /** The whole message, or what follows the field. */
  readonly counts: 'whole' | 'rest';
  /** Of the field's last word, if that is the same in every message. */
  readonly offset: number | undefined;
}

/** What a header tells a list of messages. */
export interface MessageIdentity {
  readonly op?: string;
  readonly kind?: 'call' | 'reply';
  /** A reply has its call's. */
  readonly xid?: number;
  readonly program?: number;
  readonly programName?: string;
  readonly version?: number;
  readonly procedure?: number;
  readonly status?: {
    readonly name: string;
    readonly shortName?: string;
    readonly code: number;
    readonly isError: boolean;
  };
  /** What matters in the body. Default: its first few values. */
  readonly details?: string;
}

/** How a message goes on that begins with a value of some type, its head. */
export interface MessageRule {
  readonly length?: LengthField;
  /** Adds the parts after a head that is whole. Without it, the head is all of the message. */
  readonly readRest?: (parts: Parts, head: ValueNode) => void;
  /** What the head is called among those parts. Default: `header`. */
  readonly headName?: string;
  /** Asked once all parts are read. */
  readonly identify?: (head: ValueNode) => MessageIdentity | undefined;
}
