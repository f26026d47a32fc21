import type { Page } from 'playwright-core';
import {
  button,
  dashboardLink,
  describeInBrowser,
  expectAccessible,
  field,
  fill,
  panel,
  sees,
  showsRows,
  useBrowser,
} from '../support/browser.js';
import { eventually, type Server, startServer } from '../support/processes.js';
import { completed, event, placed, request, TestPlant, TWO_STAGES } from '../support/test-plant.js';

const WORK = { cut: 20, stitch: 20 };

describeInBrowser('the life of an order on the dashboard', () => {
  const newProfile = useBrowser();
  let server: Server;
  beforeAll(async () => void (server = await startServer()));

  const dashboardOf = async (plant: TestPlant, view: string, token?: string) =>
    (await newProfile()).open(dashboardLink(plant, view, token));

  const actions = (page: Page) => page.getByRole('group', { name: 'Actions' });

  const offers = (page: Page, names: string[]) =>
    eventually(async () => expect(await actions(page).getByRole('button').allInnerTexts()).toEqual(names));

  async function submit(page: Page, name: string, values = {}) {
    const dialog = page.getByRole('dialog');
    await fill(dialog, values);
    await button(dialog, name).click();
    await dialog.waitFor({ state: 'detached' });
  }

  async function act(page: Page, name: string, values = {}) {
    await button(actions(page), name).click();
    await submit(page, name, values);
  }

  const eventsOf = async (plant: TestPlant, order: string) =>
    (await plant.get(`/orders/${order}/events`)).events;

  it('holds, resumes, closes short, reopens and cancels, offering only what suits the state', async () => {
    const plant = await TestPlant.create(server.url, { ...TWO_STAGES, unit: 'pairs' });
    await plant.send(placed('A', 10, 2, WORK));
    await plant.roll();
    await plant.send(completed('A', 'cut', 10), completed('A', 'stitch', 9));
    const page = await dashboardOf(plant, '/orders/A');
    const running = ['Change', 'Expedite', 'Hold', 'Split', 'Send work back', 'Close order', 'Cancel order'];
    await offers(page, running);

    await act(page, 'Hold', { Reason: '<b>credit</b>' });
    await offers(page, ['Change', 'Resume', 'Split', 'Send work back', 'Close order', 'Cancel order']);
    await sees(panel(page, 'History'), 'reason <b>credit</b>');
    await page.getByRole('link', { name: 'Orders', exact: true }).first().click();
    await field(page, 'Status').selectOption('Held');
    await showsRows(page, [expect.stringMatching(/^A \| .* 9 \/ 10 pairs \| Held/)]);
    await page.getByRole('link', { name: 'A', exact: true }).click();
    await act(page, 'Resume');
    await offers(page, running);

    await button(page, 'Close order').click();
    await sees(page, 'Made: 9 of 10 pairs. It will lack 1 pair.');
    await expectAccessible(page);
    await submit(page, 'Close order');
    await offers(page, ['Change', 'Reopen']);
    await sees(page, '1 pair short');
    await act(page, 'Reopen');
    await offers(page, running);
    await act(page, 'Cancel order');
    await offers(page, ['Reopen']);
    await act(page, 'Reopen');
    await offers(page, running);

    const sent = (await eventsOf(plant, 'A')).filter(({ source }) => source === 'dashboard');
    expect(sent).toHaveLength(6);
    for (const { time, data } of sent) expect([time, data.revision]).toEqual([null, undefined]);
  });

  it('calls a lot released only while it is on the floor', async () => {
    const plant = await TestPlant.create(server.url);
    await plant.send(placed('A', 10, 2, WORK));
    await plant.roll();
    const page = await dashboardOf(plant, '/orders/A');
    const badge = panel(page, /^Lot 1/).locator('.badge');
    for (const [events, name] of [
      [[], 'Released'],
      [[event('order.held', { order: 'A' })], 'Held'],
      [[event('order.cancelled', { order: 'A' })], 'Cancelled'],
      [[event('order.reopened', { order: 'A' })], 'Released'],
      [[completed('A', 'stitch', 9, { scrap: 1 })], 'Done'],
      [[event('order.closed', { order: 'A' })], 'Done'],
    ] as const) {
      if (events.length > 0) await plant.send(...events);
      await eventually(async () => expect(await badge.innerText()).toBe(name));
    }
  });

  it("expedites, splits and sends work back, and shows the server's refusal", async () => {
    const plant = await TestPlant.create(server.url);
    await plant.roll();
    await plant.send(placed('A', 10, 9, WORK), placed('taken', 1, 30, WORK));
    const page = await dashboardOf(plant, '/orders/A');
    await act(page, 'Expedite');
    await sees(page.locator('.figures'), 'Expedited');
    expect((await plant.release('cut')).express).toMatchObject([{ order: 'A', expedited: true }]);

    await button(page, 'Split').click();
    await fill(page, { 'New order': 'taken', Quantity: 4, 'Due period': 12 });
    await page.keyboard.press('Enter');
    await sees(page.getByRole('alert'), 'The server refused this.');
    await expectAccessible(page);
    await submit(page, 'Split', { 'New order': 'A/2' });
    await page.getByRole('link', { name: 'A/2' }).click();
    await sees(page, 'Split from');
    expect(await plant.order('A/2')).toMatchObject({ quantity: 4, due: 12 });
    await page.getByRole('link', { name: 'A', exact: true }).click();

    await plant.send(completed('A', 'cut', 6, { operator: 'w12' }));
    await sees(panel(page, 'History'), 'operator w12');
    await button(page, 'Send work back').click();
    await field(page, 'Found bad at').selectOption('stitch');
    await field(page, 'Back to').selectOption('cut');
    await fill(page, { Quantity: 11 });
    await page.keyboard.press('Enter');
    await sees(page.getByRole('alert'), 'The server refused this.');
    await expectAccessible(page);
    await submit(page, 'Send back', { Quantity: 2, 'Minutes of rework': 15 });
    await sees(panel(page, /^Lot 1/), 'Rework: 2');
    expect((await plant.release('cut')).express).toContainEqual(
      expect.objectContaining({ order: 'A', rework: true, quantity: 2, minutes: 15 }),
    );
    expect((await plant.get('/dead-letters')).total).toBe(0);
  });

  it('corrects a wrong report, and undoes one, from the history', async () => {
    const plant = await TestPlant.create(server.url, { ...TWO_STAGES, reasons: { scrap: ['Torn'] } });
    await plant.send(placed('A', 10, 2, WORK));
    await plant.roll();
    await plant.send(completed('A', 'cut', 9, { operator: 'op-1' }));
    const page = await dashboardOf(plant, '/orders/A');
    await button(page, /^Correct the report/).click();
    await fill(page, { Good: 4, Scrap: 1 });
    await field(page, 'Reason for the scrap').selectOption('Torn');
    await expectAccessible(page);
    await submit(page, 'Save the correction');
    await sees(page.getByRole('row', { name: /good 4 scrap 1 operator op-1 reason Torn/ }), 'Correction');
    expect(await plant.lines('cut')).toEqual([expect.stringMatching(/^normal A 5u/)]);

    await button(page, /^Undo the report of/).click();
    await submit(page, 'Undo the report');
    expect(await plant.lines('cut')).toEqual([expect.stringMatching(/^normal A 10u/)]);
    await button(page, /^Undo the report of/).waitFor({ state: 'detached' });
  });

  it('shows why an event of the order is parked', async () => {
    const plant = await TestPlant.create(server.url);
    await plant.send(placed('A', 10, 2, WORK));
    await plant.roll();
    const early = { order: 'A', stage: 'stitch', to: 'cut', quantity: 2 };
    await plant.send(event('work.returned', early, { time: new Date().toISOString() }));
    const [{ reason }] = (await plant.order('A')).parked;
    const page = await dashboardOf(plant, '/orders/A');
    const shown = reason.replace(/data\.(\w+)/, '“$1”');
    await sees(page, `An event is parked. ${shown}`);
    await sees(panel(page, 'History'), shown);
  });

  it('places an order with decimals, tolerance and details, and sends only what was changed', async () => {
    const operations = { cut: [{ id: 'mark', minutes: 1 }] };
    const products = [{ id: 'wax', name: 'Hard wax', operations, decimals: 3, unit: 'kg' }];
    const plant = await TestPlant.create(server.url, { ...TWO_STAGES, products });
    const page = await dashboardOf(plant, '/orders');
    await button(page, 'New order').click();
    await button(page, 'Add a detail').click();
    await button(page, 'Add a detail').click();
    await fill(page, {
      Order: 'W',
      Product: 'wax',
      Quantity: 2.125,
      'Due period': 4,
      'Shortfall tolerance, %': 7,
      'Name, detail 1': 'Colour',
      'Text, detail 1': '<i>red</i>',
      'Name, detail 2': 'Colour',
    });
    await page.keyboard.press('Enter');
    await sees(page, 'Two details are named “Colour”.');
    await expectAccessible(page);
    await submit(page, 'Place order', { 'Name, detail 2': 'Note' });
    for (const shown of ['Hard wax (wax)', '0 / 2.125 kg', '<i>red</i>', 'mark: 2.125 left'])
      await sees(page, shown);

    await button(page, 'Change').click();
    await submit(page, 'Save', { 'Due period': 5 });
    await sees(panel(page, 'History'), 'Changed');
    expect(await plant.order('W')).toMatchObject({ shortfallTolerance: 0.07, details: { Note: '' } });
    await button(page, 'Change').click();
    await button(page, 'Remove, detail 2').click();
    await button(page, 'Remove, detail 1').click();
    await submit(page, 'Save');
    expect((await plant.order('W')).details).toEqual({});
    const changes = (await eventsOf(plant, 'W')).filter(({ type }) => type === 'pbc.order.changed');
    expect(changes.map(({ data }) => data)).toEqual(
      expect.arrayContaining([
        { order: 'W', revision: 1, due: 5 },
        { order: 'W', revision: 2, details: {} },
      ]),
    );
  });

  it("keeps an order's own operations when another stage's minutes change", async () => {
    const plant = await TestPlant.create(server.url);
    await plant.send(
      placed('A', 10, 2, { cut: 20 }, { operations: { stitch: [{ id: 'seam', minutes: 7 }] } }),
    );
    const page = await dashboardOf(plant, '/orders/A');
    await button(page, 'Change').click();
    expect(await field(page, 'stitch').isEditable()).toBe(false);
    await submit(page, 'Save', { cut: 30 });
    expect(await plant.order('A')).toMatchObject({
      minutes: { cut: 30, stitch: 7 },
      lots: [{ stages: [{}, { operations: [{ id: 'seam' }] }] }],
    });
  });

  it('closes the chosen dormant orders in one request, past the rows in view', async () => {
    const plant = await TestPlant.create(server.url, {
      ...TWO_STAGES,
      stages: [{ id: 'cut', capacity: 1_000 }],
      dormantAfter: 1,
    });
    const orders = Array.from({ length: 120 }, (_, index) => `D${100 + index}`);
    await plant.send(...orders.map((order) => placed(order, 10, 1, { cut: 1 })));
    await plant.roll();
    await plant.send(completed('D100', 'cut', 7), completed('ghost', 'cut', 1));
    await plant.roll(3);
    const { body } = await request(server.url, 'POST', '/tokens', { role: 'viewer', plant: plant.id });
    const viewer = await dashboardOf(plant, '/attention', body.token);
    await sees(panel(viewer, 'Dormant orders'), '7 / 10');
    expect(await viewer.getByRole('checkbox').count()).toBe(0);
    await viewer.close();

    const page = await dashboardOf(plant, '/attention');
    await sees(panel(page, 'Dormant orders'), (await plant.order('D100')).flags[0].message);
    await sees(panel(page, 'Parked events'), (await plant.get('/parked')).events[0].reason);
    await field(page, 'Select all (120)').check();
    await field(page, 'Select D101').uncheck();
    await expectAccessible(page);
    await plant.send(completed('D219', 'cut', 1));
    await button(page, 'Close selected (118)').click();
    const posts: string[] = [];
    page.on('request', (each) => each.method() === 'POST' && posts.push(each.url()));
    await submit(page, 'Close 118 orders');
    await showsRows(panel(page, 'Dormant orders'), [expect.stringContaining('D101')]);
    expect(posts).toHaveLength(1);
    expect((await plant.get('/orders?status=open')).orders).toMatchObject([
      { order: 'D101' },
      { order: 'D219' },
    ]);
    expect(await plant.order('D100')).toMatchObject({ status: 'done', good: 7, shortfall: 3 });

    await plant.send(event('order.held', { order: 'D219' }));
    await page.getByRole('link', { name: 'Why late' }).click();
    await sees(page, 'It does not move until it is resumed.');
    await sees(page, 'Report its work, or close it.');
  });

  it('says with a promise that rolls are owed', async () => {
    const calendar = { start: '2020-01-06', hours: { mon: ['08:00-16:00'] } };
    const plant = await TestPlant.create(server.url, { ...TWO_STAGES, calendar });
    await plant.roll();
    const page = await dashboardOf(plant, '/promise');
    await fill(page, { Quantity: 1, cut: 10 });
    await page.keyboard.press('Enter');
    await sees(page, /This plant is \d+ rolls behind its calendar/);
  });
});
