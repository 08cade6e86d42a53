import { formatPath } from '@xdray/codec/schema';
import { byteToHex } from '@xdray/codec/text';
import { reportsFailure, type ByteRow, type TreeNode, type Word } from '@xdray/document';
import { ChevronDown, ChevronRight } from 'lucide-react';
import { useEffect, useMemo, useRef, type CSSProperties, type KeyboardEvent } from 'react';
import { inspector } from '../state/store.ts';
import { useIsExact } from '../tree/tree-style.ts';
import { rowForKey, VirtualRows, type VirtualRowsHandle } from '../ui/virtual-rows.tsx';
import { useByteRows } from './use-byte-rows.ts';
import { useWordView } from './use-word-view.ts';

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

interface WordBytesProps {
  word: Word;
  bytes: Uint8Array;
  marksOf: (offset: number) => string;
  isSpaced: boolean;
}

function WordBytes({ word, bytes, marksOf, isSpaced }: WordBytesProps) {
  return (
    <span className="word">
      {word.roles.map((role, i) => (
        <span key={i} className={`role-${role} ${marksOf(word.start + i)}`}>
          {byteToHex(bytes[word.start + i]!)}
          {isSpaced && i < word.roles.length - 1 && ' '}
        </span>
      ))}
    </span>
  );
}

function Meaning({ row, onToggle }: { row: ByteRow; onToggle: () => void }) {
  const { named, meaning, long } = row;
  const tone =
    named?.kind === 'value' && named.shape.kind !== 'struct' && reportsFailure(named)
      ? 'error'
      : 'muted';
  return (
    <div
      role="gridcell"
      className={`meaning ${tone}`}
      title={meaning}
      aria-expanded={long && !long.isFolded}
    >
      <span className="clip">{meaning}</span>
      {long && (
        <button
          className="fold-bytes"
          tabIndex={-1}
          aria-label={long.isFolded ? 'Unfold these bytes' : 'Fold these bytes'}
          onMouseDown={(event) => event.preventDefault()}
          onDoubleClick={(event) => event.stopPropagation()}
          onClick={onToggle}
        >
          {long.isFolded ? <ChevronRight /> : <ChevronDown />}
        </button>
      )}
    </div>
  );
}

/** Whether a key folds or unfolds the long value that begins at a row. */
const toggles = (key: string, { long }: ByteRow): boolean =>
  !!long && ['Enter', ' ', long.isFolded ? 'ArrowRight' : 'ArrowLeft'].includes(key);

export function Annotated() {
  const { bytes, digits, selection, range, marksOf } = useWordView();
  const isExact = useIsExact();
  const [rows, toggle] = useByteRows(isExact);
  const list = useRef<VirtualRowsHandle>(null);
  const current = range ? rows.rowOf(selection?.offset ?? range.start) : -1;
  const isMainPart = selection?.madeIn === 'lens';
  const mainRows = useMemo(
    () =>
      isMainPart && range
        ? { first: rows.rowOf(range.start), last: rows.rowOf(range.end - 1) }
        : undefined,
    [isMainPart, range, rows],
  );

  useEffect(() => {
    if (!isMainPart) list.current?.reveal(Math.max(current, 0), selection?.madeIn !== 'bytes');
  }, [selection, current, isMainPart]);

  const onKeyDown = (event: KeyboardEvent): void => {
    if (rows.count === 0) return;
    const { key } = event;
    const row = rows.at(Math.max(current, 0));
    const target = rowForKey(key, current, rows.count, list.current!.pageSize);
    if (target !== undefined) inspector.selectOffset(rows.at(target).start, 'bytes');
    else if (toggles(key, row)) toggle(row);
    else if (key === 'ArrowLeft' && row.within !== undefined)
      inspector.selectOffset(row.within, 'bytes');
    else return;
    event.preventDefault();
  };

  return (
    <VirtualRows
      ref={list}
      role="grid"
      aria-label="Annotated bytes"
      aria-multiselectable
      aria-activedescendant={current < 0 ? undefined : `word-${current}`}
      className={`annotated ${isExact ? 'exact' : 'compact'}`}
      style={{ '--digits': digits } as CSSProperties}
      count={rows.count}
      inView={mainRows}
      onKeyDown={onKeyDown}
    >
      {(index) => {
        const row = rows.at(index);
        const { start, end, words, named } = row;
        return (
          <div
            key={index}
            id={`word-${index}`}
            className={`row mono ${index === current ? 'current' : ''}`}
            role="row"
            aria-rowindex={index + 1}
            aria-selected={!!range && range.start < end && start < range.end}
            onMouseDown={() => inspector.selectOffset(start, 'bytes')}
            onDoubleClick={() => toggle(row)}
          >
            <div role="gridcell" className="muted">
              {start.toString(16).padStart(digits, '0')}
            </div>
            <div role="gridcell" className="words">
              {words.map((word) => (
                <WordBytes key={word.start} {...{ word, bytes, marksOf }} isSpaced={isExact} />
              ))}
            </div>
            <div role="gridcell" className="clip name">
              {named && (isExact ? <FieldName node={named} /> : named.label)}
            </div>
            <Meaning row={row} onToggle={() => toggle(row)} />
          </div>
        );
      }}
    </VirtualRows>
  );
}
