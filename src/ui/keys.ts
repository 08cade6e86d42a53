const IS_APPLE = /Mac|iPhone|iPad/.test(navigator.userAgent);

/** Writes `Mod+Z` as this platform's keyboard has it. */
export function keyLabel(keys: string): string {
  return IS_APPLE
    ? keys.replace('Mod+', '⌘').replace('Alt+', '⌥').replace('Shift+', '⇧')
    : keys.replace('Mod', 'Ctrl');
}

type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey'>;

/** A key press as `Mod+Shift+Z`, `Alt+ArrowUp` or `?`. Shift is left out where it made the character. */
export function chordOf({ key, code, ctrlKey, metaKey, altKey, shiftKey }: KeyPress): string {
  const mod = ctrlKey || metaKey;
  // With Option a Mac gives another character, so the key is taken by its place.
  const name =
    altKey && code.startsWith('Digit')
      ? code.slice(5)
      : mod && key.length === 1
        ? key.toUpperCase()
        : key;
  return [mod && 'Mod', altKey && 'Alt', shiftKey && (mod || key.length > 1) && 'Shift', name]
    .filter(Boolean)
    .join('+');
}
