import { readFileSync } from 'node:fs';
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
  showsRows,
  tabTo,
  useBrowser,
} from '../support/browser.js';
import { eventually, type Server, startServer } from '../support/processes.js';
import { placed, TestPlant, TWO_STAGES } from '../support/test-plant.js';

const BOOT = { id: 'boot', minutes: { cut: 1, stitch: 1 } };

describeInBrowser("the planner's desk", () => {
  const newProfile = useBrowser();
  let server: Server;
  beforeAll(async () => void (server = await startServer()));

  const dashboardOf = async (plant: TestPlant, view: string) =>
    (await newProfile()).open(dashboardLink(plant, view));

  async function upload(page: Page, name: string, buffer: Buffer) {
    const input = page.getByLabel('Choose a spreadsheet');
    await tabTo(page, input);
    await input.setInputFiles({ name, buffer, mimeType: 'application/octet-stream' });
  }

  async function downloaded(page: Page, name: string) {
    const [file] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
    return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
  }

  it('imports orders once a column is mapped and a date is settled, and reads its own export as unchanged', async () => {
    const calendar = { start: '2031-01-06', hours: { mon: ['08:00-16:00'], thu: ['08:00-16:00'] } };
    const plant = await TestPlant.create(server.url, { ...TWO_STAGES, calendar, products: [BOOT] });
    const page = await dashboardOf(plant, '/spreadsheets');
    const rows = [
      'order;product;Zz;due;customer',
      '007;boot;12;03/02/2031;São João',
      '008;mule;5;04/02/2031;',
    ];
    await upload(page, 'orders.csv', Buffer.from(rows.join('\r\n'), 'latin1'));
    await sees(page, 'There is no column for the quantity');
    await expectAccessible(page);
    await field(page, 'Read column C as').selectOption('quantity');
    await page.getByText('There is no column for the quantity').waitFor({ state: 'detached' });
    await button(page, /3 Feb 2031/).click();
    await showsRows(page.getByRole('group', { name: /The first rows/ }), [
      '2 | New | 007 | boot | 12 | 3 Feb 2031 | São João',
      expect.stringMatching(/^3 \| Rejected \| 008 \| mule/),
    ]);
    await page.getByText('How the file is read').click();
    expect(await field(page, 'Dates').inputValue()).toBe('dmy');
    await expectAccessible(page);
    expect((await plant.get('/orders')).total).toBe(0);

    await button(page, 'Import 1 row').click();
    await sees(page, 'Imported 1 row of orders.csv.');
    await showsRows(page, [expect.stringMatching(/^3 \| Rejected \| .*"mule"/)]);
    expect((await plant.get('/orders')).orders).toMatchObject([
      { order: '007', quantity: 12, dueDate: '2031-02-03', customer: 'São João' },
    ]);

    const workbook = await downloaded(page, 'Open orders: XLSX');
    await upload(page, workbook.name, workbook.bytes);
    await sees(page, 'There is nothing new to import.');
    await upload(page, 'picture.xlsx', Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 1, 0]));
    await sees(page.getByRole('alert'), 'The server refused this.');
  });

  it('asks, explains and exports in Portuguese', async () => {
    const plant = await TestPlant.create(server.url, { ...TWO_STAGES, products: [BOOT] });
    const page = await (await newProfile({ locale: 'pt-BR' })).open(dashboardLink(plant, '/spreadsheets'));
    const buffer = Buffer.from(
      'Pedido,Produto,Qtde,Qtde,Prazo,Cor\n1,boot,1.200,5,3,azul\n2,boot,x,5,3,\n3,boot,"2,0",5,3,',
    );
    await page.locator('input[type=file]').setInputFiles({ name: 'p.csv', mimeType: 'text/csv', buffer });
    await sees(page, 'As colunas C e D valem para o mesmo campo, Quantidade.');
    await button(page, 'Qtde (coluna C)').click();
    await page.getByText('As colunas C e D').waitFor({ state: 'detached' });
    await sees(page, 'é lido como 1200; a opção “Números” muda isso.');
    await sees(page, 'Qtde (coluna C) deve ser um número inteiro, mas é "x".');
    await page.getByText('Como o arquivo é lido').click();
    expect(await page.getByRole('main').textContent()).not.toMatch(/\b(the|is|of|column|row|order|unit)\b/i);
    const { name, bytes } = await downloaded(page, 'Produtos: CSV');
    expect([name, bytes.toString()]).toEqual([
      expect.stringContaining('-produtos-periodo-0.csv'),
      expect.stringContaining('Produto,Nome,Família,cut minutos'),
    ]);
  });

  it('imports products and floor reports', async () => {
    const plant = await TestPlant.create(server.url);
    await plant.send(placed('A', 10, 2, { cut: 60, stitch: 60 }));
    await plant.roll();
    const page = await dashboardOf(plant, '/spreadsheets');
    for (const [kind, csv] of [
      ['Products', 'product,cut,stitch\nclog,1.5,2'],
      ['Floor reports', 'order,stage,good\nA,cut,4'],
    ]) {
      await upload(page, `${kind}.csv`, Buffer.from(csv));
      await button(page, kind).click();
      await button(page, 'Import 1 row').click();
      await sees(page, `Imported 1 row of ${kind}.csv.`);
    }
    expect((await plant.get('')).products).toMatchObject([{ id: 'clog', minutes: { cut: 1.5, stitch: 2 } }]);
    expect(await plant.lines('cut')).toEqual(['normal A 6u 36min 6av']);
  });

  it('promises a period, names who would pay for an earlier one, and places the order', async () => {
    const plant = await TestPlant.create(server.url, { ...TWO_STAGES, products: [BOOT] });
    await plant.send(placed('A', 10, 2, { cut: 60, stitch: 60 }));
    await plant.plan();
    const page = await dashboardOf(plant, '/promise');
    const answer = panel(page, 'Earliest finish');
    await fill(page, { Product: 'boot', Quantity: 80, 'Due period': 2 });
    await page.keyboard.press('Enter');
    await sees(answer, /^Period 3/);
    await sees(answer, 'Period 2 is possible, but order A would be late by 1 period.');
    await showsRows(answer, ['A | P2 | P2 | P3 1 period late | 1 period later']);
    await expectAccessible(page);
    expect((await plant.get('/orders')).total).toBe(1);

    await button(page, 'Place it, due in period 3').click();
    await fill(page.getByRole('dialog'), { Order: 'B' });
    await page.keyboard.press('Enter');
    await eventually(async () =>
      expect(await plant.order('B')).toMatchObject({ quantity: 80, due: 3, finishPeriod: 3 }),
    );
    expect((await plant.plan()).tardiness).toBe(0);
  });

  it('says why an order is late, compares the cure side by side, and changes nothing until it is applied', async () => {
    const plant = await TestPlant.create(server.url);
    await plant.send(
      placed('A', 10, 2, { cut: 60, stitch: 40 }, { weight: 5 }),
      placed('B', 10, 2, { cut: 80, stitch: 40 }),
      placed('C', 1, 9, { cut: 1 }),
    );
    const { revision } = await plant.plan();
    const page = await dashboardOf(plant, '/why-late');
    await sees(page, /It needs 80 min at cut in period 1, which has \d+ min free\./);
    await showsRows(page.getByRole('group', { name: 'Where one more hour helps most' }), [
      'cut | P1 | 1 | Try it',
    ]);
    await expectAccessible(page);
    await button(panel(page, 'Late orders'), 'Try it').click();
    await sees(page, /4\d min more at cut, in period 1/);
    await sees(page, 'Pin order B to finish in period 2');

    await button(page, 'Cancel an order').click();
    await page.keyboard.type('C\n');
    await sees(page, 'Cancel order C');
    await button(page, 'Compare').click();
    await sees(panel(page, 'Side by side'), '1 order late, by 1 period');
    await page.getByText('Show the tardiness').click();
    await showsRows(
      panel(page, 'Side by side'),
      expect.arrayContaining(['Tardiness | 1 | 0 | -1', 'Open orders | 3 | 2 | -1']),
    );
    await showsRows(
      panel(page, 'Orders that move'),
      expect.arrayContaining(['B | P2 | P3 | P2 | 1 period sooner']),
    );
    const loads = page.getByRole('group', { name: 'Load against capacity: As it is' });
    expect(await loads.evaluate((table) => table.scrollHeight - table.clientHeight)).toBe(0);
    await expectAccessible(page);
    expect(await plant.plan()).toMatchObject({ revision, tardiness: 1, openOrders: 3 });

    await button(page, 'Apply the changes').click();
    await button(page, 'Apply').click();
    await sees(page, 'Applied.');
    expect(await plant.plan()).toMatchObject({ tardiness: 0, openOrders: 2 });
  });

  it('shows materials as a purchase list, on the terminal and on its sheet, and runs a study', async () => {
    const plant = await TestPlant.create(server.url, {
      ...TWO_STAGES,
      products: [{ ...BOOT, components: { cut: [{ id: 'sole', quantity: 2 }] } }],
      parts: [
        { id: 'sole', components: [{ id: 'rubber', quantity: 0.25 }] },
        { id: 'rubber', unit: 'kg' },
      ],
    });
    await plant.send(placed('A', 10, 2, undefined, { product: 'boot' }));
    await plant.roll();
    const page = await dashboardOf(plant, '/materials');
    await showsRows(page, ['rubber | 5 kg | P1 | P1']);

    await page.getByRole('link', { name: 'Design study' }).click();
    await fill(page, { 'Periods of demand': 5 });
    await field(page, 'Best search').uncheck();
    await field(page, 'Both').uncheck();
    await button(page, 'Run the study').click();
    await showsRows(page.getByRole('group', { name: 'Results' }), [
      expect.stringMatching(/^Earliest due first \| None/),
    ]);
    await expectAccessible(page);
    expect((await downloaded(page, 'Report with charts')).bytes.toString()).toContain('<svg');

    await page.goto((await pair(plant, 'cut')).link);
    await sees(page, 'Components: sole × 20');
    await page.getByRole('link', { name: 'Sheet' }).click();
    await sees(page.getByRole('table'), 'Materials: rubber 5 kg');
  });
});
