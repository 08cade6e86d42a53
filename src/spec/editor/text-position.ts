export function positionAt(text: string, offset: number): { lineNumber: number; column: number } {
  const lines = text.slice(0, offset).split('\n');
  return { lineNumber: lines.length, column: lines.at(-1)!.length + 1 };
}

export function offsetAt(text: string, line: number, column: number): number {
  return text.split('\n', line - 1).reduce((sum, { length }) => sum + length + 1, column - 1);
}
