import { escapeText, shorten } from '@xdray/codec/text';
import { commentsOfRow, type TreeNode } from '@xdray/document';
import type { Sentence, Statement } from '@xdray/teach';

const LONGEST_COMMENT = 2000;

export function Pieces({ sentence }: { sentence: Sentence }) {
  return sentence.map((piece, i) => {
    if (typeof piece === 'string') return piece;
    return (
      <code key={i} className={piece.role && `chip role-${piece.role}`}>
        {piece.text}
      </code>
    );
  });
}

export function StatementLine({ sentence, source, severity }: Statement) {
  return (
    <p className={severity}>
      <Pieces sentence={sentence} />{' '}
      {source && (
        <a
          className="source muted"
          href={`https://www.rfc-editor.org/rfc/rfc${source.rfc}#section-${source.section}`}
          target="_blank"
          rel="noreferrer"
        >
          RFC {source.rfc} §{source.section}
        </a>
      )}
    </p>
  );
}

/** `unless` is text already shown, which a comment need not repeat. */
export function Comments({ node, unless = '' }: { node: TreeNode; unless?: string }) {
  const comments = commentsOfRow(node).filter(
    (comment) => !unless.includes(comment.replace(/\.$/, '')),
  );
  return comments.map((comment) => (
    <span key={comment} className="comment">
      {escapeText(shorten(comment, LONGEST_COMMENT).replace(/\s+/g, ' '))}{' '}
    </span>
  ));
}
