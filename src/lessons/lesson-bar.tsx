import { lazy, Suspense } from 'react';
import { useProgress } from './progress.ts';

const LessonPanel = lazy(() => import('./lesson-panel.tsx'));

export function LessonBar() {
  const current = useProgress((progress) => progress.current);
  return <Suspense>{current && <LessonPanel {...current} />}</Suspense>;
}
