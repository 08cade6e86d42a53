import { setUi, useUi } from '../../state/ui.ts';

/** The place that the caret has been asked to go to. Each request is answered once. */
export function takeCursorRequest(): { line: number; column: number } | undefined {
  const { specCursor } = useUi.getState();
  if (specCursor) setUi({ specCursor: undefined });
  return specCursor;
}
