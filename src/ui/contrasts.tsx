import { formatOffset } from '@xdray/codec/text';
import type { Contrast } from '@xdray/teach';
import './contrasts.css';

function Hex({ runs, tone }: { runs: readonly string[]; tone: string }) {
  if (!runs.some(Boolean)) return <span className="muted">nothing</span>;
  return (
    <code>
      {runs.map((run, i) =>
        i % 2 ? (
          <mark key={i} className={tone}>
            {run}
          </mark>
        ) : (
          run
        ),
      )}
    </code>
  );
}

/** The bytes of some fields as they were sent, above what they should be. */
export default function Contrasts({ contrasts }: { contrasts: readonly Contrast[] }) {
  return contrasts.map(({ field, offset, sent, right }, i) => (
    <dl key={i} className="contrast">
      <dt>Sent</dt>
      <dd>
        <Hex runs={sent} tone="sent" />{' '}
        <span className="muted">
          {field} at {formatOffset(offset)}
        </span>
      </dd>
      <dt>Should be</dt>
      <dd>
        <Hex runs={right} tone="right" />
      </dd>
    </dl>
  ));
}
