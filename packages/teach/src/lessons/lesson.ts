import type { Path } from '@xdray/codec';
import type { TreeNode } from '@xdray/document';

/** The user's bytes, which decode without a problem by the lesson's own spec. */
export interface Answer {
  readonly root: TreeNode;
  readonly size: number;
  /** The value at a path, as `decode` gives it. The caller knows its type from the lesson's spec. */
  readonly at: <Value>(...path: Path) => Value;
}

/** In all its texts, backticks mark code. */
export interface Lesson {
  readonly text: string;
  readonly task: string;
  readonly hint: string;
  /** Shown with a right answer. */
  readonly moral: string;
  readonly spec: string;
  readonly type: string;
  readonly framing?: 'records';
  readonly hex: string;
  readonly selection: Path;
  /** What is still wrong, if anything. */
  readonly objection: (answer: Answer) => string | undefined;
}
