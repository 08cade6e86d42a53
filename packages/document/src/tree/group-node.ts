import type { Documented } from '@xdray/codec/schema';
import type { Change } from '../edit/splice.ts';
import { NodeBase, type Members, type NodeContext } from './node.ts';
import type { Mark } from './record-marks.ts';

/** How a part that is not an XDR value presents itself. */
export interface Caption extends Documented {
  /** For the value column: "127.0.0.1:903 → 127.0.0.1:2049". */
  readonly note?: string;
  /** For the type column: "IPv4 header". */
  readonly typeLabel?: string;
}

export interface Filling {
  readonly members: Members;
  readonly missing?: number;
  readonly refit?: (changes: Change[], counted: number) => Change[];
  /** Where the group turned out to end. */
  readonly to?: number;
}

/** A row for parts that belong together: a message, a record, a stream. */
export class GroupNode extends NodeBase {
  readonly kind = 'group';
  readonly caption: Caption;
  readonly #filling: Filling;

  constructor(
    context: NodeContext,
    from: number,
    to: number,
    caption: Caption,
    fill: (group: GroupNode) => Filling,
  ) {
    super(context, from, to);
    this.caption = caption;
    this.#filling = fill(this);
    this.to = this.#filling.to ?? to;
  }

  get members(): Members {
    return this.#filling.members;
  }

  get missing(): number | undefined {
    return this.#filling.missing;
  }

  refit(changes: Change[], counted: number): Change[] {
    return this.#filling.refit?.(changes, counted) ?? changes;
  }
}

export interface RawCaption extends Caption {
  /** Default: `framing`. */
  readonly role?: 'length' | 'framing' | 'data' | 'padding';
  /** Given for a record mark. */
  readonly mark?: Mark;
}

/** A row for bytes that are not read as XDR: a record mark, a packet header, ciphertext. */
export class RawNode extends NodeBase {
  readonly kind = 'raw';
  readonly members = undefined;
  readonly missing = undefined;
  readonly caption: RawCaption;

  constructor(context: NodeContext, from: number, to: number, caption: RawCaption) {
    super(context, from, to);
    this.caption = caption;
  }

  refit(changes: Change[]): Change[] {
    return changes;
  }
}
