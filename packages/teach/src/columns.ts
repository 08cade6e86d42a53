const COMBINING = /\p{M}/u;
const WIDE =
  /[\p{sc=Han}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u30ff\uff01-\uff60\uffe0-\uffe6]/u;

function widthOf(character: string): number {
  if (COMBINING.test(character)) return 0;
  return WIDE.test(character) ? 2 : 1;
}

/** The columns that text takes in a monospaced font. */
export function columnsOf(text: string): number {
  return [...text].reduce((sum, character) => sum + widthOf(character), 0);
}

/** The label, or else its brief form, or else as much as there is room for. */
export function fitted({ label, brief }: { label: string; brief?: string }, room: number): string {
  if (columnsOf(label) <= room) return label;
  const text = brief ?? label;
  if (columnsOf(text) <= Math.max(room, 1)) return text;
  let kept = '';
  let left = room - 3;
  for (const character of text) {
    if ((left -= widthOf(character)) < 0) break;
    kept += character;
  }
  return `${kept}...`;
}
