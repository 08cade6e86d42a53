import { readFileSync } from 'node:fs';
import { expect, test } from './fixtures.ts';

test.describe('the explanation', () => {
  test('gives the rule, the arithmetic and what an edit moved', async ({ app }) => {
    await expect(app.strip).toContainText('4 + 5 + 3 = 12 bytes');
    await expect(app.strip.locator('.chip.role-padding')).toHaveText('3');
    await expect(app.strip.getByRole('link')).toHaveText('RFC 4506 §4.11');
    await app.edit('recipient', 'the main depot');
    await expect(app.strip).toContainText('4 + 14 + 2 = 20 bytes');
    await expect(app.strip).toContainText(
      'made recipient 8 bytes longer, so the 28 bytes after it moved 8 bytes later',
    );
  });

  test('takes numbers apart', async ({ app }) => {
    await app.menu('Examples', 'Every XDR type');
    await app.select('celsius');
    await expect(app.strip).toContainText('4,294,967,284 − 2³² = −12');
    await app.select('knots');
    await expect(app.strip).toContainText('+1.8125 × 2³ = 14.5');
  });

  test('shows comments, a long value in full, and bytes with no node', async ({ app }) => {
    await app.select('grams');
    await expect(app.strip).toContainText('one per box');
    await app.edit('recipient', 'a name too long for the column');
    await expect(app.strip.locator('.full-value')).toHaveText('"a name too long for the column"');

    await app.bytes.fill(`${await app.bytes.inputValue()} 0000002a`);
    await app.words.getByRole('row').filter({ hasText: '00 00 00 2a' }).click();
    await expect(app.strip).toContainText('these bytes are left over');
  });
});

test.describe('the diagram', () => {
  const boxesOf = (page) => page.getByRole('listbox', { name: 'Diagram' }).getByRole('option');

  test.beforeEach(({ app }) => app.page.getByRole('tab', { name: 'Diagram' }).click());

  test('follows the selection, and selects without losing its context', async ({ app, page }) => {
    await expect(boxesOf(page)).toHaveCount(3);
    await page.getByRole('button', { name: 'Show all of parcel' }).click();
    await expect(boxesOf(page)).toHaveCount(11);

    await page.getByRole('option', { name: 'flight = 417' }).click();
    await expect(app.row('flight')).toHaveAttribute('aria-selected', 'true');
    await page.keyboard.press('ArrowDown');
    await expect(app.row('grams')).toHaveAttribute('aria-selected', 'true');
    await expect(boxesOf(page)).toHaveCount(11);

    await app.select('via');
    await expect(boxesOf(page)).toHaveCount(2);
  });

  test('is saved as SVG and as text', async ({ app, page }) => {
    async function saved(item) {
      const download = page.waitForEvent('download');
      await app.menu('Save the diagram', item);
      return readFileSync(await (await download).path(), 'utf8');
    }
    await app.edit('recipient', '<b>&</svg>');

    const labels = await page.evaluate(
      (svg) =>
        [...new DOMParser().parseFromString(svg, 'image/svg+xml').querySelectorAll('text')].map(
          (text) => text.textContent,
        ),
      await saved('Save as SVG'),
    );
    expect(labels).toEqual(
      expect.arrayContaining(['recipient: length 10', 'recipient = "<b>&</svg>"', 'padding']),
    );

    const text = await saved('Save as text');
    expect(text).toContain(`${'+-'.repeat(32)}+`);
    expect(text).toMatch(/^0008 \| +recipient: length 10 +\|$/m);
    await app.menu('Save the diagram', 'Copy as text');
    await expect.poll(() => app.clipboard()).toBe(text);
  });
});

test.describe('stepping', () => {
  const button = (page, name) => page.getByRole('button', { name, exact: true });

  test('goes read by read, with tree and bytes following', async ({ app, page }) => {
    const selectedWords = app.words.getByRole('row', { selected: true });
    await button(page, 'Step through').click();
    await expect(app.strip).toContainText('At 0x00 the decoder reads 8 bytes, id');
    await button(page, 'Next read').click();
    await expect(app.strip).toContainText('expects 5 bytes of data and 3 of padding');
    await expect(app.strip).toContainText('parcel.x:14');
    await expect(app.row('recipient')).toHaveAttribute('aria-selected', 'true');
    await expect(selectedWords).toHaveText([/00 00 00 05/]);

    await page.keyboard.press('ArrowRight');
    await page.keyboard.press('ArrowRight');
    await expect(app.strip).toContainText('the padding of recipient');
    await expect(selectedWords).toHaveText([/74 00 00 00/]);
    await page.keyboard.press('ArrowLeft');
    await expect(app.strip).toContainText('the text is "depot"');
    await page.keyboard.press('End');
    await expect(app.strip).toContainText('parcel is complete after 48 bytes');

    await app.select('by');
    await expect(app.strip).toContainText('AIR selects flight');
    await page.keyboard.press(']');
    await expect(app.strip).toContainText('the value is 417');

    await button(page, 'Stop stepping').click();
    await expect(app.strip).toContainText('1 × 256 + 161 = 417');
    await expect(button(page, 'Step through')).toBeFocused();
  });

  test('ends at the fault', async ({ app, page }) => {
    await app.chooseType('parcel');
    await app.bytes.fill('00200000 00000001 00000005 6465706f 74000000 00000007 000001a1');
    await expect(app.problems).toContainText('no arm');
    await button(page, 'Step through').click();
    await button(page, 'Last read').click();
    await expect(app.strip).toContainText('Reading stops at 0x14');
    await expect(button(page, 'Next read')).toBeDisabled();
    await button(page, 'Previous read').click();
    await expect(app.strip).toContainText('the padding of recipient');
  });
});
