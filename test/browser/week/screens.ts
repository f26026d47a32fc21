import type { Locator, Page } from 'playwright-core';
import { button, expectAccessible, field, fill, sees } from '../../support/browser.js';
import { eventually } from '../../support/processes.js';

type Values = Record<string, string | number>;

export const dialogOf = (page: Page) => page.getByRole('dialog');

export async function tap(within: Page | Locator, ...names: (string | RegExp)[]) {
  for (const name of names) await button(within, name).click();
}

/** By the sidebar, where a name may be followed by a count. */
export const goTo = (page: Page, view: string) =>
  page
    .getByRole('navigation')
    .getByRole('link', { name: new RegExp(`^${view}[ \\d]*$`) })
    .click();

export async function submit(page: Page, name: string | RegExp) {
  await tap(dialogOf(page), name);
  await dialogOf(page).waitFor({ state: 'detached' });
}

export async function inDialog(page: Page, opener: string | RegExp, values: Values, confirm: string) {
  await tap(page, opener);
  await fill(dialogOf(page), values);
  await submit(page, confirm);
}

export const choose = (within: Page | Locator, label: string, option: string) =>
  field(within, label).selectOption({ label: option });

export const faultOf = (within: Page | Locator, label: string) =>
  field(within, label).evaluate((input: HTMLInputElement) => input.validationMessage);

/** Waits until something reads so, with its lines run together. */
export const reads = (locator: Locator, expected: string | RegExp) =>
  eventually(async () => expect((await locator.innerText()).replace(/\s+/g, ' ')).toMatch(expected));

/** Waits until the board has settled with just these orders under these days. */
export const showsBoard = (page: Page, expected: Record<string, string[]>) =>
  eventually(async () => {
    const board = await page.locator('main').evaluate((main) => ({
      isBusy: main.querySelector('.spin') !== null,
      days: [...main.querySelectorAll('.board-column:has(.card-name)')].map((column) => [
        column.querySelector('h2')!.textContent,
        [...column.querySelectorAll('.card-name')].map((card) => card.textContent).sort(),
      ]),
    }));
    expect(board).toEqual({ isBusy: false, days: Object.entries(expected) });
  });

/** Takes the link from the dialog that shows it, as a tablet's camera would. */
export async function takeLink(page: Page, label: string) {
  const link = await field(dialogOf(page), label).inputValue();
  await submit(page, 'Fechar');
  return link;
}

export const lotsToRelease = (page: Page) => page.getByRole('group', { name: 'Lotes a liberar' });

export const showsLots = (page: Page, orders: string[]) =>
  eventually(async () =>
    expect((await lotsToRelease(page).getByRole('link').allInnerTexts()).sort()).toEqual(orders),
  );

/** Reviews the next batch and releases it. `review` may change it first. */
export async function roll(page: Page, day: string, orders: string[], review?: () => Promise<void>) {
  await tap(page, 'Virar período');
  await review?.();
  await showsLots(page, orders);
  await submit(page, `Abrir ${day}`);
  await sees(page.locator('.open-period'), day);
}

/** Waits until a terminal has sent all that it has. */
export const sent = (terminal: Page) => sees(terminal.getByRole('banner'), 'Ao vivo');

export async function finish(terminal: Page, quantity: string, order: string) {
  const done = button(terminal, new RegExp(`^Pronto: ${quantity} de ${order}`));
  await done.click();
  await done.waitFor({ state: 'detached' });
  await sent(terminal);
}

export async function chooseOperator(terminal: Page, name: string) {
  await tap(terminal, 'Operador', name);
  await button(terminal, `Operador: ${name}`).waitFor();
}

/** For a phone: nothing is cut off at the side, and axe finds nothing. */
export async function expectFits(page: Page) {
  expect(await page.evaluate('document.documentElement.scrollWidth - innerWidth')).toBe(0);
  await expectAccessible(page);
}
