import type { Range } from '@xdray/document';
import { selectedRange, wordsOf } from '@xdray/inspector';
import { useMemo } from 'react';
import { useStore } from '../state/store.ts';

export const holds = ({ start, end }: Range, offset: number): boolean =>
  start <= offset && offset < end;

/** For a byte, the classes that say it was changed or is at fault. */
function useByteMarks(): (offset: number) => string {
  const marks = useStore((state) => state.marks);
  const problems = useStore((state) => state.document.problems);
  return useMemo(() => {
    const faults = problems.map(({ offset, length, severity }) => ({
      start: offset,
      end: offset + length,
      severity,
    }));
    return (offset) => {
      const fault = faults.find((range) => holds(range, offset));
      const isChanged = marks.some((range) => holds(range, offset));
      return `${isChanged ? 'changed' : ''} ${fault ? `fault-${fault.severity}` : ''}`;
    };
  }, [marks, problems]);
}

/** What a view of the bytes draws from. `digits` is the width of its offsets. */
export function useWordView() {
  const bytes = useStore((state) => state.document.bytes);
  return {
    bytes,
    digits: Math.max(bytes.length.toString(16).length, 4),
    words: useStore(wordsOf),
    selection: useStore((state) => state.selection),
    range: useStore(selectedRange),
    marksOf: useByteMarks(),
  };
}
