import { expect } from './fixtures.ts';

export const panelOf = (page) => page.getByRole('region', { name: 'Lesson' });

export const press = (page, name) =>
  panelOf(page).getByRole('button', { name, exact: true }).click();

/** The lessons are downloaded on first use, and until then the page shows the earlier work. */
export async function learn(app, title) {
  await app.menu('Learn', title);
  await expect(panelOf(app.page).getByRole('heading')).toHaveText(title);
}

export async function expectVerdict(page, text) {
  await press(page, 'Check');
  await expect(panelOf(page).getByRole('status')).toContainText(text);
}

export const typing = (hex) => async (app) => {
  await app.bytes.fill(hex);
  await app.expectHex(hex);
};
