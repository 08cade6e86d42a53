import { LESSON_TITLES, SLUGS } from '@xdray/teach';
import { openDialog } from '../state/ui.ts';
import { MenuChoice, MenuHeading, MenuItem, MenuLine } from '../ui/menu.tsx';
import { openLesson } from './open-lesson.ts';
import { useProgress } from './progress.ts';

export function LessonItems() {
  const { current, solved } = useProgress();
  return (
    <>
      <MenuItem detail="this spec, or a topic" onSelect={() => openDialog('practice')}>
        Practice
      </MenuItem>
      <MenuItem detail="for a class" onSelect={() => openDialog('exercise')}>
        Make an exercise link…
      </MenuItem>
      <MenuLine />
      <MenuHeading>Short lessons. Your own work is kept.</MenuHeading>
      {SLUGS.map((slug, i) => (
        <MenuChoice
          key={slug}
          checked={slug === current?.slug}
          detail={solved.includes(slug) ? 'solved' : undefined}
          onSelect={() => openLesson(slug)}
        >
          {`${i + 1}. ${LESSON_TITLES[slug]}`}
        </MenuChoice>
      ))}
    </>
  );
}
