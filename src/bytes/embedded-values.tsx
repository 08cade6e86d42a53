import { escapeText, shorten } from '@xdray/codec/text';
import { inspector, useStore } from '../state/store.ts';

const MOST_LISTED = 500;

/** The encoded values of a pasted document, each a click away. */
export function EmbeddedValues() {
  const embedded = useStore((state) => state.input.embedded);
  const current = useStore((state) => state.input.origin?.keyPath);
  if (embedded.length === 0) return null;
  return (
    <ul className="embedded" aria-label="Values in the document">
      {embedded.slice(0, MOST_LISTED).map((value, i) => (
        <li key={i}>
          <button
            className="mono"
            aria-current={value.path === current}
            onClick={() => void inspector.openEmbedded(value)}
          >
            <span className="clip from-end">
              <bdi>{escapeText(value.path || value.key)}</bdi>
            </span>
            <span className="clip muted">{escapeText(shorten(value.text, 60))}</span>
          </button>
        </li>
      ))}
      {embedded.length > MOST_LISTED && (
        <li className="muted">Only the first {MOST_LISTED} are listed.</li>
      )}
    </ul>
  );
}
