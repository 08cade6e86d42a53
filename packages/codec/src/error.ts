import { formatPath, type Path } from './path.ts';
import { escapeText } from './text/escape.ts';

export type XdrErrorCode =
  /** The bytes end before the value does. */
  | 'truncated'
  /** Bytes remain after the value. */
  | 'left-over'
  /** A union has no arm for its discriminant. */
  | 'no-arm'
  | 'unknown-enum'
  /** A bool or a presence flag is neither 0 nor 1. */
  | 'bad-bool'
  | 'bad-padding'
  /** A length or count is above the bound in the spec. */
  | 'over-bound'
  /** The spec uses a name that it does not define. */
  | 'undefined-name'
  | 'limit'
  /** A value does not fit its type. */
  | 'bad-value'
  /** The bytes around a value, such as a record mark, are wrong. */
  | 'bad-framing'
  /** A schema built in code is not one that XDR can express. */
  | 'bad-schema'
  | 'unknown-type';

/** Where a fault is, and what led to it. */
export interface ErrorSite {
  offset?: number;
  segments?: Path;
  cause?: unknown;
}

/** What the codec throws for bad bytes, values and schemas. */
export class XdrError extends Error {
  override readonly name = 'XdrError';
  readonly code: XdrErrorCode;
  /** The message without the path and offset. */
  readonly reason: string;
  /** Where the fault is, in the bytes being read or written. */
  readonly offset: number | undefined;
  /** As `route.stops[2].name`; empty for the value as a whole. */
  readonly path: string;
  readonly segments: Path;

  constructor(code: XdrErrorCode, reason: string, where: ErrorSite = {}) {
    const { offset, segments = [], cause } = where;
    const path = formatPath(segments);
    const before = path && `${escapeText(path)}: `;
    const after = offset === undefined ? '' : ` (at offset ${offset})`;
    super(before + reason + after, cause === undefined ? undefined : { cause });
    this.code = code;
    this.reason = reason;
    this.offset = offset;
    this.path = path;
    this.segments = segments;
  }
}

/** The message of whatever a program's own code has thrown. */
export const messageOf = (thrown: unknown): string =>
  thrown instanceof Error ? thrown.message : String(thrown);

export function badValue(reason: string): XdrError {
  return new XdrError('bad-value', reason);
}
