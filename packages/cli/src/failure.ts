import { getSystemErrorMap } from 'node:util';

export const STATUS = { faulty: 1, usage: 2 } as const;

/** The command goes on, but ends with the status for an error in the spec or the data. */
export function markFaulty(): void {
  process.exitCode = STATUS.faulty;
}

export const isFaulty = (): boolean => process.exitCode === STATUS.faulty;

/** The input package words its messages as sentences; a terminal's begin in lower case. */
export const asPhrase = (sentence: string): string =>
  sentence.replace(/^[A-Z](?=[a-z ])/, (letter) => letter.toLowerCase());

abstract class Failure extends Error {
  /** A file, or `file:line:column`. */
  readonly place: string | undefined;
  /** Further lines, such as the choices there are. */
  readonly details: readonly string[];

  constructor(message: string, more: { place?: string; details?: readonly string[] } = {}) {
    super(message);
    this.place = more.place;
    this.details = more.details ?? [];
  }
}

/** The arguments are wrong, or name something that is not there. */
export class UsageError extends Failure {}

/** The spec or the data is wrong, so that the command cannot go on. */
export class DataError extends Failure {}

export const placeText = (file: string, at: { line: number; column: number }): string =>
  `${file}:${at.line}:${at.column}`;

/** Turns what the system refuses into "cannot read x: no such file or directory". */
export function cannot(action: string, error: unknown): unknown {
  const { errno } = error as NodeJS.ErrnoException;
  const [, reason] = getSystemErrorMap().get(errno ?? 0) ?? [];
  return reason ? new UsageError(`cannot ${action}: ${reason}`) : error;
}
