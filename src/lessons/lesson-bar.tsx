import { useProgress } from './progress.ts';
import { onDemand } from '../ui/on-demand.tsx';

const LessonPanel = onDemand(() => import('./lesson-panel.tsx'));

export function LessonBar() {
  const current = useProgress((progress) => progress.current);
  return current && <LessonPanel {...current} />;
}
