/** Puts the cursor of a text box at a line and column, both from 1, and brings it into view. */
export function selectAt(
  box: HTMLTextAreaElement,
  { line, column }: { line: number; column: number },
): void {
  const at = box.value
    .split('\n', line - 1)
    .reduce((sum, { length }) => sum + length + 1, column - 1);
  // The browser scrolls to the cursor on focus, but not to a selection.
  box.setSelectionRange(at, at);
  box.blur();
  box.focus();
  box.setSelectionRange(at, at + 1);
}
