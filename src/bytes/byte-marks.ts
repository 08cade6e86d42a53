import type { Range } from '@xdray/codec/workbench';
import { useMemo } from 'react';
import { useStore } from '../state/store.ts';

export const holds = ({ start, end }: Range, offset: number): boolean =>
  start <= offset && offset < end;

export const offsetDigits = (size: number): number => Math.max(size.toString(16).length, 4);

/** For a byte, the classes that say it was changed or is at fault. */
export function useByteMarks(): (offset: number) => string {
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
      return `${marks.some((range) => holds(range, offset)) ? 'changed' : ''} ${fault ? `fault-${fault.severity}` : ''}`;
    };
  }, [marks, problems]);
}
