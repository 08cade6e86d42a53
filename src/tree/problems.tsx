import { escapeText, formatOffset, plural, type Problem } from '@xdray/codec/workbench';
import { findFixes, tryBuiltIns, type Fix } from '@xdray/protocols';
import { CircleAlert, Lightbulb } from 'lucide-react';
import { useEffect, useState } from 'react';
import { applyFix } from '../state/edits.ts';
import { selectProblem } from '../state/selection.ts';
import { getState, useStore } from '../state/store.ts';
import { chooseSpec, chooseType } from '../state/view-choices.ts';
import { focusInPane } from '../ui/focus.ts';

const MOST_LISTED = 100;

interface Offer extends Pick<Fix, 'cause' | 'action'> {
  readonly apply: () => unknown;
}

async function findOffers(): Promise<Offer[]> {
  const { toolkit, document, view, fixed, marks } = getState();
  const blocked = document.problems.find(({ code }) => code === 'undefined-name');
  const needed = toolkit.schema.undefinedNames.find(({ name }) =>
    blocked?.expected.split(/\W+/).includes(name),
  );
  if (needed) {
    const supply = (): void => focusInPane('spec', `input[name="${CSS.escape(needed.name)}"]`);
    return [
      {
        cause: `The spec leaves ${needed.name} to a C header.`,
        action: 'Supply it',
        apply: supply,
      },
    ];
  }
  const fixes = findFixes(toolkit, document.bytes, view, fixed.type !== undefined);
  const offers: Offer[] = fixes.map((fix) => ({ ...fix, apply: () => applyFix(fix) }));
  // Bytes that the user has been editing are not suddenly another protocol's.
  if (offers.some(({ action }) => action) || marks.length > 0 || view.framing === 'rpc')
    return offers;
  const other = await tryBuiltIns({ inputs: [document.bytes] }).catch(() => undefined);
  const protocol = other?.toolkit.builtIn;
  if (!protocol || protocol === toolkit.builtIn || (other.guess && other.guess.fit !== 'exact'))
    return offers;
  const apply = (): Promise<void> => chooseType(undefined).then(() => chooseSpec(protocol.id));
  const cause = `The built-in ${protocol.title} spec reads this as ${other.view.type ?? 'an RPC message'}.`;
  return [{ cause, action: `Use ${protocol.title}`, apply }];
}

/** The remedies for the present bytes. They are tried after the tree is drawn. */
function useOffers(): readonly Offer[] {
  const document = useStore((state) => state.document);
  const [found, setFound] = useState<{ document: unknown; offers: Offer[] }>();
  useEffect(() => {
    if (document.bytes.length === 0 || (document.root && document.problems.length === 0)) return;
    const timer = setTimeout(
      () => void findOffers().then((offers) => setFound({ document, offers })),
      30,
    );
    return () => clearTimeout(timer);
  }, [document]);
  return found?.document === document ? found.offers : [];
}

function ProblemLine({ problem }: { problem: Problem }) {
  const { severity, path, offset, message } = problem;
  return (
    <li>
      <button className="finding" onClick={() => selectProblem(problem)}>
        <CircleAlert className={severity} />
        <span>
          <span className="unseen">{severity}: </span>
          <code className={severity}>
            {path && `${escapeText(path)} `}at {formatOffset(offset)}
          </code>{' '}
          {message}
        </span>
      </button>
    </li>
  );
}

export function Problems() {
  const problems = useStore((state) => state.document.problems);
  const offers = useOffers();
  if (problems.length === 0 && offers.length === 0) return null;
  return (
    <ul className="findings" aria-label="Problems">
      {offers.map(({ cause, action, apply }) => (
        <li key={cause} className="finding offer">
          <Lightbulb />
          <span className="spacer">{cause}</span>
          {action && (
            <button className="button small outlined" onClick={() => void apply()}>
              <span className="clip">{action}</span>
            </button>
          )}
        </li>
      ))}
      {problems.slice(0, MOST_LISTED).map((problem, i) => (
        <ProblemLine key={i} problem={problem} />
      ))}
      {problems.length > MOST_LISTED && (
        <li className="finding muted">
          and at least {plural(problems.length - MOST_LISTED, 'more problem')}
        </li>
      )}
    </ul>
  );
}
