import type { Page } from 'playwright-core';
import { drawn, timed } from './timing.js';

/** Periods by which cards are dragged. The plan is full on both sides, so others may have to make way. */
const SHIFTS = [-1, 1, -1, 2, 1];
const SETTLED = '.move-dialog .before-after, .move-dialog .notice.bad';

/** From letting go of a card to the dialog that lists who would slip. The card never rests, so nothing is asked ahead. */
async function drag(page: Page, from: number, to: number, nth: number): Promise<number> {
  await page.locator(`[data-period="${from}"] .grip`).nth(nth).hover();
  const box = await page.locator(`[data-period="${to}"]`).boundingBox();
  if (!box) throw new Error(`Period ${to} is not on the board.`);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width / 2, box.y - 20, { steps: 4 });
  const ms = await timed(async () => {
    await page.mouse.move(box.x + box.width / 2, box.y + box.height / 2);
    await drawn(page, `[data-period="${to}"].over`);
    await page.mouse.up();
    await drawn(page, SETTLED);
  });
  if ((await page.locator('.before-after').count()) === 0)
    throw new Error(`The move from period ${from} to ${to} was not possible.`);
  return ms;
}

/** @param page a board that has just been drawn */
export async function measureDrags(page: Page): Promise<Record<string, number[]>> {
  await page.getByRole('button', { name: 'Draft', exact: true }).click();
  const first = await page.evaluate<number>(`Number(new URLSearchParams(location.search).get('from'))`);
  await page.locator(`[data-period="${first - 1}"]`).waitFor({ state: 'detached' });
  const drags: number[] = [];
  for (const [index, shift] of SHIFTS.entries()) {
    if (index > 0) await page.keyboard.press('Escape');
    drags.push(await drag(page, first + 2, first + 2 + shift, index % 2));
  }
  const confirming = await timed(async () => {
    await page.getByRole('button', { name: 'Move and pin' }).click();
    await drawn(page, '.board-bar.done');
  });
  await page.getByRole('button', { name: 'Undo' }).click();
  await page.getByText('Undone.').waitFor();
  return {
    "the first drag's effect, at once after opening, ms": drags.slice(0, 1),
    "a drag's effect, ms": drags.slice(1),
    'a move confirmed and replanned, ms': [confirming],
  };
}
