import type { Confidence } from '@xdray/inspector';
import type { DetectedInput } from './detect-input.ts';
import { note, say } from './output.ts';

/** A doubtful guess is a warning, so that it does not read like a success. */
export function sayConfidence({ level }: Confidence, text: string): void {
  if (level === 'doubtful') say(`warning: ${text}`);
  else note(text);
}

export function noteSkipped({ view, detectOptions }: DetectedInput): void {
  if (view.start > 0 && detectOptions.userChoices?.start === undefined)
    note(`found the value after a header (--start ${view.start})`);
}
