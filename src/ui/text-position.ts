export function positionAt(text: string, offset: number): { lineNumber: number; column: number } {
  const lines = text.slice(0, offset).split('\n');
  return { lineNumber: lines.length, column: lines.at(-1)!.length + 1 };
}

export function offsetAt(text: string, line: number, column: number): number {
  return text.split('\n', line - 1).reduce((sum, { length }) => sum + length + 1, column - 1);
}

/** Puts the cursor of a text box at a line and column, both from 1, and brings it into view. */
export function selectAt(
  box: HTMLTextAreaElement,
  { line, column }: { line: number; column: number },
): void {
  const at = offsetAt(box.value, line, column);
  // The browser scrolls to the cursor on focus, but not to a selection.
  box.setSelectionRange(at, at);
  box.blur();
  box.focus();
  box.setSelectionRange(at, at + 1);
}
