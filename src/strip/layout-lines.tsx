import { commentsOfRow, friendlyForm, rowText, type RowText, type TreeNode } from '@xdray/document';
import { explain, explainEdit, explainUnread } from '@xdray/teach';
import { wordsOf } from '@xdray/inspector';
import { useStore } from '../state/store.ts';
import { Comments, Pieces, StatementLine } from './statement-line.tsx';

// About what the tree's value column has room for.
const SHORT_VALUE = 18;

/** The row's value, where the tree may not show all of it or a comment says what it means. */
function fullValue(node: TreeNode, hasComment: boolean): RowText | undefined {
  const row = rowText(node, true);
  const isChoice = node.kind === 'value' && ['enum', 'union'].includes(node.shape.kind);
  const isWorthShowing =
    row.text.length + (row.detail?.length ?? 0) > SHORT_VALUE ||
    (row.isSummary && node.childCount > 0) ||
    (isChoice && hasComment) ||
    friendlyForm(node);
  return isWorthShowing ? row : undefined;
}

function ValueLine({ node }: { node: TreeNode }) {
  const comments = commentsOfRow(node);
  const value = fullValue(node, comments.length > 0);
  if (!value && comments.length === 0) return null;
  return (
    <p className="value-line">
      {value && <code className="full-value">{value.text}</code>}{' '}
      {value?.detail && <code className="muted">{value.detail}</code>}{' '}
      <Comments node={node} unless={value?.detail} />
    </p>
  );
}

export default function LayoutLines({ node }: { node?: TreeNode }) {
  const document = useStore((state) => state.document);
  const lastEdit = useStore((state) => state.lastEdit);
  const offset = useStore((state) => state.selection?.offset ?? 0);
  const words = useStore(wordsOf);
  const unread = () => (words.count ? explainUnread(document, words.at(words.rowOf(offset))) : []);
  return (
    <>
      {node && <ValueLine node={node} />}
      {(node ? explain(document, node) : unread()).map((statement, i) => (
        <StatementLine key={i} {...statement} />
      ))}
      {lastEdit && (
        <p className="muted">
          <Pieces sentence={explainEdit(document, lastEdit)} />
        </p>
      )}
    </>
  );
}
