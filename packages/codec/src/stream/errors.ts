import { XdrError, type ErrorSite } from '../error.ts';
import { sizeLimitText } from '../limits.ts';

export function tooLarge(what: 'value' | 'record', maxBytes: number, where?: ErrorSite): XdrError {
  return new XdrError('limit', `the ${what} goes past ${sizeLimitText(maxBytes)}`, where);
}

/** Runs work on a piece of the input, so that its errors give offsets in the whole. */
export function located<T>(place: (offset: number) => number, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof XdrError) || error.offset === undefined) throw error;
    const { code, reason, offset, segments, cause } = error;
    throw new XdrError(code, reason, { offset: place(offset), segments, cause });
  }
}
