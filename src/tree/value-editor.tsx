import { draftsOf, type ValueNode } from '@xdray/document';
import { useEffect, useRef, useState, type KeyboardEvent } from 'react';
import { notifyRefusal } from './edit-node.ts';
import { focusTree, useTreeUi } from './tree-ui.ts';
import { inspector } from '../state/store.ts';

const stopEditing = (): void => useTreeUi.setState({ editing: undefined });

export function ValueEditor({ node }: { node: ValueNode }) {
  const drafts = draftsOf(node);
  const [way, setWay] = useState(0);
  const draft = drafts[way % drafts.length]!;
  const next = drafts.length > 1 ? drafts[(way + 1) % drafts.length] : undefined;
  const [typed, setText] = useState<string>();
  const text = typed ?? draft.text;
  const [refusal, setRefusal] = useState<{ reason: string; opensUp: boolean }>();
  const input = useRef<HTMLInputElement>(null);
  const isDone = useRef(false);

  useEffect(() => {
    input.current!.focus({ preventScroll: true });
    input.current!.select();
  }, [way]);

  // Text that was not touched must not touch the bytes: it may stand for odd padding or a NaN's bits.
  const commit = (): string | undefined =>
    text === draft.text
      ? undefined
      : inspector.tryEdit(draft.target ?? node, () => ({ kind: 'set', json: draft.parse(text) }));

  // Leaving the page commits, as leaving the box does, so that a reload keeps what was typed.
  useEffect(() => {
    const onLeave = (): void => void commit();
    addEventListener('beforeunload', onLeave);
    return () => removeEventListener('beforeunload', onLeave);
  });

  const onKeyDown = (event: KeyboardEvent): void => {
    event.stopPropagation();
    if (event.target !== input.current && event.key !== 'Escape') return;
    if ((event.key !== 'Enter' && event.key !== 'Escape') || event.nativeEvent.isComposing) return;
    const reason = event.key === 'Enter' ? commit() : undefined;
    if (reason) {
      const room =
        input.current!.closest('.rows')!.getBoundingClientRect().bottom -
        input.current!.getBoundingClientRect().bottom;
      return setRefusal({
        reason,
        opensUp: room < 80 && input.current!.getBoundingClientRect().top > 200,
      });
    }
    isDone.current = true;
    stopEditing();
    focusTree();
  };

  return (
    <div
      className="value-editor"
      onKeyDown={onKeyDown}
      onMouseDown={(event) => event.stopPropagation()}
      onDoubleClick={(event) => event.stopPropagation()}
      onContextMenu={(event) => event.stopPropagation()}
      onBlur={(event) => {
        // Going to another window, say to copy an address, leaves the edit open.
        if (
          isDone.current ||
          event.currentTarget.contains(event.relatedTarget) ||
          !document.hasFocus()
        )
          return;
        const reason = commit();
        if (reason) notifyRefusal(reason);
        stopEditing();
      }}
    >
      <input
        ref={input}
        className="input mono"
        aria-label={`Value of ${node.label}`}
        aria-invalid={!!refusal}
        autoComplete="off"
        spellCheck={false}
        style={{ width: `calc(${Math.max(text.length, 8) + 1}ch + 14px)` }}
        value={text}
        onChange={(event) => {
          setText(event.target.value);
          setRefusal(undefined);
        }}
      />
      <span className="muted clip">{draft.hint(text)}</span>
      {next && (
        <button
          className="button small muted"
          onMouseDown={(event) => event.preventDefault()}
          onClick={() => {
            // Text that is valid this way is taken first; any other was probably meant the other way.
            if (!commit()) setText(undefined);
            setRefusal(undefined);
            setWay(way + 1);
          }}
        >
          {next.name === 'friendly' ? 'as shown' : `as ${next.name}`}
        </button>
      )}
      {refusal && (
        <p className={`refusal error ${refusal.opensUp ? 'above' : ''}`} role="alert">
          Not changed: {refusal.reason}
        </p>
      )}
    </div>
  );
}
