export function formatCount(count: number | bigint): string {
  // Not toLocaleString: its first call loads locale data, which takes longer than a decode.
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** `1 byte`, `1,024 bytes`. */
export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  return `${formatCount(count)} ${count === 1 ? noun : nouns}`;
}

/** `A, B or C`, cut off after a few. */
export function listChoices(choices: readonly string[], most = 6): string {
  if (choices.length > most) {
    return `${choices.slice(0, most - 1).join(', ')} or one of ${choices.length - most + 1} more`;
  }
  if (choices.length < 2) return choices[0] ?? 'nothing';
  return `${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}`;
}

export function shorten(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most - 1).replace(/\p{Cs}$/u, '')}…` : text;
}
