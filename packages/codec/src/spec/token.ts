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
    /** A character that has no place in a spec, or a comment that never ends. */
    | 'stray'
    | 'end';
  readonly text: string;
  readonly body?: Token[];
  /** The comment on the lines just above. */
  leading?: string;
  /** The comment that follows on the same line. */
  trailing?: string;
}

export const KEYWORDS: ReadonlySet<string> = new Set(
  `bool case const default double enum float hyper int opaque quadruple string struct switch
   typedef union unsigned void`.split(/\s+/),
);
