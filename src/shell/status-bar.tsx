import { formatCount, plural, shorten } from '@xdray/codec/text';
import { failureOf, plainText, rowText, type TreeNode } from '@xdray/document';
import { isEdited } from '@xdray/inspector';
import { Check, CircleAlert, X } from 'lucide-react';
import { useMemo } from 'react';
import { inspector, useStore } from '../state/store.ts';
import { useUi } from '../state/ui.ts';
import { RunningTask } from '../ui/running-task.tsx';

const LONGEST_FAILURE = 40;

function PartlyChecked({ upTo, size, problems }: { upTo: number; size: number; problems: number }) {
  return (
    <span className="muted">
      {problems ? plural(problems, 'problem') : 'No problems'} in the first {formatCount(upTo)} of{' '}
      {plural(size, 'byte')}
    </span>
  );
}

function Failure({ node }: { node: TreeNode }) {
  const isChoice = node.kind === 'value' && ['enum', 'union'].includes(node.shape.kind);
  const { text } = isChoice ? plainText(node) : rowText(node, false);
  return (
    <button className="link outcome error" onClick={() => inspector.selectPath(node.path)}>
      <X />
      <span className="clip">Reports failure{text && `: ${shorten(text, LONGEST_FAILURE)}`}</span>
    </button>
  );
}

function Outcome() {
  const { root, bytes, start } = useStore((state) => state.document);
  const { problems, stoppedAt } = useStore((state) => state.document.check);
  const isStale = useStore((state) => !!state.input.error);
  const isDoubtful = useStore((state) => state.confidence?.level === 'doubtful');
  const failure = useMemo(() => root && failureOf(root), [root]);
  if (isStale) return <span className="error">The text cannot be read</span>;
  if (!root) return <span className="muted">{plural(bytes.length, 'byte')}, not decoded</span>;
  if (stoppedAt !== undefined)
    return <PartlyChecked upTo={stoppedAt} size={bytes.length} problems={problems.length} />;
  const errors = problems.filter(({ severity }) => severity === 'error');
  const decoded = Math.min(errors.at(-1)?.offset ?? Infinity, root.end) - start;
  const amount = `${formatCount(decoded)} of ${plural(bytes.length, 'byte')} decoded${start ? `, ${formatCount(start)} skipped` : ''}`;
  if (!problems[0] && isDoubtful) {
    return (
      <span className="outcome warning">
        <CircleAlert />
        <span className="clip">{amount}, but the type is a guess</span>
      </span>
    );
  }
  if (!problems[0] && failure) {
    return (
      <span className="outcome failed">
        <Failure node={failure} />
        <span className="muted">{amount}</span>
      </span>
    );
  }
  if (!problems[0]) {
    return (
      <span className="outcome good">
        <Check />
        <span className="clip">{amount}, no problems</span>
      </span>
    );
  }
  const warnings = problems.length - errors.length;
  const counts = [
    errors.length > 0 && plural(errors.length, 'error'),
    warnings > 0 && plural(warnings, 'warning'),
  ];
  return (
    <button
      className={`link outcome ${errors[0] ? 'error' : 'warning'}`}
      onClick={() => inspector.selectProblem(errors[0] ?? problems[0]!)}
    >
      <CircleAlert />
      <span className="clip">
        {amount}, {counts.filter(Boolean).join(' and ')}
      </span>
    </button>
  );
}

export function StatusBar() {
  const before = useStore((state) => (isEdited(state) ? state.original.length : undefined));
  const size = useStore((state) => state.document.bytes.length);
  const isPartlyChecked = useStore((state) => state.document.check.stoppedAt !== undefined);
  const isSavingSlowly = useUi((ui) => ui.isSavingSlowly);
  return (
    <footer className="status-bar">
      <span role="status" className="clip">
        <Outcome />
      </span>
      {before !== undefined && (
        <span className="muted edited">
          edited{before === size ? '' : `: ${formatCount(before)} → ${plural(size, 'byte')}`}
        </span>
      )}
      {isSavingSlowly && <span className="muted edited">Saving…</span>}
      <span className="spacer" />
      <RunningTask>
        {isPartlyChecked ? (
          <button className="link" onClick={() => void inspector.checkTheRest()}>
            Check the rest
          </button>
        ) : (
          <span className="muted privacy">Nothing leaves this browser</span>
        )}
      </RunningTask>
    </footer>
  );
}
