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
  useBrowser,
} from '../support/browser.js';
import { type Server, startServer } from '../support/processes.js';
import { TestPlant, TWO_STAGES } from '../support/test-plant.js';

const PLANT = {
  ...TWO_STAGES,
  calendar: { start: '2040-01-02', hours: { mon: ['08:00-16:00'], tue: ['08:00-16:00'] } },
  products: [{ id: 'boot', name: 'Boot', minutes: { cut: 1, stitch: 2 } }],
  moveCost: 7,
};

describeInBrowser('settings and stock', () => {
  const newProfile = useBrowser();
  let server: Server;
  beforeAll(async () => void (server = await startServer()));

  async function tap(within: Page | Locator, ...names: string[]) {
    for (const name of names) await button(within, name).click();
  }

  /** Opens a dialog, fills it in and sends it. */
  async function inDialog(
    page: Page,
    opener: string,
    act: (dialog: Locator) => Promise<unknown>,
    submit = 'Done',
  ) {
    const dialog = page.getByRole('dialog');
    await tap(page, opener);
    await act(dialog);
    await tap(dialog, submit);
    await dialog.waitFor({ state: 'detached' });
  }

  it('edits every part of a plant without its file', async () => {
    const plant = await TestPlant.create(server.url, PLANT);
    const before = await plant.get('');
    const page = await (await newProfile()).open(dashboardLink(plant, '/settings/stages'));
    for (const number of [1, 2, 3]) {
      await tap(page, 'Add a centre to stitch');
      await page.keyboard.type(`Line ${number}`);
      if (number > 1) await fill(page, { [`Capacity, min, centre ${number} of stitch`]: 60 });
    }
    await fill(page, { 'Equal machines, centre 2 of stitch': 2 });
    await tap(page, 'Add equal machines or shared set-ups');
    await field(page, 'Set-ups: cut').selectOption('family');
    await expectAccessible(page);

    await tap(page, 'Calendar', 'Add a holiday or shutdown');
    await fill(page, { 'Date, holiday 1': '2040-12-24', 'Last day, if several, holiday 1': '2040-12-31' });
    await inDialog(page, 'Add an extra or shorter day', (dialog) =>
      fill(dialog, { Date: '2040-01-07', 'Working hours': '08:00-12:00' }),
    );
    await inDialog(page, 'Add an extra or shorter day', async (dialog) => {
      await field(dialog, 'Applies to').selectOption({ label: 'stitch · Line 1' });
      await fill(dialog, { Date: '2040-01-10', 'Last day, if several': '2040-01-16', 'Work minutes': 0 });
    });
    await expectAccessible(page);

    await tap(page, 'Products and parts');
    await inDialog(page, 'Add a part', async (dialog) => {
      await fill(dialog, { Id: 's-1', Name: 'Sole', Unit: 'pairs', 'Lead time, in periods': 2 });
      await tap(dialog, 'Add a line');
      await fill(dialog, { 'Part, line 1': 'rubber', 'Quantity, line 1': 0.2 });
    });
    await inDialog(page, 'Bill, operations and centres, product 1', async (dialog) => {
      await tap(dialog, 'Add a line', 'Add an operation');
      await fill(dialog, {
        'Part, line 1': 'sole',
        'Quantity, line 1': 1,
        'Name, operation 1': 'trim',
        'Minutes, operation 1': 3,
      });
      await field(dialog, 'Used at, line 1').selectOption('stitch');
      for (const centre of ['Line 1', 'Line 2']) await field(dialog, centre).uncheck();
      await expectAccessible(page);
    });
    await inDialog(page, 'Edit: Sole', (dialog) => fill(dialog, { Id: 'sole-1' }));
    await tap(page, 'Add a product');
    await fill(page, { 'Name, product 2': 'bag' });
    await inDialog(page, 'Bill, operations and centres, product 2', async (dialog) => {
      await tap(dialog, 'Minutes at each centre');
      await fill(dialog, { 'Minutes a unit: Line 1': 4, 'Minutes a unit: Line 2': 5 });
    });
    await tap(page, 'Quantities');
    await fill(page, { 'Yield, %, product 1': 95, 'Shortfall tolerance, %, product 1': 7 });
    await expectAccessible(page);

    await tap(page, 'People', 'Add people by name', 'Add an operator', 'Add an hours bank');
    await fill(page, {
      'Minutes that each adds in a period': 400,
      'Name, person 1': 'Worker 1',
      'Name, operator 1': 'Operator 1',
      'Badge, operator 1': '0017',
      'Most extra minutes for a stage in a period': 30,
    });
    await inDialog(page, 'Can work at, person 1: Choose…', async (dialog) => {
      for (const place of ['cut', 'Line 1']) await field(dialog, place).check();
    });
    await expectAccessible(page);

    await tap(page, 'The floor', 'Add reasons for scrap and breakdowns', 'Add other names for stages');
    await page.getByLabel(/^Yes, if it has room/).check();
    await field(page, 'Mark express work as dormant').uncheck();
    await fill(page, {
      Unit: 'kg',
      'Largest lot': 500,
      'Reason for scrap 1': 'Torn, or cut',
      'Aliases of cut': 'P1, P2',
    });
    await expectAccessible(page);

    await tap(page, 'Stages and centres');
    await inDialog(page, 'Remove, stage 2', (dialog) => sees(dialog, '1 product: bag'), 'Back');
    await inDialog(
      page,
      'Remove, centre 3 of stitch',
      (dialog) => field(dialog, 'Its work goes to').selectOption({ label: 'Line 2' }),
      'Remove',
    );
    await tap(page, 'Save');
    await sees(page, 'Saved.');
    const centres = [
      { id: 'line-1', name: 'Line 1', capacity: 100 },
      { id: 'line-2', name: 'Line 2', capacity: 60, machines: 2 },
    ];
    expect(await plant.get('')).toEqual({
      ...before,
      stages: [
        { ...before.stages[0], setups: 'family', aliases: ['P1', 'P2'] },
        { ...before.stages[1], capacity: undefined, centres },
      ],
      calendar: {
        ...before.calendar,
        holidays: [{ from: '2040-12-24', to: '2040-12-31' }],
        overrides: [
          { date: '2040-01-07', hours: ['08:00-12:00'] },
          { date: '2040-01-10', stage: 'line-1', minutes: 0 },
          { date: '2040-01-16', stage: 'line-1', minutes: 0 },
        ],
      },
      products: [
        {
          ...before.products[0],
          yield: 0.95,
          shortfallTolerance: 0.07,
          centres: { stitch: ['line-2'] },
          operations: { cut: [{ id: 'trim', minutes: 3 }] },
          components: { stitch: [{ id: 'sole-1', quantity: 1 }] },
        },
        { id: 'bag', minutes: { 'line-1': 4, 'line-2': 5 } },
      ],
      parts: [
        {
          id: 'sole-1',
          name: 'Sole',
          unit: 'pairs',
          leadPeriods: 2,
          components: [{ id: 'rubber', quantity: 0.2 }],
        },
      ],
      polyvalent: {
        minutesPerWorker: 400,
        people: [{ id: 'Worker 1', name: 'Worker 1', stages: ['cut', 'line-1'] }],
      },
      operators: [{ id: '0017', name: 'Operator 1' }],
      hoursBank: { maxPerPeriod: 30 },
      flow: 'direct',
      dormantAfter: null,
      unit: 'kg',
      lotSize: { max: 500 },
      reasons: { scrap: ['Torn, or cut'] },
    });
  });

  it("finds one of 2,000 products, names its fault in Portuguese, and keeps another planner's save", async () => {
    const numbers = Array.from({ length: 2_000 }, (_, index) => index + 1);
    const large = {
      ...PLANT,
      products: numbers.map((n) => ({
        id: `p${n}`,
        name: `Bota ${n}`,
        minutes: { cut: 1 },
        components: { cut: [{ id: `m${n}`, quantity: 1 }] },
      })),
      parts: numbers.map((n) => ({ id: `m${n}` })),
    };
    const plant = await TestPlant.create(server.url, large);
    const page = await (
      await newProfile({ locale: 'pt-BR' })
    ).open(dashboardLink(plant, '/settings/products'));
    await fill(page, { 'Buscar: Produtos': 'bota 999', 'cut, produto 999': '' });
    await tap(page, 'Materiais, operações e centros, produto 999');
    await fill(page, { 'Material, linha 1': 'm' });
    expect(await page.locator('input, option').count()).toBeLessThan(100);
    await tap(page, 'Cancelar', 'Calendário', 'Salvar');
    await sees(page.getByRole('alert'), 'Produto “Bota 999” › Minutos:');
    expect(await page.getByRole('alert').innerText()).not.toMatch(/products\[|must/);
    await button(page, 'Mostrar').first().click();
    await fill(page, { 'Buscar: Produtos': 'p999', 'cut, produto 999': '1,5' });

    await plant.ok('PUT', '', { ...large, name: 'Theirs' });
    await tap(page, 'Salvar');
    await sees(page.getByRole('alert'), 'Outra pessoa alterou esta fábrica');
    await tap(page, 'Descartar alterações');
    await fill(page, { 'cut, produto 1': '1,5' });
    await tap(page, 'Salvar');
    await sees(page, 'Salvo.');
    const { name, products } = await plant.get('');
    expect([name, products[0].minutes]).toEqual(['Theirs', { cut: 1.5 }]);
  });

  it('counts a part, and follows a purchase from its order to its arrival', async () => {
    const plant = await TestPlant.create(server.url, {
      ...PLANT,
      parts: [{ id: 'l-1', name: 'Leather', unit: 'm2' }],
    });
    const page = await (await newProfile()).open(dashboardLink(plant, '/materials'));
    const count = async (dialog: Locator) => {
      await fill(dialog, { Part: 'l-1', Quantity: 2.5 });
      await sees(dialog, 'stock is tracked');
      await expectAccessible(page);
    };
    await inDialog(page, 'Count a part', count, 'Record the count');
    await tap(page, 'Expected receipts');
    const purchase = (dialog: Locator, number: string) =>
      fill(dialog, { Part: 'leather', 'Purchase number': number, Quantity: 10, 'Arrives on': '2040-01-09' });
    await inDialog(page, 'Expect a receipt', (dialog) => purchase(dialog, 'PO-1'), 'Save the receipt');
    await button(page, 'Arrived: PO-1').waitFor();
    const repeated = async (dialog: Locator) => {
      await purchase(dialog, 'PO-1');
      await tap(dialog, 'Save the receipt');
      await sees(dialog, '“PO-1” is already expected');
      await purchase(dialog, 'PO-2');
    };
    await inDialog(page, 'Expect a receipt', repeated, 'Save the receipt');
    await inDialog(page, 'Arrived: PO-1', (dialog) => fill(dialog, { Quantity: 4 }), 'Add to stock');
    await inDialog(
      page,
      'Change: PO-1',
      (dialog) => fill(dialog, { 'Arrives on': '2040-01-16' }),
      'Save the receipt',
    );
    await inDialog(page, 'Cancel: PO-2', (dialog) => sees(dialog, '10 m2'), 'Cancel the receipt');
    await showsRows(page, [expect.stringContaining('PO-1 | Leather l-1 | 6 m2 | 10 m2 | Mon 16 Jan')]);
    await expectAccessible(page);
    expect((await plant.get('/stock')).parts).toMatchObject([{ part: 'l-1', onHand: 6.5, expected: 6 }]);
  });
});
