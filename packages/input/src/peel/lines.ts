export interface Line {
  /** What is left of it. */
  text: string;
  /** All that was peeled from its start. */
  prefix: string;
  /** In the paste, from 1. */
  number: number;
}

/** What a layer took off. */
export interface Peeling {
  /** To follow "removed": "times". */
  what: string[];
  /** Set when the same characters could be data: whether they more likely are not. */
  doubt?: 'likely' | 'unlikely';
  /** Whether lines were dropped that make up another version of the text. */
  hasOldSide?: boolean;
}

/** Takes one kind of wrapping off the lines, in place. Undefined if they have none. */
export type Layer = (lines: Line[]) => Peeling | undefined;

/** Each line costs memory, so a text with more is read only if it is all data. */
export const MOST_LINES = 5_000_000;

export function hasTooManyLines(text: string): boolean {
  if (text.length < MOST_LINES) return false;
  const ending = text.includes('\n') ? '\n' : '\r';
  let count = 0;
  for (let at = -1; count < MOST_LINES && (at = text.indexOf(ending, at + 1)) >= 0;) count++;
  return count === MOST_LINES;
}

export const linesOf = (text: string): Line[] =>
  text.split(/\r\n|\r|\n/).map((line, i) => ({ text: line, prefix: '', number: i + 1 }));

export const filled = (lines: Line[]) => lines.filter(({ text }) => /\S/.test(text));

export function peelOff(line: Line, length: number): void {
  line.prefix += line.text.slice(0, length);
  line.text = line.text.slice(length);
}

/** The same for two labels that differ only in their numbers. */
export const shapeOf = (label: string) => label.replace(/\s*\d+/g, '0').trim();

/** Lines as one text, in which an index leads back to its line. */
export class LinedText {
  readonly lines: Line[];
  readonly text: string;
  readonly #starts: number[] = [];

  constructor(lines: Line[]) {
    this.lines = lines;
    this.text = lines.map(({ text }) => text).join('\n');
    let start = 0;
    for (const { text } of lines) {
      this.#starts.push(start);
      start += text.length + 1;
    }
  }

  /** The position in `lines` of the one that holds `index`. */
  rowAt(index: number): number {
    let low = 0;
    for (let high = this.lines.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (this.#starts[middle]! <= index) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  startOf(row: number): number {
    return this.#starts[row] ?? this.text.length;
  }

  /** The line and column in the paste. */
  positionOf(index: number): { line: number; column: number } {
    const row = this.rowAt(index);
    const { number, prefix } = this.lines[row]!;
    return { line: number, column: prefix.length + index - this.startOf(row) + 1 };
  }
}
