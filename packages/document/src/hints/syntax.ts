// How hints are written. They stand in comments, so that other tools pass over them.

export const HINTS = {
  length: {
    usage: '@length, or @length rest',
    meaning:
      'This unsigned field counts the bytes of the whole message; with "rest", those after it.',
  },
  holds: {
    usage: '@holds TYPE, or @holds UNION by FIELD',
    meaning: 'This opaque holds a value of the type, or the arm that a field beside it selects.',
  },
  body: {
    usage: '@body UNION by FIELD',
    meaning: 'A message is this struct, then the arm of the union that its field selects.',
  },
  show: {
    usage: '@show FORM',
    meaning: 'This field or typedef is shown, typed and filtered in the form.',
  },
} as const;

export type HintName = keyof typeof HINTS;

export const isHintName = (name: string): name is HintName => Object.hasOwn(HINTS, name);

export interface WrittenHint {
  /** The word after the `@`, in lower case. It may be no hint's. */
  readonly name: string;
  /** The words after it, up to the first sign or the end of the line. Prose may be among them. */
  readonly words: readonly string[];
  /** Where it lies in the text. */
  readonly start: number;
  readonly end: number;
}

// A colon after the name marks another tool's annotation, such as "@length: its size".
const HINT = /(?<![\w@.'"`])@([a-z]+)(?![\w:])((?:[ \t]+\w+(?:(?:\.|::)\w+)*){0,4})/gi;

export function hintsIn(comment: string | undefined): WrittenHint[] {
  if (!comment?.includes('@')) return [];
  return Array.from(comment.matchAll(HINT), ({ 0: whole, 1: name, 2: rest, index }) => ({
    name: name!.toLowerCase(),
    words: rest!.split(/\s+/).filter(Boolean),
    start: index,
    end: index + whole.length,
  }));
}
