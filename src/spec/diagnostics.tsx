import { plural } from '@xdray/codec/text';
import { CircleAlert } from 'lucide-react';
import { useStore } from '../state/store.ts';
import { showInSpec } from '../state/ui.ts';
import { diagnosticsOf } from '@xdray/inspector';

const MOST_LISTED = 100;

export default function Diagnostics() {
  const { schema } = useStore((state) => state.analysis);
  const diagnostics = useStore((state) => diagnosticsOf(state.analysis));
  const hasSeveralFiles = useStore((state) => state.spec.files.length > 1);
  // Undefined names have a panel of their own, unless they look like a slip.
  const placesOfNames = new Set(
    schema.undefinedNames.map(({ place }) => `${place.file}:${place.line}:${place.column}`),
  );
  const listed = diagnostics
    .filter(
      ({ file, line, column, severity, hint }) =>
        severity === 'error' ||
        hint?.endsWith('?') ||
        !placesOfNames.has(`${file}:${line}:${column}`),
    )
    .sort((a, b) => a.severity.localeCompare(b.severity));
  if (listed.length === 0) return null;
  return (
    <ul className="findings" aria-label="Problems in the spec">
      {listed.slice(0, MOST_LISTED).map((diagnostic, i) => {
        const { severity, file, line, column, message, hint } = diagnostic;
        return (
          <li key={i}>
            <button className="finding" onClick={() => showInSpec(diagnostic)}>
              <CircleAlert className={severity} />
              <span>
                <span className="unseen">{severity}: </span>
                <code
                  className={severity}
                >{`${hasSeveralFiles ? `${file}:` : ''}${line}:${column}`}</code>{' '}
                {message}
                {hint && <span className="muted hint">{hint}</span>}
              </span>
            </button>
          </li>
        );
      })}
      {listed.length > MOST_LISTED && (
        <li className="finding muted">and {plural(listed.length - MOST_LISTED, 'more problem')}</li>
      )}
    </ul>
  );
}
