import { code, quoted } from '../../findings/wording.ts';
import type { Span } from '../../report.ts';
import { handleLabel } from '../keys.ts';
import type { File } from '../state/files.ts';
import type { Outcome, Step } from '../state/step.ts';

/** A function, and the names that it is for. */
export type Handlers<Subject> = [handler: (subject: Subject) => unknown, ...names: string[]][];

/** Watches for one kind of trouble. */
export interface Check {
  /** By operation. */
  readonly onCall?: Handlers<Step>;
  /** By operation. */
  readonly onSuccess?: Handlers<Outcome>;
  /** By status, without its prefix. A handler that returns false leaves the error to others. */
  readonly onError?: Handlers<Outcome>;
}

/** The path of a file, or failing that its handle. */
export function nameOf({ client }: Step, file: File | undefined): string {
  const path = file && client.server.files.pathOf(file);
  return path ?? (file?.handle === undefined ? 'an unknown file' : handleLabel(file.handle));
}

export const fileText = (step: Step, file = step.file): Span => code(nameOf(step, file));

/** Tells files apart in the key of a finding. */
export const fileKey = (step: Step, file = step.file): string =>
  `${step.client.server.address} ${file?.handle ?? nameOf(step, file)}`;

export const statusText = ({ result }: Outcome): Span => code(result.status!.name);

/** For the replies with this status that concern the same path. */
export function errorFilter({ reply: { row }, result }: Outcome): string {
  return `status == ${result.status!.name}${row.path === null ? '' : ` and path == ${quoted(row.path)}`}`;
}

export function entryOf<Key, Value>(
  map: { get(key: Key): Value | undefined; set(key: Key, value: Value): unknown },
  key: Key,
  make: () => Value,
): Value {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}
