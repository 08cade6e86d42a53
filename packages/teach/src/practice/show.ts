// "Show me": the decoder's steps through the right bytes, as far as the answer.
import type { Range, Role } from '@xdray/document';
import { readAt } from '../reads.ts';
import { stepAt } from '../steps.ts';
import { solutionOf, type Remarks } from './check.ts';
import { documentOf, targetOf, type Task } from './task.ts';

export interface Walkthrough {
  /** What each of the right bytes is there for. */
  readonly roles: readonly Role[];
  /** The last is the answer. */
  readonly steps: readonly (Range & Remarks)[];
}

export function walkthroughOf(task: Task): Walkthrough {
  const document = documentOf(task);
  const { from, to } = targetOf(task);
  const end = task.kind === 'offset' ? from : to;
  const steps: (Range & Remarks)[] = [];
  for (let at = 0; at < end; at = steps.at(-1)!.end) steps.push(stepAt(document, at)!);
  return {
    roles: Array.from(task.bytes, (_, at) => readAt(document, at)!.role),
    steps: [...steps, { start: 'path' in task ? from : to, end: to, ...solutionOf(task) }],
  };
}
