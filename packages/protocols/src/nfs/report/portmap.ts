import type { FindingSet } from '../../findings/finding-set.ts';
import { say, times } from '../../findings/wording.ts';
import { isOptional } from '../programs.ts';
import { mappingText } from '../state/details.ts';
import { inCall, inReply, type Outcome, type Server } from '../state/step.ts';
import { entryOf, type Check } from './check.ts';

export function portmapCheck(findings: FindingSet): Check {
  /** The programs for which a server gave a port, in any version and for any transport. */
  const offered = new WeakMap<Server, Set<number>>();

  const onAnswer = (outcome: Outcome): void => {
    const {
      client,
      args: { mapping },
      result: { port },
    } = outcome;
    if (!mapping || port === undefined) return;
    const programs = entryOf(offered, client.server, () => new Set<number>());
    if (port !== 0) return void programs.add(mapping.program);
    const what = mappingText(mapping);
    const server = client.server.address;
    const evidence = inReply(outcome);
    findings.add('not-registered', 'error', `${server} ${what}`, evidence, (count) => {
      const isProbe = programs.has(mapping.program);
      const isHarmless = isProbe || isOptional(mapping.program);
      return {
        severity: isHarmless ? 'note' : 'error',
        title: `${what} is not registered on ${server}${times(count)}`,
        detail: say`${client.address} asked portmap for it in ${inCall(outcome)}, and got no port in ${evidence}.${isProbe && ' Another request for the program did get one.'}`,
        advice: !isHarmless && [
          'The service is not running, lacks this version or transport, or started before rpcbind did.',
        ],
      };
    });
  };
  return { onSuccess: [[onAnswer, 'GETPORT', 'GETADDR', 'GETVERSADDR']] };
}
