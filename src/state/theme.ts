import { create } from 'zustand';

export type ThemeChoice = 'system' | 'light' | 'dark';

const STORAGE_KEY = 'xdray.theme';
const prefersDark = matchMedia('(prefers-color-scheme: dark)');

function storedChoice(): ThemeChoice {
  try {
    const stored = localStorage.getItem(STORAGE_KEY);
    return stored === 'light' || stored === 'dark' ? stored : 'system';
  } catch {
    return 'system';
  }
}

function apply(choice: ThemeChoice): { choice: ThemeChoice; isDark: boolean } {
  const isDark = choice === 'system' ? prefersDark.matches : choice === 'dark';
  document.documentElement.dataset.theme = isDark ? 'dark' : 'light';
  return { choice, isDark };
}

export const useTheme = create(() => apply(storedChoice()));

prefersDark.addEventListener('change', () => useTheme.setState(({ choice }) => apply(choice)));

export function chooseTheme(choice: ThemeChoice): void {
  useTheme.setState(apply(choice));
  try {
    localStorage.setItem(STORAGE_KEY, choice);
  } catch {
    // Without storage the choice lasts until the page is closed.
  }
}
