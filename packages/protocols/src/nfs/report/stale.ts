import type { FindingSet } from '../../findings/finding-set.ts';
import { say, times } from '../../findings/wording.ts';
import type { RichText } from '../../report.ts';
import type { File } from '../state/files.ts';
import { mainStep } from '../state/resolve.ts';
import { inReply, type Outcome } from '../state/step.ts';
import { errorFilter, fileKey, fileText, nameOf, statusText, type Check } from './check.ts';

/** What the capture shows of the file's end, and what that suggests. */
function causeOf({ removed, replaced, renamed }: File, client: string): [RichText, string] {
  if (removed) {
    const what =
      removed.op === 'RENAME' ? 'renamed another file over it' : `removed it with ${removed.op}`;
    const who = removed.client === client ? 'The same client' : removed.client;
    return [
      say`${who} ${what} in ${removed.evidence}.`,
      'A handle does not outlive its file. The name must be looked up again.',
    ];
  }
  if (replaced)
    return [
      say`In ${replaced.evidence} its name leads to another handle.`,
      'The file was replaced on the server itself, or by a client outside the capture.',
    ];
  if (renamed)
    return [
      say`${renamed.client} renamed it in ${renamed.evidence}.`,
      "A rename can end a handle that includes the file's directory, as with Linux's subtree_check.",
    ];
  return [
    ['The capture shows no removal of it.'],
    'It may have been removed on the server or by another client, or its export may have changed.',
  ];
}

export function staleCheck(findings: FindingSet): Check {
  const onStale = (outcome: Outcome): boolean => {
    const { client, args, target, steps } = outcome;
    const purpose = mainStep(steps)!.args.name;
    // Version 3 does not say which of two directories is stale.
    const file = !outcome.base?.removed && target?.parent?.removed ? target.parent : outcome.base;
    if (!file) return false;
    // A client hands back the delegation or layout of a file that was removed under it.
    const isTidying = purpose === 'DELEGRETURN' || purpose === 'LAYOUTRETURN';
    const evidence = inReply(outcome, 'status');
    const [name, text] = [nameOf(outcome, file), fileText(outcome, file)];
    findings.add(
      'stale-handle',
      isTidying ? 'note' : 'error',
      fileKey(outcome, file),
      evidence,
      (count) => {
        const [cause, advice] = causeOf(file, client.address);
        const op = args.name === 'PUTFH' ? purpose : args.name;
        return {
          title: `Stale ${name.startsWith('handle ') ? '' : 'handle for '}${name}${times(count)}`,
          detail: say`${op} from ${client.address} was answered ${statusText(outcome)} in ${evidence}, for ${text}${file.given && say`, whose handle was given in ${file.given.evidence}`}. ${cause}`,
          advice: [advice],
          filter: errorFilter(outcome),
        };
      },
    );
    return true;
  };
  return { onError: [[onStale, 'STALE', 'STALE_FH', 'FHEXPIRED', 'BADHANDLE']] };
}
