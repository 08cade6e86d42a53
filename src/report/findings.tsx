import { escapeText } from '@xdray/codec/text';
import { filterOfFinding } from '@xdray/inspector';
import type { Finding, Report } from '@xdray/protocols';
import { Check, CircleHelp, Dot, TriangleAlert, X } from 'lucide-react';
import { getState, useStore } from '../state/store.ts';
import { setUi } from '../state/ui.ts';
import { leadsSomewhere, showEvidence, Text } from './rich-text.tsx';

const ICONS = { error: X, warning: TriangleAlert, note: Dot };

export function showFilter(filter: string): void {
  getState().list?.choose(
    { filter, errorsOnly: false, unanswered: false, tracked: undefined },
    true,
  );
  setUi({ pane: 'messages' });
}

function Body({ finding }: { finding: Finding }) {
  const { detail, advice, evidence } = finding;
  const filter = useStore(({ list }) => list && filterOfFinding(finding));
  const proof = evidence.find(leadsSomewhere);
  return (
    <>
      <p>
        <Text of={detail} />{' '}
        {(filter ?? proof) && (
          <button
            className="link"
            onClick={() => (filter ? showFilter(filter) : showEvidence(proof!))}
          >
            {filter ? 'Show them' : 'Show it'}
          </button>
        )}
      </p>
      {advice && (
        <p className="muted">
          <Text of={advice} />
        </p>
      )}
    </>
  );
}

function FindingItem({ finding }: { finding: Finding }) {
  const { severity, title } = finding;
  const Icon = ICONS[severity];
  return (
    <li className={`report-finding is-${severity}`}>
      <Icon
        className={severity === 'note' ? 'muted' : severity}
        role="img"
        aria-hidden={false}
        aria-label={severity}
      />
      {severity === 'note' ? (
        <details>
          <summary className="muted">{escapeText(title)}</summary>
          <Body finding={finding} />
        </details>
      ) : (
        <div>
          <h3>{escapeText(title)}</h3>
          <Body finding={finding} />
        </div>
      )}
    </li>
  );
}

export function Findings({ report: { verdict, summary, findings } }: { report: Report }) {
  const worst = findings[0]?.severity;
  // The summary of a capture with errors only counts them.
  const hasHeadline = useStore(({ input }) => !input.capture) || worst !== 'error';
  const isWell = verdict === 'ok' && worst !== 'warning';
  return (
    <ul aria-label="Findings">
      {hasHeadline && (
        <li className={`report-finding headline ${verdict === 'failed' ? 'is-error' : ''}`}>
          {verdict === 'failed' ? (
            <X className="error" />
          ) : isWell ? (
            <Check className="good" />
          ) : (
            <CircleHelp className="muted" />
          )}
          <h3>{escapeText(summary)}</h3>
        </li>
      )}
      {findings.map((finding, i) => (
        <FindingItem key={i} finding={finding} />
      ))}
    </ul>
  );
}
