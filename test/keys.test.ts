import { expect, test } from 'vitest';
import { chordOf } from '../src/ui/keys.ts';

/** `held` lists the modifiers, "mac" for the platform and "text" for a press in a text box. */
function chord(key, code, held) {
  const has = (word) => held.split(' ').includes(word);
  const modifiers = ['ctrl', 'meta', 'alt', 'shift'].map((name) => [`${name}Key`, has(name)]);
  const target = { matches: () => has('text') };
  const press = { key, code, target, getModifierState: has, ...Object.fromEntries(modifiers) };
  return chordOf(press, has('mac'));
}

test.each([
  ['UK Mac', '#', 'Digit3', 'mac alt text', '#'],
  ['UK Mac, in Firefox', '€', 'Digit2', 'mac alt AltGraph text', '€'],
  ['UK Mac, unannounced', '#', 'Digit3', 'alt text', '#'],
  ['UK Mac, in the tree', '#', 'Digit3', 'mac alt AltGraph', 'Alt+3'],
  ['Mac, a dead key', 'Dead', 'Digit4', 'mac alt text', 'Dead'],
  ['Mac', 'ArrowUp', 'ArrowUp', 'mac alt text', 'Alt+ArrowUp'],
  ['Mac', 'z', 'KeyZ', 'mac meta shift', 'Mod+Shift+Z'],
  ['US', '3', 'Digit3', 'alt text', 'Alt+3'],
  ['US', '?', 'Slash', 'shift', '?'],
  ['French', '"', 'Digit3', 'alt text', 'Alt+3'],
  ['French, on Windows', '#', 'Digit3', 'ctrl alt text', '#'],
  ['French', 'z', 'KeyW', 'ctrl', 'Mod+Z'],
  ['German', ']', 'Digit9', 'AltGraph', ']'],
  ['German, on Windows', ']', 'Digit9', 'ctrl alt AltGraph', ']'],
  ['Polish', 'ż', 'KeyZ', 'ctrl AltGraph text', 'ż'],
  ['Dvorak', ';', 'KeyZ', 'ctrl', 'Mod+;'],
  ['Turkish F', 'ü', 'KeyG', 'ctrl', 'Mod+Ü'],
  ['Russian', 'я', 'KeyZ', 'ctrl', 'Mod+Z'],
  ['Russian', 'Я', 'KeyZ', 'ctrl shift', 'Mod+Shift+Z'],
  ['Greek', 'φ', 'KeyF', 'mac meta', 'Mod+F'],
  ['Hebrew', 'ם', 'KeyO', 'ctrl', 'Mod+O'],
  ['Thai', '\u0e49', 'KeyH', 'ctrl', 'Mod+H'],
])('%s: %s on %s with %s is %s', (_, key, code, held, expected) => {
  expect(chord(key, code, held)).toBe(expected);
});
