import { findFixes, type Fix } from '@xdray/protocols';
import { DataError } from './failure.ts';
import { note, say } from './output.ts';
import { answer, type Answer } from './question.ts';

const fixesFor = ({ toolkit, bytes, view, question }: Answer): Fix[] =>
  findFixes(toolkit, bytes, view, question.fixed?.type !== undefined);

/** As `--fix` takes it. Only a fix that changes the bytes needs one; the others have flags. */
const nameOf = ({ action, bytes }: Fix): string | undefined =>
  bytes && action?.toLowerCase().replaceAll(' ', '-');

function flagsFor(fix: Fix): string {
  const name = nameOf(fix);
  if (name) return `--fix ${name}`;
  const { type, start, framing } = fix.view ?? {};
  // After a header, one value is what is tried anyway.
  return Object.entries({ type, start, framing: start ? undefined : framing })
    .flatMap(([flag, value]) => (value === undefined ? [] : [`--${flag} ${value}`]))
    .join(' ');
}

export function suggestFixes(found: Answer): void {
  for (const fix of fixesFor(found)) {
    const flags = flagsFor(fix);
    say(`hint: ${fix.cause}${flags && ` ${fix.action}: ${flags}`}`);
  }
}

export async function applyFix(found: Answer, name: string): Promise<Answer> {
  const fix = fixesFor(found).find((candidate) => nameOf(candidate) === name);
  if (!fix?.bytes) throw new DataError(`--fix ${name} does not make this input decode`);
  note(fix.cause);
  const { question } = found;
  return answer({ ...question, inputs: [fix.bytes], fixed: { ...question.fixed, ...fix.view } });
}
