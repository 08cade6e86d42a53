import { escapeText } from '@xdray/codec/text';
import type { Evidence, RichText, Span } from '@xdray/protocols';
import type { KeyboardEvent } from 'react';
import { inspector } from '../state/store.ts';
import { setUi } from '../state/ui.ts';

export function showEvidence(evidence: Evidence): void {
  void inspector.showEvidence(evidence).then(() => setUi({ pane: 'tree' }));
}

/** A frame that holds no message has nothing to open. */
export const leadsSomewhere = (evidence: Evidence | undefined): evidence is Evidence =>
  evidence?.item !== undefined || evidence?.path !== undefined;

function Piece({ span: { text, full, style, evidence } }: { span: Span }) {
  // Nearly every value leads to its field. Only frames and names are coloured, or all would be blue.
  const isPointer = evidence?.frame !== undefined || (!!full && text.length < 20);
  const props = {
    className: `${style === 'code' ? 'mono' : (style ?? '')} ${isPointer ? 'pointer' : ''}`,
    title: full && escapeText(full),
  };
  if (!leadsSomewhere(evidence)) return <span {...props}>{escapeText(text)}</span>;
  const onKeyDown = ({ key }: KeyboardEvent): unknown => key === 'Enter' && showEvidence(evidence);
  // Not a button, which cannot wrap as part of a sentence.
  return (
    <span
      {...props}
      role="link"
      tabIndex={0}
      onClick={() => showEvidence(evidence)}
      onKeyDown={onKeyDown}
    >
      {escapeText(text)}
    </span>
  );
}

export function Text({ of }: { of: RichText }) {
  return of.map((span, i) =>
    typeof span === 'string' ? escapeText(span) : <Piece key={i} span={span} />,
  );
}
