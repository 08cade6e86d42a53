const IS_APPLE = /Mac|iPhone|iPad/.test(globalThis.navigator?.userAgent ?? '');

/** Writes `Mod+Z` as this platform's keyboard has it. */
export function keyLabel(keys: string): string {
  return IS_APPLE
    ? keys.replace('Mod+', '⌘').replace('Alt+', '⌥').replace('Shift+', '⇧')
    : keys.replace('Mod', 'Ctrl');
}

type KeyPress = Pick<
  KeyboardEvent,
  'key' | 'code' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey' | 'target'
> & { getModifierState(key: 'AltGraph'): boolean };

const isTextBox = (target: EventTarget | null): boolean =>
  !!(target as Element | null)?.matches?.('textarea, input:not([type=checkbox], [type=radio])');

/** Whether AltGr, or Option in a text box on a Mac, is held only to type a character. */
function typesCharacter(press: KeyPress, isApple: boolean): boolean {
  const { key, ctrlKey, metaKey, altKey } = press;
  if (metaKey || (key.length > 1 && key !== 'Dead')) return false;
  // A browser may hide that it runs on a Mac, but plain Alt gives no "#" elsewhere.
  if (isApple || (altKey && !ctrlKey && key === '#'))
    return altKey && !ctrlKey && !/\d/.test(key) && isTextBox(press.target);
  // Windows also gives AltGr as Ctrl with Alt.
  return press.getModifierState('AltGraph') || (ctrlKey && altKey);
}

/** A shortcut's digit, and its letter on a layout with no Latin letters, go by the key's place. */
function keyName({ key, code, ctrlKey, metaKey, altKey }: KeyPress): string {
  if (altKey && code.startsWith('Digit')) return code.slice('Digit'.length);
  if (!ctrlKey && !metaKey) return key;
  if (code.startsWith('Key') && /[^\p{ASCII}\p{Script=Latin}]/u.test(key))
    return code.slice('Key'.length);
  return key.length === 1 ? key.toUpperCase() : key;
}

/** A key press as `Mod+Shift+Z`, `Alt+ArrowUp` or `?`. A modifier that made the character is left out. */
export function chordOf(press: KeyPress, isApple = IS_APPLE): string {
  if (typesCharacter(press, isApple)) return press.key;
  const { key, altKey, shiftKey } = press;
  const mod = press.ctrlKey || press.metaKey;
  const hasShift = shiftKey && (mod || altKey || key.length > 1);
  return [mod && 'Mod', altKey && 'Alt', hasShift && 'Shift', keyName(press)]
    .filter(Boolean)
    .join('+');
}
