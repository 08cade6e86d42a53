import { ByteRows, wideValuesIn, type ByteRow } from '@xdray/document';
import { wordsOf } from '@xdray/inspector';
import { useMemo, useState } from 'react';
import { inspector, useStore } from '../state/store.ts';
import { holds } from './use-word-view.ts';

const NONE: readonly number[] = [];

/** The rows of the annotated bytes, and a way to fold or unfold the long value that begins at one. */
export function useByteRows(isExact: boolean): [ByteRows, (row: ByteRow) => void] {
  const { root, problems } = useStore((state) => state.document);
  const words = useStore(wordsOf);
  const original = useStore((state) => state.original);
  const picked = useStore((state) => state.selection?.offset);
  // Offsets within the unfolded values. They outlast edits, but not other bytes.
  const [unfolded, setUnfolded] = useState({ original, offsets: NONE });
  const offsets = unfolded.original === original ? unfolded.offsets : NONE;

  const values = useMemo(
    () => (isExact || !root ? undefined : wideValuesIn(root)),
    [isExact, root],
  );
  const rows = useMemo(
    () => new ByteRows(words, values, [...offsets, ...problems.map(({ offset }) => offset)]),
    [words, values, offsets, problems],
  );

  // A byte that is picked elsewhere, as by "Go to offset", is brought out of its fold.
  const pickedRow =
    picked !== undefined && rows.count > 0 ? rows.at(rows.rowOf(picked)) : undefined;
  if (
    pickedRow?.long?.isFolded &&
    holds({ start: pickedRow.words.at(-1)!.end, end: pickedRow.end }, picked!)
  )
    setUnfolded({ original, offsets: [...offsets, picked!] });

  const toggle = ({ long }: ByteRow): void => {
    if (!long) return;
    const others = offsets.filter((offset) => !holds(long, offset));
    inspector.selectOffset(long.start, 'bytes');
    setUnfolded({ original, offsets: long.isFolded ? [...others, long.start] : others });
  };
  return [rows, toggle];
}
