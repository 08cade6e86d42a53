import type { Place } from '../schema/types.ts';
import { escapeText } from '../text/escape.ts';
import { closestName } from '../text/suggest.ts';
import { formatCount, shorten } from '../text/wording.ts';

export interface Diagnostic extends Place {
  readonly severity: 'error' | 'warning';
  readonly message: string;
  /** The likely fix. */
  readonly hint?: string;
}

const MOST_OF_ONE_SEVERITY = 1000;
// Each suggestion reads every name, so an unbounded number of them would take quadratic time.
const MOST_SUGGESTIONS = 50;

export function placeOf({ file, line, column, endColumn }: Place): Place {
  return { file, line, column, endColumn };
}

export function quote(text: string): string {
  return `"${escapeText(shorten(text, 60))}"`;
}

export class Diagnostics {
  readonly all: Diagnostic[] = [];
  /** Names in text that was skipped after an error. It may define them, so their uses are no news. */
  readonly skippedNames = new Set<string>();
  /** Files in a published dialect, whose slips are not the user's to mend. */
  readonly lenientFiles = new Set<string>();
  readonly #counts = { error: 0, warning: 0 };
  #suggestions = 0;

  error(place: Place, message: string, hint?: string): void {
    this.#add('error', place, message, hint);
  }

  warn(place: Place, message: string, hint?: string): void {
    this.#add('warning', place, message, hint);
  }

  /** A fault that leaves the meaning plain. */
  slip(place: Place, message: string, hint?: string): void {
    this.#add(this.lenientFiles.has(place.file) ? 'warning' : 'error', place, message, hint);
  }

  suggest(word: string, candidates: () => Iterable<string>): string | undefined {
    if (this.#suggestions++ >= MOST_SUGGESTIONS) return undefined;
    const closest = closestName(word, candidates());
    return closest && `did you mean "${closest}"?`;
  }

  #add(severity: Diagnostic['severity'], place: Place, message: string, hint?: string): void {
    const count = ++this.#counts[severity];
    if (count <= MOST_OF_ONE_SEVERITY) {
      this.all.push({ severity, ...placeOf(place), message, ...(hint && { hint }) });
    } else if (count === MOST_OF_ONE_SEVERITY + 1) {
      const message = `only the first ${formatCount(MOST_OF_ONE_SEVERITY)} ${severity}s are listed`;
      this.all.push({ severity, ...placeOf(place), message });
    }
  }
}
