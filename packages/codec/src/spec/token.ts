import type { Place } from '../schema/types.ts';

export interface Token extends Place {
  readonly kind:
    | 'name'
    | 'number'
    | 'string'
    | 'symbol'
    /** A `#` line; `body` holds what follows the sign. */
    | 'directive'
    /** A `%#define` line; `body` holds what follows the `#`. */
    | 'c-define'
    /** Text that has no place in a spec, and so spoils what it stands in. */
    | 'stray'
    /** Text to report, which leaves the meaning plain: an odd space, a look-alike of a sign. */
    | 'blemish'
    | 'end';
  readonly text: string;
  readonly body?: Token[];
  /** The comment on the lines just above. */
  leading?: string;
  /** The comment that follows on the same line. */
  trailing?: string;
}

/** Names are repeated in paths and scoped names, whose total size must stay linear. */
export const LONGEST_NAME = 255;

export const KEYWORDS: ReadonlySet<string> = new Set(
  `bool case const default double enum float hyper int opaque quadruple string struct switch
   typedef union unsigned void`.split(/\s+/),
);
