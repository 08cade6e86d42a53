import type { Problem } from '@xdray/codec';
import { makeProblem } from '@xdray/codec/layout';
import { Cuts } from './cuts.ts';
import type { TreeNode } from './node.ts';
import { isStream } from './series.ts';
import { spanInInput } from './source.ts';
import { traverse } from './traverse.ts';
import type { ValueNode } from './value-node.ts';
import { lengthProblem } from './message.ts';

/** What reading every part of a document finds. It is plain data. */
export interface Check {
  /** About the first 1,000, with offsets into the input and paths from the root. */
  readonly problems: readonly Problem[];
  /** Offsets at which words begin anew. */
  readonly wordStarts: ReadonlySet<number>;
  /** Where the values of a stream begin that were not looked at, if there are any. */
  readonly stoppedAt?: number;
}

/** Asked before each value of a stream, with its offset and index. */
export type CheckPace = (offset: number, index: number) => boolean;

const MOST_PROBLEMS = 1000;

/** A layout's problem, as the document sees it. */
function placed(problem: Problem, root: ValueNode): Problem {
  const { offset, length } = spanInInput(root.source, problem.offset, problem.length);
  return makeProblem(
    { ...problem, length },
    offset,
    [...root.path, ...problem.segments],
    problem.place,
  );
}

/** The problems of a tree, in the order of the input. */
export function checkTree(root: TreeNode, pace: CheckPace): Omit<Check, 'wordStarts'> {
  const problems: Problem[] = [];
  const cuts = new Cuts();
  const isPaced = isStream(root);
  let stoppedAt: number | undefined;
  traverse(root, {
    onLayout(node) {
      const { layout, shared } = node;
      for (const [i, problem] of layout.problems.entries()) {
        if (shared.lenses.some((lens) => lens.allows?.(layout, layout.walk.faults![i]!.node)))
          continue;
        if (problem.code === 'truncated') cuts.addOfLayout(node, placed(problem, node));
        else problems.push(placed(problem, node));
      }
      const wrongLength = lengthProblem(node);
      if (wrongLength) problems.push(wrongLength);
    },
    onMembers(members, owner) {
      problems.push(...members.problems);
      for (const cut of members.cuts ?? []) cuts.addOfMembers(owner, cut);
    },
    goesOn({ parent, from, position }) {
      if (isPaced && parent === root && !pace(from, position)) stoppedAt = from;
      return stoppedAt === undefined && problems.length + cuts.count < MOST_PROBLEMS;
    },
  });
  return {
    problems: [...problems, ...cuts.problems].sort((a, b) => a.offset - b.offset),
    stoppedAt,
  };
}
