import type { Locator, Page } from 'playwright-core';
import {
  button,
  dashboardLink,
  describeInBrowser,
  expectAccessible,
  field,
  fill,
  sees,
  showsRows,
  tabTo,
  useBrowser,
} from '../support/browser.js';
import { eventually, type Server, startServer } from '../support/processes.js';
import { completed, event, placed, request, TestPlant, TWO_STAGES } from '../support/test-plant.js';

const DAY = ['08:00-16:00'];
const MARKUP = '<img src=x onerror=alert(1)>';
const PLANT = {
  ...TWO_STAGES,
  unit: 'pairs',
  maxSpan: 1,
  calendar: { start: '2031-01-06', hours: { mon: DAY, tue: DAY, wed: DAY, thu: DAY, fri: DAY } },
  products: [{ id: 'p1', name: 'Sandália São João', minutes: { cut: 10, stitch: 10 } }],
};
const FULL = { cut: 100, stitch: 100 };
const AT_FIRST = { R: 2, A: 3, B: 4, C: 5 };

describeInBrowser('the planning board', () => {
  const newProfile = useBrowser();
  let server: Server;
  beforeAll(async () => void (server = await startServer()));

  /** Monday is open with R released, and A, B and C each fill one of the next days. */
  async function fullWeek() {
    const plant = await TestPlant.create(server.url, PLANT);
    await plant.send(
      placed('R', 10, 2, FULL),
      placed('A', 10, 3, FULL, { customer: MARKUP }),
      placed('B', 10, 4, FULL),
      placed('C', 10, '2031-01-18', undefined, { product: 'p1', customer: 'Açaí Calçados' }),
    );
    await plant.roll();
    return plant;
  }

  const column = (page: Page, period: number) => page.locator(`[data-period="${period}"]`);
  const grip = (page: Page, order: string) => button(page, `Move ${order}`);
  const scrolled = (page: Page) => page.locator('.board').evaluate((board) => board.scrollLeft);

  async function middleOf(locator: Locator) {
    const { x, y, width, height } = (await locator.boundingBox())!;
    return { x: x + width / 2, y: y + height / 2 };
  }

  async function finishes(plant: TestPlant) {
    const { orders } = await plant.plan();
    return Object.fromEntries(
      orders.map((lot: { order: string; finishPeriod: number }) => [lot.order, lot.finishPeriod]),
    );
  }

  async function undo(page: Page) {
    await button(page, 'Undo').click();
    await sees(page, 'Undone.');
  }

  it('shows who would slip during a drag by mouse, does just that, and undoes it', async () => {
    const plant = await fullWeek();
    const page = await (
      await newProfile({ viewport: { width: 1500, height: 800 } })
    ).open(dashboardLink(plant, '/board'));
    await sees(column(page, 5), 'Sandália São João');
    await sees(column(page, 5), 'Due Sat 18 Jan');
    await sees(column(page, 3), MARKUP);
    expect(await column(page, 2).locator('header').innerText()).toMatch(/Tue 7 Jan\s+P2\s+10 pairs/);
    expect(await grip(page, 'R').count()).toBe(0);
    await expectAccessible(page);

    const carryTo = async (period: number) => {
      const { x, y } = await middleOf(column(page, period));
      await page.mouse.move(x, y, { steps: 4 });
    };
    await button(page, 'C').hover();
    await page.mouse.down();
    await carryTo(2);
    await sees(
      page,
      'Not possible. Even if it starts at the next roll, the soonest it can finish is Wed 8 Jan.',
    );
    await page.mouse.move(1480, 500, { steps: 2 });
    await eventually(async () => expect(await scrolled(page)).toBeGreaterThan(100));
    await page.mouse.move(230, 500, { steps: 2 });
    await eventually(async () => expect(await scrolled(page)).toBe(0));
    await carryTo(3);
    await sees(page, '1 other order slips and will be late. A: 2 days later');
    await page.mouse.up();
    const dialog = page.getByRole('dialog');
    await showsRows(dialog, [`A ${MARKUP} | 2 days later | Fri 10 Jan 2 days late`]);
    await expectAccessible(page);
    expect(await finishes(plant)).toEqual(AT_FIRST);

    // A heavier A would no longer be the one to wait two days.
    await plant.send(
      event('order.changed', { order: 'A', revision: 1, weight: 3 }),
      event('order.changed', { order: 'B', revision: 1, weight: 2 }),
    );
    await button(dialog, 'Move and pin').click();
    await sees(dialog, 'The plan changed meanwhile, so nothing was moved.');
    await showsRows(dialog, [
      expect.stringMatching(/^A .* 1 day later/),
      expect.stringMatching(/^B \| 1 day later/),
    ]);
    await button(dialog, 'Move and pin').click();
    await sees(page, '2 orders late, by 1 day at most');
    await button(page, 'Undo').waitFor();
    expect(await finishes(plant)).toEqual({ R: 2, C: 3, A: 4, B: 5 });
    await undo(page);
    expect(await finishes(plant)).toEqual(AT_FIRST);
    expect((await plant.order('C')).pinned).toBeNull();
  });

  it('moves an order by keyboard and by touch, and takes its pin off', async () => {
    const plant = await fullWeek();
    const { profile, open } = await newProfile({ hasTouch: true });
    const page = await open(dashboardLink(plant, '/board?from=3'));
    await tabTo(page, grip(page, 'C'));
    for (const key of ['Space', 'ArrowLeft', 'Escape', 'Space', 'ArrowRight']) await page.keyboard.press(key);
    await sees(page, 'On time. No other order moves.');
    await page.keyboard.press('Space');
    await tabTo(page, button(page, 'Move and pin'));
    await page.keyboard.press('Enter');
    await button(page, 'Undo').waitFor();
    expect(await plant.order('C')).toMatchObject({ pinned: 6, finishPeriod: 6 });

    await column(page, 6).getByRole('img', { name: 'Pinned' }).waitFor();
    const screen = await profile.newCDPSession(page);
    const [from, to] = [await middleOf(grip(page, 'B')), await middleOf(column(page, 6))];
    await screen.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [from] });
    for (const x of [from.x + 30, to.x - 30, to.x])
      await screen.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: [{ x, y: to.y }] });
    await sees(page, /B → Mon 13 Jan/);
    expect(await scrolled(page)).toBe(0);
    await screen.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    await sees(page.getByRole('dialog'), /This move is not possible.*cut lacks 100 min \(Fri 10 Jan\)/);
    expect(await button(page, 'Move and pin').count()).toBe(0);
    await button(page, 'Cancel').tap();

    await button(page, 'C').tap();
    await button(page, 'Take the pin off').tap();
    await sees(page, 'No other order moves.');
    await button(page, 'Take the pin off').tap();
    await sees(page, 'C is no longer pinned.');
    expect((await plant.order('C')).pinned).toBeNull();
  });

  it('holds, expedites, splits and closes from a card, and undoes each', async () => {
    const plant = await fullWeek();
    const page = await (await newProfile()).open(dashboardLink(plant, '/board'));
    const dialog = page.getByRole('dialog');
    const act = async (order: string, action: string, values = {}) => {
      await button(page, order).click();
      await button(dialog, action).click();
      await fill(dialog, { Reason: 'Asked for', ...values });
      await button(dialog, action).click();
      await button(page, 'Undo').waitFor();
    };
    const isAsBefore = () =>
      eventually(async () => {
        expect(await plant.order('B')).toMatchObject({
          status: 'planned',
          quantity: 10,
          expedited: false,
          minutes: FULL,
        });
        await column(page, 4).getByRole('button', { name: 'Move B', exact: true }).waitFor();
      });

    await act('B', 'Hold');
    await sees(page.getByRole('region', { name: 'Outside the plan' }), 'Held');
    await undo(page);
    await isAsBefore();
    for (const [action, after, values] of [
      ['Expedite', { expedited: true }],
      ['Close order', { status: 'done' }],
      ['Split', { quantity: 6 }, { 'New order': 'B2', Quantity: 4 }],
    ] as const) {
      await act('B', action, values);
      expect(await plant.order('B')).toMatchObject(after);
      await undo(page);
      await isAsBefore();
    }
    expect((await plant.order('B2')).status).toBe('cancelled');

    await plant.send(completed('R', 'cut', 4));
    await button(page, 'R').click();
    await sees(dialog, 'Released work cannot be moved.');
    await expectAccessible(page);
    await button(dialog, 'Split').click();
    await sees(dialog, 'a split cannot be undone');
  });

  it('releases exactly the batch that the planner has revised, after a warning that the day is not over', async () => {
    const plant = await fullWeek();
    await plant.send(completed('R', 'cut', 10));
    const page = await (await newProfile()).open(dashboardLink(plant, '/board'));
    const lots = page.getByRole('group', { name: 'Lots to release' });
    await button(page, 'Roll').click();
    await sees(page, 'Mon 6 Jan is not over: it runs until Mon 6 Jan, 16:00.');
    await button(lots, 'Take out A').click();
    await sees(page, 'No lot starts in this period.');
    await page.getByText('Put another order in').click();
    await field(page, 'Search the draft').fill('sandalia');
    await page.keyboard.press('Enter');
    await button(page, 'Put in C').click();
    await showsRows(lots, [expect.stringMatching(/^C \| Açaí Calçados \| Sandália São João \| 10 pairs/)]);
    await expectAccessible(page);
    await button(page, 'Open Tue 7 Jan').click();
    await page.getByRole('dialog').waitFor({ state: 'detached' });
    expect(await plant.lines('cut')).toEqual(['normal C 10u 100min 10av']);
    expect(Object.keys(await finishes(plant)).sort()).toEqual(['A', 'B', 'C', 'R']);
  });

  it('lets a viewer search, scroll and print, but change nothing', async () => {
    const plant = await fullWeek();
    const many = Array.from({ length: 130 }, (_, index) =>
      placed(`S${100 + index}`, 1, 6, { cut: 0.5 }, { pinned: 6 }),
    );
    await plant.send(...many);
    await plant.plan();
    const { body } = await request(server.url, 'POST', '/tokens', { role: 'viewer', plant: plant.id });
    const page = await (await newProfile()).open(dashboardLink(plant, '/board', body.token));
    await button(page, 'S100').waitFor();
    expect(await page.locator('.grip').count()).toBe(0);
    expect(await page.locator('.order-card').count()).toBeLessThan(30);
    await eventually(async () => {
      await column(page, 6)
        .locator('.card-list')
        .evaluate((list) => list.scrollTo(0, 1e6));
      expect(await button(page, 'S229').count()).toBe(1);
    });

    for (const [search, order] of [
      ['SANDALIA sao', 'C'],
      ['onerror', 'A'],
      ['acai', 'C'],
    ]) {
      await field(page, 'Search').fill(search);
      await eventually(async () => expect(await page.locator('.card-name').allInnerTexts()).toEqual([order]));
    }
    await button(page, 'C').click();
    await sees(page.getByRole('dialog'), 'Açaí Calçados');
    expect(await page.getByRole('dialog').getByRole('button').count()).toBe(1);
    await page.keyboard.press('Escape');

    const { orders } = await plant.get('/orders?search=SANDALIA');
    expect(orders).toMatchObject([{ order: 'C', productName: 'Sandália São João' }]);

    await page.getByRole('link', { name: 'Weekly programme' }).click();
    await showsRows(page, [
      'R | – | – | 10 pairs | Mon 6 Jan | Tue 7 Jan | Released',
      `A | – | ${MARKUP} | 10 pairs | Tue 7 Jan | Wed 8 Jan | Draft`,
      'B | – | – | 10 pairs | Wed 8 Jan | Thu 9 Jan | Draft',
      'C | Sandália São João | Açaí Calçados | 10 pairs | Thu 9 Jan | Sat 18 Jan | Draft',
    ]);
    await expectAccessible(page);
  });
});
