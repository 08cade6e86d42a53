import {
  compactText,
  friendlyForm,
  reportsFailure,
  rowText,
  showsCase,
  type TreeNode,
  type ValueNode,
} from '@xdray/document';
import { ChevronDown, Plus } from 'lucide-react';
import type { MouseEvent } from 'react';
import { editNode } from './edit-node.ts';
import { isGrowable } from './row-actions.ts';
import { openRowMenu } from './tree-ui.ts';

// Addresses and hashes are told apart by both ends, so a long one loses its middle.
const TAIL = 6;
const LONG_WORD = /^\w{24,}$/;

const SHORT_DETAIL = 12;

const notTheRow = { tabIndex: -1, onDoubleClick: (event: MouseEvent) => event.stopPropagation() };

function Text({ text, tone }: { text: string; tone: string }) {
  if (!LONG_WORD.test(text) || text.includes('_'))
    return <span className={`clip main ${tone}`}>{text}</span>;
  return (
    <span className={`main ends ${tone}`}>
      <span className="clip">{text.slice(0, -TAIL)}</span>
      {text.slice(-TAIL)}
    </span>
  );
}

function Tick({ node }: { node: ValueNode }) {
  const isBool = node.shape.kind === 'bool';
  if (!isBool && node.present !== false) return null;
  return (
    <input
      type="checkbox"
      {...notTheRow}
      aria-label={isBool ? node.label : `${node.label} is present`}
      checked={isBool && node.word !== 0}
      onChange={({ target: { checked } }) =>
        editNode(
          node,
          isBool ? { kind: 'choose', value: +checked } : { kind: 'presence', present: true },
        )
      }
    />
  );
}

interface ValueCellProps {
  node: TreeNode;
  unfolded: boolean;
  isCompact: boolean;
}

export function ValueCell({ node, unfolded, isCompact }: ValueCellProps) {
  const { text, detail, isSummary } = (isCompact ? compactText : rowText)(node, unfolded);
  const hasFailed = reportsFailure(node);
  const isCase = isCompact && showsCase(node);
  const value = node.kind === 'value' ? node : undefined;
  const isChosen =
    value && (value.shape.kind === 'enum' || value.isDiscriminant) && value.shape.kind !== 'bool';
  const hasMenu =
    isChosen ||
    isCase ||
    (value?.shape.kind === 'union' && !unfolded && !isSummary && !friendlyForm(value));
  return (
    <>
      {value && <Tick node={value} />}
      <Text text={text} tone={hasFailed ? 'error' : isSummary ? 'muted' : ''} />
      {hasFailed && <span className="unseen">(a failure)</span>}
      {hasMenu && (
        <button
          className="inline"
          {...notTheRow}
          aria-label={`Choose ${node.label}`}
          onClick={({ currentTarget }) => {
            const { left, bottom } = currentTarget.parentElement!.getBoundingClientRect();
            openRowMenu('options', node.path, { x: left, y: bottom });
          }}
        >
          <ChevronDown />
        </button>
      )}
      {detail && (
        <span className={`clip muted detail ${detail.length > SHORT_DETAIL ? 'long' : ''}`}>
          {/^-?\d+$/.test(detail) ? `(${detail})` : detail}
        </span>
      )}
      {value && isGrowable(value) && (
        <button
          className="inline muted"
          {...notTheRow}
          aria-label={`Add item to ${node.label}`}
          onClick={() => editNode(value, { kind: 'insert', index: value.childCount })}
        >
          <Plus />
          add
        </button>
      )}
      {value?.present && (
        <button
          className="inline muted on-demand"
          {...notTheRow}
          aria-label={`Unset ${node.label}`}
          onClick={() => editNode(value, { kind: 'presence', present: false })}
        >
          unset
        </button>
      )}
    </>
  );
}
