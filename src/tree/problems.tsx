import type { Problem } from '@xdray/codec';
import { escapeText, formatOffset, plural } from '@xdray/codec/text';
import { CircleAlert, Lightbulb } from 'lucide-react';
import { inspector, useStore } from '../state/store.ts';
import { onDemand } from '../ui/on-demand.tsx';
import { useOffers } from './offers.ts';

const Contrasts = onDemand(() => import('../ui/contrasts.tsx'));

const MOST_LISTED = 100;

function ProblemLine({ problem }: { problem: Problem }) {
  const { severity, path, offset, message } = problem;
  return (
    <li>
      <button className="finding" onClick={() => inspector.selectProblem(problem)}>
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
      {offers.map(({ cause, action, contrasts, apply }) => (
        <li key={cause} className="finding offer">
          <Lightbulb />
          <div className="spacer">
            {cause}
            {contrasts && <Contrasts contrasts={contrasts} />}
          </div>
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
