import { formatOffset } from '@xdray/codec/text';
import { findFixes, findNamedFix, type Fix, type FixName } from '@xdray/inspector';
import { DataError } from './failure.ts';
import { note, say } from './output.ts';
import { detectInput, type DetectedInput } from './detect-input.ts';

const failureOf = ({
  activeSpec,
  bytes,
  view,
  detectOptions,
}: DetectedInput): Parameters<typeof findFixes> => [
  activeSpec,
  bytes,
  view,
  detectOptions.userChoices?.type !== undefined,
];

function flagsFor(fix: Fix): string {
  if (fix.name) return `--fix ${fix.name}`;
  const { type, start, framing } = fix.view ?? {};
  // After a header, one value is what is tried anyway.
  return Object.entries({ type, start, framing: start ? undefined : framing })
    .flatMap(([flag, value]) => (value === undefined ? [] : [`--${flag} ${value}`]))
    .join(' ');
}

export function suggestFixes(found: DetectedInput): void {
  for (const fix of findFixes(...failureOf(found))) {
    const flags = flagsFor(fix);
    say(`hint: ${fix.cause}${flags && ` ${fix.action}: ${flags}`}`);
    for (const { field, offset, sent, right } of fix.contrasts ?? []) {
      say(`  ${field} at ${formatOffset(offset)}`);
      say(`    sent       ${sent.join('') || 'nothing'}`);
      say(`    should be  ${right.join('') || 'nothing'}`);
    }
  }
}

export async function applyFix(found: DetectedInput, name: FixName): Promise<DetectedInput> {
  const fix = findNamedFix(name, ...failureOf(found));
  if (!fix?.bytes) throw new DataError(`--fix ${name} does not make this input decode`);
  note(fix.cause);
  const { detectOptions } = found;
  return detectInput({
    ...detectOptions,
    inputs: [fix.bytes],
    userChoices: { ...detectOptions.userChoices, ...fix.view },
  });
}
