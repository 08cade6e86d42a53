import { isSlug } from '@xdray/teach';
import { notify, notifyFailure } from '../state/ui.ts';

/** Opens a lesson as a new piece of work. If it cannot, it says why and gives false. */
export async function openLesson(slug: string): Promise<boolean> {
  if (!isSlug(slug)) {
    notify('That link names no lesson. The Learn menu lists them all.', 'error');
    return false;
  }
  try {
    return await (await import('./course.ts')).enterLesson(slug);
  } catch (error) {
    notifyFailure('Could not open the lesson', error);
    return false;
  }
}
