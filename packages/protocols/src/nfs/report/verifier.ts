import type { FindingSet } from '../../findings/finding-set.ts';
import { code, roundedSize, say, times } from '../../findings/wording.ts';
import type { Evidence } from '../../report.ts';
import type { File } from '../state/files.ts';
import { inReply, type Client, type Outcome } from '../state/step.ts';
import { entryOf, fileKey, fileText, nameOf, type Check } from './check.ts';

type Range = [start: number, end: number];

/** What one client has written to one file and not yet committed. */
interface Writes {
  verifier: string;
  evidence: Evidence;
  unstable: Range[];
  /** For the last few changes of verifier: what they put at risk, and has not been written since. */
  atRisk: { ranges: Range[] }[];
}

const UNSTABLE = 0;
/** For each file. Past it, the amounts are told as lower bounds. */
const MAX_RANGES = 256;
const MAX_RISKS = 4;

const without = (ranges: readonly Range[], [from, to]: Range): Range[] =>
  ranges
    .flatMap(([start, end]): Range[] => [
      [start, Math.min(end, from)],
      [Math.max(start, to), end],
    ])
    .filter(([start, end]) => start < end);

function addRange(ranges: Range[], range: Range): void {
  const touching = ranges.findLast(([start, end]) => start <= range[1] && range[0] <= end);
  if (touching)
    [touching[0], touching[1]] = [Math.min(touching[0], range[0]), Math.max(touching[1], range[1])];
  else if (ranges.length < MAX_RANGES) ranges.push(range);
}

/** The ranges may overlap. */
function sizeOf(ranges: readonly Range[]): string {
  let [total, reach] = [0, 0];
  for (const [start, end] of ranges.toSorted((a, b) => a[0] - b[0])) {
    total += Math.max(0, end - Math.max(start, reach));
    reach = Math.max(reach, end);
  }
  return `${ranges.length >= MAX_RANGES ? 'at least ' : ''}${roundedSize(total)}`;
}

/** Verifiers are compared for each file, since a server may have one for each export or node. */
export function verifierCheck(findings: FindingSet): Check {
  const byClient = new WeakMap<Client, WeakMap<File, Writes>>();

  function addChange(outcome: Outcome, writes: Writes): void {
    const { args, result, file } = outcome;
    const { verifier, evidence: before, unstable } = writes;
    const evidence = inReply(outcome, 'verifier');
    const risk = { ranges: unstable };
    writes.atRisk = [
      ...writes.atRisk.filter(({ ranges }) => ranges.length > 0).slice(0, MAX_RISKS),
      risk,
    ];
    const [name, text] = [nameOf(outcome, file), fileText(outcome)];
    findings.add(
      'verifier-changed',
      unstable.length > 0 ? 'warning' : 'note',
      `${fileKey(outcome)} ${outcome.client.address}`,
      evidence,
      (count) => {
        const fate =
          risk.ranges.length > 0
            ? `the capture does not show ${sizeOf(risk.ranges)} being written again`
            : 'the client wrote it all again';
        return {
          title: `The write verifier changed for ${name}${times(count)}`,
          detail: say`It was ${code(verifier)} in ${before}, and is ${code(result.verifier!)} in the reply to ${args.name} in ${evidence}. ${unstable.length > 0 ? say`${outcome.client.address} had ${sizeOf(unstable)} of ${text} uncommitted; ${fate}.` : 'No data was uncommitted.'}`,
          advice: [
            'A server changes it when it restarts or fails to write its cache to disk. Uncommitted data must then be written again.',
          ],
        };
      },
    );
    writes.unstable = [];
  }

  const onReply = (outcome: Outcome): void => {
    const { client, file, args, result } = outcome;
    const { verifier } = result;
    if (!file || verifier === undefined) return;
    const files = entryOf(byClient, client, () => new WeakMap<File, Writes>());
    const isCommit = args.name === 'COMMIT';
    const start = args.offset ?? 0;
    const range: Range = [
      start,
      isCommit ? start + (args.count || Infinity) : start + (result.count ?? 0),
    ];
    let writes = files.get(file);
    // Some servers send no real verifier with a stable write.
    if (isCommit || result.stability === UNSTABLE) {
      if (writes && writes.verifier !== verifier) addChange(outcome, writes);
      const evidence = inReply(outcome, 'verifier');
      if (writes) Object.assign(writes, { verifier, evidence });
      else files.set(file, (writes = { verifier, evidence, unstable: [], atRisk: [] }));
    }
    if (!writes) return;
    for (const risk of isCommit ? [] : writes.atRisk)
      if (risk.ranges.length > 0) risk.ranges = without(risk.ranges, range).slice(0, MAX_RANGES);
    if (!isCommit && result.stability === UNSTABLE) addRange(writes.unstable, range);
    else writes.unstable = without(writes.unstable, range).slice(0, MAX_RANGES);
  };
  return { onSuccess: [[onReply, 'WRITE', 'COMMIT']] };
}
