import type { XdrDocument } from '@xdray/document';
import { memoizeLast, selectedNode, type State } from '@xdray/inspector';
import { stepAt, type Step } from '@xdray/teach';
import { getState, inspector } from '../state/store.ts';
import { setStepped } from './stepping.ts';

const stepOf = memoizeLast((document: XdrDocument, offset: number) => stepAt(document, offset));

/** The decoder is wherever the selection is, so picking a row or a byte takes it there. */
export function currentStep(state: State): Step | undefined {
  const { document, selection } = state;
  const offset = selection?.range?.start ?? selection?.offset ?? selectedNode(state)?.start;
  return stepOf(document, offset ?? 0);
}

export function stepTo(offset: number): void {
  const { document } = getState();
  const step = stepAt(document, offset);
  if (!step) return;
  const { start, end } = step;
  const { path } = step.node;
  const selection = { path, range: { start, end }, offset: end > start ? start : undefined };
  inspector.select(selection);
}

export function stepForward(): void {
  const step = currentStep(getState());
  if (step && !step.isLast) stepTo(step.end);
}

export function stepBack(): void {
  const step = currentStep(getState());
  if (step && !step.isFirst) stepTo(step.start - 1);
}

/** To the first fault, or else to the end. */
export function stepToEnd(): void {
  const { document } = getState();
  const fault = document.problems.find(
    ({ severity, offset }) => severity === 'error' && stepAt(document, offset)?.isLast,
  );
  stepTo(fault?.offset ?? document.bytes.length);
}

export function startStepping(): void {
  stepTo(0);
  setStepped(getState().workId);
}

export function stopStepping(): void {
  setStepped(undefined);
  const { selection } = getState();
  if (selection) inspector.selectPath(selection.path);
}
