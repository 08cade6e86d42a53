import { checkAnswer, pose, type Outcome, type Pose, type Task, type Verdict } from '@xdray/teach';
import { CircleAlert, CircleCheck } from 'lucide-react';
import { useMemo, useRef, useState } from 'react';
import { Pieces } from '../strip/statement-line.tsx';
import { RemarkLines, ValueLines, WordRows } from './givens.tsx';
import { ShowMe } from './show-me.tsx';

interface AnswerProps extends Pick<Pose, 'choices' | 'format'> {
  readonly isLong: boolean;
  readonly takesFocus: boolean;
  readonly answer: string;
  readonly onChange: (answer: string) => void;
}

function AnswerField({ choices, format, isLong, takesFocus, answer, onChange }: AnswerProps) {
  if (choices)
    return (
      <div className="practice-choices" role="radiogroup" aria-labelledby="practice-question">
        {choices.map(({ name, title }, i) => (
          <label key={name}>
            <input
              type="radio"
              name="mistake"
              autoFocus={takesFocus && i === 0}
              checked={answer === name}
              onChange={() => onChange(name)}
            />
            {title}
          </label>
        ))}
      </div>
    );
  const Field = isLong ? 'textarea' : 'input';
  return (
    <div className="practice-answer">
      <Field
        className="input mono"
        aria-label="Your answer"
        aria-describedby="practice-question practice-format"
        autoFocus={takesFocus}
        autoComplete="off"
        autoCapitalize="off"
        spellCheck={false}
        value={answer}
        onChange={({ target }) => onChange(target.value)}
        onKeyDown={(event) => {
          if (event.key !== 'Enter' || event.shiftKey || event.nativeEvent.isComposing) return;
          event.preventDefault();
          event.currentTarget.form?.requestSubmit();
        }}
      />
      <p id="practice-format" className="muted">
        {format}
      </p>
    </div>
  );
}

function VerdictLines({ verdict }: { verdict: Verdict }) {
  const { kind } = verdict;
  return (
    <div className={`practice-verdict ${kind}`}>
      {kind === 'right' ? <CircleCheck className="good" /> : <CircleAlert />}
      <div>
        {kind !== 'unreadable' && <strong>{kind === 'right' ? 'Right.' : 'Not yet.'}</strong>}
        <RemarkLines {...verdict} />
      </div>
    </div>
  );
}

interface TaskProps {
  readonly task: Task;
  readonly takesFocus: boolean;
  /** Only the first outcome of a task counts. */
  readonly onOutcome: (outcome: Outcome) => void;
  readonly onNext: () => void;
}

export function TaskView({ task, takesFocus, onOutcome, onNext }: TaskProps) {
  const { question, spec, value, bytes, choices, format } = useMemo(() => pose(task), [task]);
  const [answer, setAnswer] = useState('');
  const [verdict, setVerdict] = useState<Verdict>();
  const [isShown, setIsShown] = useState(false);
  const hasMissed = useRef(false);
  const isSolved = verdict?.kind === 'right';

  const check = (): void => {
    const judged = checkAnswer(task, answer);
    setVerdict(judged);
    if (judged.kind === 'right')
      onOutcome(hasMissed.current ? 'right in the end' : 'right at once');
    hasMissed.current ||= judged.kind === 'wrong';
  };
  const show = (): void => {
    onOutcome('given up');
    setIsShown(true);
    if (!isSolved) setVerdict(undefined);
  };

  return (
    <div className="practice-body">
      <form
        onSubmit={(event) => {
          event.preventDefault();
          (isSolved ? onNext : check)();
        }}
      >
        <h3 id="practice-question">
          <Pieces sentence={question} />
        </h3>
        <div className="practice-givens">
          {value && <ValueLines lines={value} />}
          {bytes && <WordRows label={choices ? 'Bytes as sent' : 'Bytes'} bytes={bytes} />}
        </div>
        <AnswerField
          {...{ choices, format, takesFocus, answer }}
          isLong={task.kind === 'write'}
          onChange={(text) => {
            setAnswer(text);
            if (isSolved) setVerdict(undefined);
          }}
        />
        <div className="practice-buttons">
          <button className="button primary">{isSolved ? 'Next task' : 'Check'}</button>
          <button type="button" className="button outlined" disabled={isShown} onClick={show}>
            Show me
          </button>
          {!isSolved && (
            <button type="button" className="button" onClick={onNext}>
              Skip
            </button>
          )}
        </div>
        <div role="status">{verdict && <VerdictLines verdict={verdict} />}</div>
        {isShown && <ShowMe task={task} onNext={onNext} />}
      </form>
      <section className="practice-spec" aria-label="Spec" tabIndex={0}>
        <h3>Spec</h3>
        <pre className="mono">{spec}</pre>
      </section>
    </div>
  );
}
