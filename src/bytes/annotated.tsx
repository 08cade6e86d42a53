import { formatPath } from '@xdray/codec/schema';
import { byteToHex } from '@xdray/codec/text';
import type { TreeNode, Word } from '@xdray/document';
import { useEffect, useRef, type CSSProperties, type KeyboardEvent } from 'react';
import { rowForKey, VirtualRows, type VirtualRowsHandle } from '../ui/virtual-rows.tsx';
import { useWordView } from './use-word-view.ts';
import { inspector } from '../state/store.ts';

const ROOM_FOR_FIELD = 13;

/** A node's name, after its owner's where there is room; the strip has all of its path. */
function FieldName({ node }: { node: TreeNode }) {
  const end = formatPath(node.path.slice(-2));
  const owner = end.slice(0, -node.label.length);
  if (typeof node.segment === 'number') return end;
  return (
    <>
      {end.length <= ROOM_FOR_FIELD && <span className="owner">{owner}</span>}
      {node.label}
    </>
  );
}

function WordBytes({
  word,
  bytes,
  marksOf,
}: {
  word: Word;
  bytes: Uint8Array;
  marksOf: (offset: number) => string;
}) {
  return (
    <div role="gridcell" className="word">
      {word.roles.map((role, i) => (
        <span key={i} className={`role-${role} ${marksOf(word.start + i)}`}>
          {byteToHex(bytes[word.start + i]!)}
          {i < word.roles.length - 1 && ' '}
        </span>
      ))}
    </div>
  );
}

export function Annotated() {
  const { bytes, digits, words, selection, range, marksOf } = useWordView();
  const list = useRef<VirtualRowsHandle>(null);
  const current = range ? words.rowOf(selection?.offset ?? range.start) : -1;

  useEffect(() => {
    list.current?.reveal(Math.max(current, 0), selection?.madeIn !== 'bytes');
  }, [selection, current]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const row =
      words.count > 0
        ? rowForKey(event.key, current, words.count, list.current!.pageSize)
        : undefined;
    if (row === undefined) return;
    event.preventDefault();
    inspector.selectOffset(words.at(row).start, 'bytes');
  };

  return (
    <VirtualRows
      ref={list}
      role="grid"
      aria-label="Annotated bytes"
      aria-multiselectable
      aria-activedescendant={current < 0 ? undefined : `word-${current}`}
      className="annotated"
      style={{ '--digits': digits } as CSSProperties}
      count={words.count}
      onKeyDown={onKeyDown}
    >
      {(row) => {
        const word = words.at(row);
        return (
          <div
            key={row}
            id={`word-${row}`}
            className={`row mono ${row === current ? 'current' : ''}`}
            role="row"
            aria-rowindex={row + 1}
            aria-selected={!!range && range.start < word.end && word.start < range.end}
            onMouseDown={() => inspector.selectOffset(word.start, 'bytes')}
          >
            <div role="gridcell" className="muted">
              {word.start.toString(16).padStart(digits, '0')}
            </div>
            <WordBytes {...{ word, bytes, marksOf }} />
            <div role="gridcell" className="clip">
              {word.opens && word.node && <FieldName node={word.node} />}
            </div>
            <div role="gridcell" className="clip muted" title={word.meaning}>
              {word.meaning}
            </div>
          </div>
        );
      }}
    </VirtualRows>
  );
}
