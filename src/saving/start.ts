// This is in the first bundle, so all that a first visit does not need is imported when it is wanted.
import { NO_BYTES, type State } from '@xdray/inspector';
import { parcelExample } from '../examples/parcel-example.ts';
import { openLesson } from '../lessons/open-lesson.ts';
import { useControls } from '../shell/use-controls.ts';
import { getState, inspector } from '../state/store.ts';
import { notify, notifyFailure, openDialog } from '../state/ui.ts';
import { afterPaint } from '../ui/after-paint.ts';
import { claimTabRecord, hasSavedWork, restoring, tabRecord } from './tab.ts';

const failing = (what: string) => (error: unknown) => {
  notifyFailure(what, error);
  return false;
};

const lessonInAddress = (): string | undefined => /^#lesson=([\w-]*)/.exec(location.hash)?.[1];

async function openFragment(): Promise<boolean> {
  const { hash } = location;
  if (/^#share/i.test(hash)) return (await import('./address.ts')).openLink(hash);
  // Practice lies over the work, which opens as it would with no link.
  if (/^#(exercise|practice)=/i.test(hash)) openDialog('practice');
  const slug = lessonInAddress();
  return slug !== undefined && openLesson(slug);
}

const tryFragment = (): Promise<boolean> =>
  openFragment().catch(failing('Could not open the link'));

async function openSavedWork(ownsRecord: boolean, lesson?: State): Promise<boolean> {
  if (!tabRecord.get() && !hasSavedWork.get()) return false;
  if (restoring.get()) {
    notify('The page stopped while it opened your work, so it was not opened again.', 'error', {
      label: 'Recent work',
      run: () => openDialog('recent'),
    });
    return false;
  }
  restoring.set();
  return import('./recent.ts')
    .then(({ restoreWork }) => restoreWork(ownsRecord, lesson))
    .catch(failing('Could not open your saved work'));
}

async function openWithoutFragment(ownsRecord: boolean): Promise<void> {
  const query = new URLSearchParams(location.search);
  if (query.has('open')) {
    await inspector.openWork({ bytes: NO_BYTES });
    // Not waited for: a large file shows its progress on the page.
    import('./address.ts')
      .then(({ openServedFile }) => openServedFile(query))
      .catch(failing('Could not open the file'));
  } else if (!(await openSavedWork(ownsRecord))) {
    await inspector.previewWork(parcelExample(), 'parcel');
    void afterPaint().then(inspector.finishOpening).catch(failing('Could not load the page'));
  }
}

/** On a slow connection the work can change before the code that saves it has arrived. */
function askIfChanged(event: BeforeUnloadEvent): void {
  if (!inspector.isAsOpened(getState())) event.preventDefault();
}

async function startServices(): Promise<void> {
  addEventListener('beforeunload', askIfChanged);
  (await import('./autosave.ts')).startSaving();
  removeEventListener('beforeunload', askIfChanged);
  if (import.meta.env.PROD) await (await import('./offline/register.ts')).workOffline();
}

/** Decides the first screen, and sees to it that the work is saved from then on. */
export async function openFirstWork(): Promise<void> {
  const ownsRecord = claimTabRecord();
  addEventListener('hashchange', () => void tryFragment());
  addEventListener('pagehide', restoring.clear);

  // Only the example is drawn ahead of the controls: whoever has work to open may type at once.
  const hasWork = location.hash || location.search || tabRecord.get() || hasSavedWork.get();
  const controls = hasWork && useControls.preload().catch(failing('Could not load the page'));
  if (!(await tryFragment())) await openWithoutFragment(ownsRecord);
  else if (lessonInAddress() && tabRecord.get()) await openSavedWork(ownsRecord, getState());
  await controls;

  // A page in the background does not paint, and must not be taken for one that crashed.
  if (document.hidden) restoring.clear();
  void afterPaint().then(() => {
    restoring.clear();
    startServices().catch(failing('Your work is not being saved'));
  });
}
