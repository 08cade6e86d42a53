import { readFileSync } from 'node:fs';
import { expect } from './fixtures.ts';

/** Five tasks on the parcel: an offset, a size, its bytes, a field and a mistake. */
export const EXERCISE = readFileSync(
  'packages/inspector/test/formats/fixtures/v1/own-spec.exercise',
  'utf8',
).trim();

export function practiceOf(page) {
  const screen = page.getByRole('dialog', { name: 'Practice' });
  const field = screen.getByRole('textbox', { name: 'Your answer' });
  const status = screen.getByRole('status');
  return {
    screen,
    field,
    status,
    question: screen.locator('form').getByRole('heading'),
    /** By keyboard alone. */
    async answer(text, verdict) {
      await expect(field).toBeFocused();
      await page.keyboard.press('ControlOrMeta+A');
      await page.keyboard.insertText(text);
      await page.keyboard.press('Enter');
      await expect(status).toContainText(verdict);
    },
  };
}
