import type { Page } from 'playwright-core';
import {
  button,
  dashboardLink,
  describeInBrowser,
  expectAccessible,
  field,
  fill,
  pair,
  panel,
  sees,
  showsItems,
  showsRows,
  useBrowser,
} from '../support/browser.js';
import { eventually, type Server, startServer } from '../support/processes.js';
import { completed, event, placed, TestPlant } from '../support/test-plant.js';

const PLANT = {
  stages: [
    {
      id: 'sew',
      name: 'Sewing',
      setups: 'family',
      centres: [
        { id: 'l1', name: 'Line 1', capacity: 100 },
        { id: 'l2', name: 'Line 2', capacity: 300 },
      ],
    },
    { id: 'pack', capacity: 400, machines: 2 },
  ],
  polyvalent: { minutesPerWorker: 50, people: [{ id: 'w1', name: 'Ana', stages: ['l1'] }] },
  products: [
    { id: 'boot', minutes: { sew: 5, pack: 1 }, setupMinutes: { sew: 30 }, unit: 'pairs' },
    {
      id: 'sandal',
      minutes: { sew: 5, pack: 1 },
      centres: { sew: ['l2'] },
      lotSize: { max: 40, multiple: 10 },
    },
    { id: 'bag', minutes: { l1: 2, l2: 3, pack: 1 } },
  ],
};

const order = (id: string, product: string, quantity: number, due: number, more = {}) =>
  placed(id, quantity, due, undefined, { product, ...more });

describeInBrowser('a plant with centres, lots, family set-ups, people and stock', () => {
  const newProfile = useBrowser();
  let server: Server;
  beforeAll(async () => void (server = await startServer()));

  /** Line 1 is full even with Ana: 30 of set-up, 100 of boots and 20 of bags. Line 2 has 30 of bags. */
  async function busyPlant() {
    const plant = await TestPlant.create(server.url, PLANT);
    const onLine1 = { centres: { sew: ['l1'] } };
    await plant.send(
      order('A', 'boot', 10, 2, onLine1),
      order('B', 'boot', 10, 2, onLine1),
      order('C', 'bag', 10, 2),
    );
    await plant.roll();
    await plant.send(event('order.changed', { order: 'B', revision: 1, centres: null }));
    return plant;
  }

  const tablet = (locale = 'en-GB') =>
    newProfile({ hasTouch: true, locale, viewport: { width: 1024, height: 768 } });
  const desk = (locale = 'en-GB') => newProfile({ locale, viewport: { width: 1366, height: 768 } });

  async function tap(page: Page, ...names: (string | RegExp)[]) {
    for (const name of names) await button(page, name).click();
  }

  const itemsAt = async (plant: TestPlant) =>
    (await plant.release('sew')).normal
      .map(({ order, centre, quantity }) => `${order} ${centre} ${quantity}`)
      .sort();

  it("works a whole stage's centres from one terminal, offline too", async () => {
    const plant = await busyPlant();
    const page = await (await tablet()).open((await pair(plant, 'sew')).link);
    for (const note of ['Live', 'Ana (Line 1)', 'Set-up: boot, 30 min', 'Set-up: boot, shared'])
      await sees(page, note);
    await expectAccessible(page);

    await page.context().setOffline(true);
    await page.keyboard.type('C\n');
    await expectAccessible(page);
    await tap(page, 'Line 2', '4', 'Report', 'Part of B · Line 1');
    await expectAccessible(page);
    await tap(page, 'Move', 'Line 2', 'Breakdown', 'Line 2', '50%', 'Report: 150 min left');
    await field(page, 'Centre').selectOption('l2');
    await sees(page, 'Capacity: 150 min');
    await button(page, 'Done: all 6 of C').waitFor();
    await button(page, 'Done: all 10 of B').waitFor();
    await page.context().setOffline(false);
    await sees(page, 'Live');
    expect(await itemsAt(plant)).toEqual(['A l1 10', 'B l2 10', 'C l1 10', 'C l2 6']);
    expect((await plant.release('sew')).centres).toMatchObject([
      { capacityMinutes: 100 },
      { capacityMinutes: 150 },
    ]);

    await page.reload();
    await page.getByRole('heading', { name: 'Sewing · Line 2' }).waitFor();
    await field(page, 'Centre').selectOption('');
    await page.getByRole('link', { name: 'Sheet' }).click();
    await sees(page, 'Extra workers: Ana');
    expect(await page.locator('h1').allInnerTexts()).toEqual([
      'Release sheet: Sewing · Line 1',
      'Release sheet: Sewing · Line 2',
    ]);
    await expectAccessible(page);
  });

  it('pairs tablets with centres, which see and pass on only their own work', async () => {
    const plant = await busyPlant();
    const dashboard = await (await desk()).open(dashboardLink(plant, '/terminals'));
    await field(dashboard, 'Centre').selectOption('l1');
    await button(panel(dashboard, 'Sewing'), 'Pair a tablet').click();
    const link = await field(dashboard, 'Pairing link').inputValue();
    await button(dashboard, 'Close').click();
    await sees(dashboard, /Line 1 · Paired/);
    await expectAccessible(dashboard);

    const browser = await tablet('pt-BR');
    const first = await browser.open(link);
    const second = await browser.open((await pair(plant, 'sew', plant.url, 'l2')).link);
    await showsItems(second, ['Normal C 10 10']);
    await tap(first, 'Parcial de B', '9', 'Apontar');
    await sees(first, /^1 pair$/);
    await tap(first, 'Parcial de B');
    await expectAccessible(first);
    await tap(first, 'Transferir', 'Line 2');
    await sees(second, 'Entrou: B');
    await tap(first, /^Desfazer B, transferido para Line 2/);
    await sees(second, 'Retirado, pare o trabalho: B');
    await second.reload();
    await showsItems(second, ['Normal C 10 10']);
    expect(await itemsAt(plant)).toEqual(['A l1 10', 'B l1 1', 'C l1 10', 'C l2 10']);
    expect(await field(first, 'Centro').count()).toBe(0);
    await expectAccessible(first);
  });

  it("shows a full centre under its stage's sum, changes its capacity, and records an absence", async () => {
    const plant = await busyPlant();
    const page = await (await desk()).open(dashboardLink(plant));
    const cell = button(page, /^Sewing, period 1:/);
    await sees(cell, '180 / 450');
    await sees(cell, 'Line 1 100%');
    await expectAccessible(page);
    await cell.click();
    const dialog = page.getByRole('dialog');
    await showsRows(dialog.getByRole('group', { name: 'Centres' }), [
      'Line 1 | 100% | 150 / 150 | Ana',
      'Line 2 | 10% | 30 / 300 | –',
    ]);
    await expectAccessible(page);
    await field(dialog, 'Centre').selectOption('l2');
    await showsRows(dialog, ['C bag | Released | 10 | 30 | P2 | P2']);
    await button(dialog, 'Change capacity').click();
    await sees(dialog, 'Now 300 min');
    await fill(dialog, { 'Work minutes in each period': 200 });
    await expectAccessible(page);
    await tap(page, 'Save');
    await sees(cell, '180 / 350');

    await tap(page, 'Absences');
    await fill(dialog, { 'From period': 2, 'To period': 3 });
    await tap(page, 'Record an absence');
    await showsRows(dialog, ['Ana | P2 | P3 | Withdraw']);
    await expectAccessible(page);
    await tap(page, 'Withdraw');
    await sees(dialog, 'Nobody is out.');
  });

  it("moves an order's work, gives it lots, and keeps its product beside its own minutes", async () => {
    const plant = await busyPlant();
    await plant.send(order('D', 'sandal', 60, 9));
    const browser = await desk();
    const page = await browser.open(dashboardLink(plant, '/orders/B'));
    await tap(page, 'Move work');
    await expectAccessible(page);
    await tap(page, 'Move');
    await sees(panel(page, 'Lot 1: 10 pairs'), 'Sewing · Line 2');

    await page.goto(dashboardLink(plant, '/orders/D'));
    await sees(panel(page, 'Lot 2: 20 units'), 'Sewing · Line 2');
    await tap(page, 'Change', 'Its own minutes');
    await page.getByText('Lot size').click();
    await fill(page, { Sewing: 120, 'Largest lot': 30 });
    await expectAccessible(page);
    await tap(page, 'Save');
    await panel(page, 'Lot 2: 30 units').waitFor();
    expect(await plant.order('D')).toMatchObject({
      product: 'sandal',
      minutes: { sew: 120 },
      lotSize: { max: 30 },
    });
    await expectAccessible(page);
    await tap(page, 'Change');
    expect(await field(page, 'Sewing').inputValue()).toBe('120');
    await fill(page, { 'Largest lot': '' });
    await tap(page, 'A product', 'Save');
    await panel(page, 'Lot 2: 20 units').waitFor();
    expect((await plant.order('D')).minutes.sew).toBe(300);
  });

  it('names the centre that makes an order late, and tries more minutes there', async () => {
    const plant = await TestPlant.create(server.url, PLANT);
    await plant.send(order('A', 'sandal', 40, 2, { weight: 5 }), order('B', 'sandal', 40, 2));
    await plant.plan();
    const page = await (await desk()).open(dashboardLink(plant, '/why-late'));
    await sees(page, 'It needs 200 min at Sewing · Line 2 in period 1');
    await tap(page, 'Roll');
    await page.getByRole('row', { name: /^A sandal 40 Line 2/ }).waitFor();
    await page.getByRole('row', { name: /^P1 Sewing · Line 2 200 \/ 300 min/ }).waitFor();
    await expectAccessible(page);
    await tap(page, 'Cancel');
    await expectAccessible(page);
    await button(panel(page, 'Late orders'), 'Try it').click();
    await sees(page, '100 min more at Sewing · Line 2');
    await tap(page, 'An absence', 'Add', 'Compare');
    await sees(page, 'Ana is out, in period 1');
    await eventually(async () =>
      expect(await page.getByRole('row', { name: /^Late orders/ }).innerText()).toMatch(/1\s+0/),
    );
    await expectAccessible(page);
  });

  it('shows stock, receipts and net purchases, and names the part that an order or a promise waits for', async () => {
    const components = {
      sew: [
        { id: 'leather', quantity: 2 },
        { id: 'glue', quantity: 1 },
      ],
    };
    const plant = await TestPlant.create(server.url, {
      ...PLANT,
      products: [{ ...PLANT.products[1], components }],
      parts: [
        { id: 'leather', unit: 'm2', leadPeriods: 7 },
        { id: 'glue', leadPeriods: 30 },
      ],
    });
    await plant.send(event('stock.counted', { part: 'leather', quantity: 20 }), order('A', 'sandal', 10, 2));
    await plant.roll();
    await plant.send(
      completed('A', 'sew', 12),
      event('stock.expected', { receipt: 'PO-1', part: 'leather', quantity: 24, due: 5 }),
      order('B', 'sandal', 10, 3, { weight: 5 }),
      order('C', 'sandal', 15, 3),
    );
    await plant.plan();
    const page = await (await desk()).open(dashboardLink(plant, '/materials'));
    await sees(page, 'more than the stock on record of leather');
    await page.getByRole('row', { name: /^leather 30 m2 Net/ }).waitFor();
    await expectAccessible(page);
    await tap(page, 'Stock');
    await showsRows(page, [expect.stringMatching(/^leather Below 0 \| -4 m2 \| 0 m2 \| 24 m2 \| 7 periods/)]);
    await expectAccessible(page);
    await tap(page, 'Expected receipts');
    await showsRows(page, [expect.stringContaining('PO-1 | leather | 24 m2 | 24 m2 | P5 | P5')]);
    await expectAccessible(page);

    await page.getByRole('link', { name: /^Attention/ }).click();
    await sees(panel(page, 'Orders awaiting material'), 'leather');
    await showsRows(panel(page, 'Stock below 0'), ['leather | -4 m2']);
    await expectAccessible(page);
    await page.getByRole('link', { name: 'Why late' }).click();
    await sees(page, /20 m2 of leather in period \d, which receipt PO-1 brings in period 5/);
    await expectAccessible(page);
    await page.getByRole('link', { name: 'Promise' }).click();
    await fill(page, { Product: 'sandal', Quantity: 50 });
    await tap(page, 'Find the date');
    await sees(page, /of leather in period \d, which comes in period 8 if it is ordered now/);
    await sees(page, /It needs 50 of glue in period/);
    await sees(page.getByRole('group', { name: 'Lots' }), 'Line 2');
    await expectAccessible(page);

    await page.getByRole('link', { name: 'Spreadsheets' }).click();
    await tap(page, 'Stock counts');
    const buffer = Buffer.from('Part,Quantity\nleather,7\n');
    await page.locator('input[type=file]').setInputFiles({ name: 'count.csv', mimeType: 'text/csv', buffer });
    await button(page, 'Import 1 row').waitFor();
    await expectAccessible(page);
    await tap(page, 'Import 1 row');
    await sees(page, 'Imported 1 row');
    expect((await plant.get('/stock')).parts).toMatchObject([{ part: 'leather', onHand: 7 }]);
  });
});
