import type { NfsMessage } from './step.ts';

export interface Mismatch {
  /** Of the first operation that differs. */
  readonly index: number;
  /** "answers CREATE with OPEN". */
  readonly text: string;
}

/** How the results of a COMPOUND fail to be those of its call, if they do. */
export function mismatchOf(call: NfsMessage, reply: NfsMessage): Mismatch | undefined {
  const asked = call.facts.operations;
  const answered = reply.facts.operations;
  if (asked.length === 0) return undefined;
  const shared = Math.min(asked.length, answered.length);
  for (let index = 0; index < shared; index++) {
    // ILLEGAL is how a server answers an operation that it does not know.
    if (asked[index] !== answered[index] && !answered[index]!.endsWith('ILLEGAL'))
      return { index, text: `answers ${asked[index]} with the result of ${answered[index]}` };
  }
  const isWhole = ({ row, problem }: NfsMessage): boolean =>
    !row.cut && problem?.severity !== 'error';
  if (answered.length > shared && isWhole(call))
    return { index: shared, text: `has a result of ${answered[shared]} that was not asked for` };
  if (asked.length > shared && isWhole(reply) && reply.row.status?.isError === false)
    return { index: shared, text: `reports success with no result for ${asked[shared]}` };

  const args = call.facts.ops![0]!;
  const result = reply.facts.ops?.[0];
  if (result?.slot === undefined || args.slot === undefined) return undefined;
  return args.slot === result.slot &&
    args.sequence === result.sequence &&
    args.session === result.session
    ? undefined
    : {
        index: 0,
        text: `is for slot ${result.slot}, sequence ${result.sequence}${args.session === result.session ? '' : ' of another session'}`,
      };
}
