import { hexToBytes } from '@xdray/codec/text';
import type { State } from '@xdray/inspector';
import { LESSON_TITLES, LESSONS, type Slug } from '@xdray/teach';
import { parcelExample } from '../examples/parcel-example.ts';
import { getState, inspector, subscribe } from '../state/store.ts';
import { notifyFailure } from '../state/ui.ts';
import { specFilesOf, viewOf } from './check.ts';
import { useProgress } from './progress.ts';

const TITLE_PREFIX = 'Lesson: ';

/** What was on the page before the first of a run of lessons. */
let setAside: State | undefined;
/** While one lesson gives way to the next, the change of work is not a leaving. */
let entering = 0;

const hashOf = (slug: Slug): string => `#lesson=${slug}`;
const pageAddress = (): string => location.href.split('#')[0]!;

export const linkTo = (slug: Slug): string => pageAddress() + hashOf(slug);

/** Whatever is opened in place of a lesson ends it. */
function endIfReplaced(): void {
  const { current } = useProgress.getState();
  if (!current || entering > 0 || current.workId === getState().workId) return;
  if (location.hash === hashOf(current.slug)) history.replaceState(null, '', pageAddress());
  useProgress.setState({ current: undefined });
  setAside = undefined;
}

subscribe(endIfReplaced);

export async function enterLesson(slug: Slug): Promise<boolean> {
  const lesson = LESSONS[slug];
  const { type, framing } = viewOf(lesson);
  const before = setAside ?? getState();
  entering++;
  const isOpen = await inspector
    .openWork({
      title: TITLE_PREFIX + LESSON_TITLES[slug],
      spec: { files: specFilesOf(lesson), defines: {}, isExample: true },
      bytes: hexToBytes(lesson.hex.replaceAll(' ', ''))!,
      fixed: { type, framing },
      selection: lesson.selection,
    })
    .finally(() => entering--);
  if (!isOpen) {
    endIfReplaced();
    return false;
  }
  setAside = before;
  useProgress.setState({ current: { slug, workId: getState().workId } });
  history.replaceState(null, '', linkTo(slug));
  return true;
}

/** For a visit that began with a lesson's link, and so set nothing aside. */
async function openLatestWork(): Promise<void> {
  try {
    const { listRecent, openRecent } = await import('../saving/recent.ts');
    const latest = (await listRecent()).find(
      ({ record }) => record && !record.details.title?.startsWith(TITLE_PREFIX),
    );
    if (latest) return await openRecent(latest.id);
  } catch (error) {
    notifyFailure('Could not open your saved work', error);
  }
  await inspector.openWork(parcelExample());
}

/** Brings back the work from before the lessons, with its undo history. */
export async function leaveLessons(): Promise<void> {
  const before = setAside;
  const wasBlank =
    !before?.document.bytes.length &&
    !before?.input.text &&
    !before?.spec.files.some(({ text }) => text);
  if (!before || wasBlank) return openLatestWork();
  await inspector.resumeWork(before);
}
