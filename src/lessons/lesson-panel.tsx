import { LESSON_TITLES, LESSONS, SLUGS, type Slug } from '@xdray/teach';
import {
  ChevronLeft,
  ChevronRight,
  CircleAlert,
  CircleCheck,
  Lightbulb,
  Link,
  X,
} from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { getState, useStore } from '../state/store.ts';
import { copyText } from '../ui/hand-over.ts';
import { objectionTo } from './check.ts';
import { leaveLessons, linkTo } from './course.ts';
import { openLesson } from './open-lesson.ts';
import { useProgress } from './progress.ts';
import './lessons.css';

function Prose({ text }: { text: string }) {
  return text.split('`').map((part, i) => (i % 2 ? <code key={i}>{part}</code> : part));
}

function Tool(props: { label: string; run: (() => unknown) | undefined; children: ReactNode }) {
  const { label, run, children } = props;
  return (
    <button
      className="button small icon"
      aria-label={label}
      title={label}
      disabled={!run}
      onClick={() => void run?.()}
    >
      {children}
    </button>
  );
}

const REMARKS = {
  hint: { Icon: Lightbulb, lead: 'Hint:', tone: 'muted' },
  wrong: { Icon: CircleAlert, lead: 'Not yet.', tone: 'error' },
  right: { Icon: CircleCheck, lead: 'Solved.', tone: 'good' },
};

interface Remark {
  readonly kind: keyof typeof REMARKS;
  readonly text: string;
  readonly workId: string;
  /** The bytes that a verdict is about. It lapses when they change. */
  readonly bytes?: Uint8Array;
}

function RemarkLine({ kind, text }: Remark) {
  const { Icon, lead, tone } = REMARKS[kind];
  return (
    <p className={tone}>
      <Icon />
      <strong>{lead}</strong> <Prose text={text} />
    </p>
  );
}

export default function LessonPanel({ slug, workId }: { slug: Slug; workId: string }) {
  const lesson = LESSONS[slug];
  const bytes = useStore((state) => state.document.bytes);
  const [latest, setLatest] = useState<Remark>();
  const remark =
    latest?.workId === workId && (latest.bytes ?? bytes) === bytes ? latest : undefined;
  const index = SLUGS.indexOf(slug);
  const [previous, next] = [SLUGS[index - 1], SLUGS[index + 1]].map(
    (other) => other && (() => openLesson(other)),
  );

  const check = (): void => {
    const objection = objectionTo(lesson, getState());
    setLatest({
      kind: objection ? 'wrong' : 'right',
      text: objection ?? lesson.moral,
      workId,
      bytes,
    });
    if (!objection) useProgress.setState(({ solved }) => ({ solved: [...solved, slug] }));
  };
  const isSolved = remark?.kind === 'right';
  const mainAction = isSolved ? (next ?? leaveLessons) : check;

  return (
    <section className="lesson" aria-label="Lesson">
      <div className="lesson-head">
        <h2 className="clip">{LESSON_TITLES[slug]}</h2>
        <span className="muted spacer">
          {index + 1} of {SLUGS.length}
        </span>
        <Tool label="Previous lesson" run={previous}>
          <ChevronLeft />
        </Tool>
        <Tool label="Skip this lesson" run={next}>
          <ChevronRight />
        </Tool>
        <Tool
          label="Copy a link to this lesson"
          run={() => copyText('the link', () => linkTo(slug))}
        >
          <Link />
        </Tool>
        <button className="button small" onClick={() => void leaveLessons()}>
          <X />
          Leave
        </button>
      </div>
      <div className="lesson-body" tabIndex={0}>
        <p>
          <Prose text={lesson.text} />
        </p>
        <p className="lesson-task">
          <strong>Your turn.</strong> <Prose text={lesson.task} />
        </p>
      </div>
      <div className="lesson-answer">
        <div className="lesson-buttons">
          <button className="button small primary" onClick={() => void mainAction()}>
            {isSolved ? (next ? 'Next lesson' : 'Finish') : 'Check'}
          </button>
          <button
            className="button small outlined"
            onClick={() => setLatest({ kind: 'hint', text: lesson.hint, workId })}
          >
            Hint
          </button>
          <button className="button small outlined" onClick={() => void openLesson(slug)}>
            Start again
          </button>
        </div>
        <div role="status">{remark && <RemarkLine {...remark} />}</div>
      </div>
    </section>
  );
}
