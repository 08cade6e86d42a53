import { byteToHex } from '@xdray/codec/text';
import type { Word } from '@xdray/document';
import { useEffect, useRef, useState, type CSSProperties, type KeyboardEvent } from 'react';
import { getState, inspector } from '../state/store.ts';
import { chordOf } from '../ui/keys.ts';
import { useWidth } from '../ui/use-width.ts';
import { VirtualRows, type VirtualRowsHandle } from '../ui/virtual-rows.tsx';
import { deleteByte, insertByte, putByte } from './grid-edits.ts';
import { holds, useWordView } from './use-word-view.ts';

// In less room, sixteen bytes a row would need tiny print.
const WIDE_FROM = 440;

const asCharacter = (byte: number): string =>
  byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '·';

export default function ByteGrid() {
  const { bytes, digits, words, selection, range, marksOf } = useWordView();
  const list = useRef<VirtualRowsHandle>(null);
  const tools = useRef<HTMLDivElement>(null);
  const width = useWidth(tools);
  const columns = width > 0 && width < WIDE_FROM ? 8 : 16;
  const [side, setSide] = useState<'hex' | 'text'>('hex');
  // The selection that typing a byte's first digit made. While it stands, the next digit is the second.
  const halfTyped = useRef<unknown>(null);
  // The cursor may stand just after the last byte, to add more.
  const cursor = Math.min(selection?.offset ?? range?.start ?? 0, bytes.length);

  useEffect(() => {
    list.current?.reveal(Math.floor(cursor / columns), selection?.offset === undefined);
  }, [selection, cursor, columns]);

  const typeDigit = (digit: number): void => {
    const isSecond = halfTyped.current === selection;
    const before = bytes[cursor] ?? 0;
    if (isSecond) putByte(cursor, (before & 0xf0) | digit, cursor + 1, true);
    else putByte(cursor, (digit << 4) | (before & 0x0f), cursor);
    halfTyped.current = isSecond ? null : getState().selection;
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    const chord = chordOf(event);
    const page = list.current!.pageSize * columns;
    const moves = {
      ArrowLeft: -1,
      ArrowRight: 1,
      ArrowUp: -columns,
      ArrowDown: columns,
      PageUp: -page,
      PageDown: page,
      Home: -Infinity,
      End: Infinity,
      'Mod+Home': -Infinity,
      'Mod+End': Infinity,
    };
    const move = moves[chord as keyof typeof moves];
    if (move) inspector.selectOffset(Math.max(Math.min(cursor + move, bytes.length), 0), 'bytes');
    else if (chord === 'Delete') deleteByte(cursor);
    else if (chord === 'Backspace') deleteByte(cursor - 1);
    else if (chord === 'Enter') setSide(side === 'hex' ? 'text' : 'hex');
    else if (side === 'text' && /^[ -~]$/.test(chord))
      putByte(cursor, chord.charCodeAt(0), cursor + 1);
    else if (chord === 'Insert' || chord === '+') insertByte(cursor);
    else if (/^[\da-f]$/i.test(chord)) typeDigit(parseInt(chord, 16));
    else return;
    event.preventDefault();
  };

  const renderRow = (row: number) => {
    const first = row * columns;
    let word: Word | undefined;
    const cells = Array.from(
      { length: Math.min(columns, bytes.length + 1 - first) },
      (_, column) => {
        const offset = first + column;
        const byte = bytes[offset];
        if (byte !== undefined && !(word && holds(word, offset)))
          word = words.at(words.rowOf(offset));
        const role =
          byte === undefined
            ? 'end'
            : `role-${word!.roles[offset - word!.start]} ${marksOf(offset)}`;
        return {
          offset,
          byte,
          role,
          selected: !!range && holds(range, offset),
          at: offset === cursor ? 'current' : '',
        };
      },
    );
    const pick = (offset: number, picked: typeof side): void => {
      setSide(picked);
      inspector.selectOffset(offset, 'bytes');
    };
    return (
      <div key={row} className="row mono" role="row" aria-rowindex={row + 1}>
        <div role="rowheader" className="muted">
          {first.toString(16).padStart(digits, '0')}
        </div>
        {cells.map(({ offset, byte, role, selected, at }) => (
          <div
            key={offset}
            id={`byte-${offset}`}
            role="gridcell"
            aria-selected={selected}
            className={`byte ${role} ${at}`}
            onMouseDown={() => pick(offset, 'hex')}
          >
            {byte === undefined ? <span className="unseen">end</span> : byteToHex(byte)}
          </div>
        ))}
        <div role="gridcell" className="characters">
          {cells.map(({ offset, byte, selected, at }) => (
            <span
              key={offset}
              className={`${selected ? 'selected' : 'muted'} ${at}`}
              onMouseDown={() => pick(offset, 'text')}
            >
              {byte === undefined ? ' ' : asCharacter(byte)}
            </span>
          ))}
        </div>
      </div>
    );
  };

  const thenFocus = (change: (at: number) => void) => (): void => {
    change(cursor);
    list.current!.element.focus();
  };

  return (
    <>
      <VirtualRows
        ref={list}
        role="grid"
        aria-label="Byte grid"
        aria-multiselectable
        aria-activedescendant={`byte-${cursor}`}
        className={`byte-grid typing-${side}`}
        style={{ '--digits': digits, '--columns': columns } as CSSProperties}
        count={Math.floor(bytes.length / columns) + 1}
        onKeyDown={onKeyDown}
      >
        {renderRow}
      </VirtualRows>
      <div ref={tools} className="grid-tools">
        <span className="muted clip spacer">Type to overwrite</span>
        <button className="button small" onClick={thenFocus(insertByte)}>
          Insert byte
        </button>
        <button
          className="button small"
          disabled={cursor >= bytes.length}
          onClick={thenFocus(deleteByte)}
        >
          Delete byte
        </button>
      </div>
    </>
  );
}
