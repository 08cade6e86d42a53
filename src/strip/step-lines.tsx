import { useStore } from '../state/store.ts';
import { Comments, StatementLine } from './statement-line.tsx';
import { currentStep } from './step-actions.ts';

export default function StepLines() {
  const step = useStore(currentStep);
  return (
    <div aria-live="polite">
      {step?.statements.map((statement, i) => (
        <StatementLine key={i} {...statement} />
      ))}
      {step && (
        <p>
          <Comments node={step.node} />
        </p>
      )}
    </div>
  );
}
