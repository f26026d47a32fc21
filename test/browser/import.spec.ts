import type { Page } from 'playwright-core';
import {
  button,
  dashboardLink,
  describeInBrowser,
  expectAccessible,
  field,
  panel,
  sees,
  showsRows,
  useBrowser,
} from '../support/browser.js';
import { type Server, startServer } from '../support/processes.js';
import { completed, event, placed, TestPlant } from '../support/test-plant.js';

/** What users write must stay text, and survive the commas, colons and equals signs of the options. */
const MARKUP = '<img src=x>, a:b=5%';

const minutes = { s1: 1, s2: 1 };
const SHOP = {
  rollMode: 'manual',
  calendar: { start: '2040-03-05', hours: { mon: ['08:00-16:00'], thu: ['08:00-16:00'] } },
  stages: [
    { id: 's1', name: 'Cutting', capacity: 5000 },
    { id: 's2', name: 'Turning', capacity: 5000 },
  ],
  products: [
    ...Array.from({ length: 30 }, (_, index) => ({ id: `p${index}`, name: `Boot 1${index}`, minutes })),
    { id: 'boot', name: 'Boot 1', minutes },
  ],
};

const table = (page: Page, name: string | RegExp) => page.getByRole('group', { name });
const samples = (page: Page) => table(page, /The first rows/);
const meaning = (page: Page, written: string) => field(page, `What “${written}” means`);

async function upload(page: Page, name: string, ...lines: string[]) {
  const buffer = Buffer.from(lines.join('\n'));
  await page.getByLabel('Choose a spreadsheet').setInputFiles({ name, buffer, mimeType: 'text/plain' });
  await page.getByRole('heading', { name: `${name}: ` }).waitFor();
}

/** The button takes no press while a preview is being made. */
const confirm = (page: Page, name: string) =>
  button(page, name).and(page.locator('[aria-disabled=false]')).click();

async function expectSound(page: Page) {
  await expectAccessible(page);
  expect(await page.locator('img[src=x]').count()).toBe(0);
}

describeInBrowser('importing on the dashboard', () => {
  const newProfile = useBrowser();
  let server: Server;
  beforeAll(async () => void (server = await startServer()));

  async function start() {
    const plant = await TestPlant.create(server.url, SHOP);
    return { plant, page: await (await newProfile()).open(dashboardLink(plant, '/spreadsheets')) };
  }

  it('maps values, remembers the answers for the next file, and forgets them', async () => {
    const { plant, page } = await start();
    const book = [
      'Order;Product;Quantity;Unit;Due;Status;Priority;Boxes labelled',
      `A;${MARKUP};2;Crate;2040-03-15;Open;Normal;1`,
      `B;${MARKUP};5;pcs;2040-03-15;Zzz;Qqq;1`,
      'C;Freight;1;pcs;2040-03-15;Open;Normal;1',
    ];
    await upload(page, 'monday.csv', ...book);
    await sees(page, '5 not known');
    await showsRows(table(page, 'What the values mean'), [
      expect.stringContaining(`Product | ${MARKUP} | 2 |`),
      ...['Product | Freight', 'Status | Zzz', 'Priority | Qqq', 'Unit | Crate'].map((start) =>
        expect.stringContaining(`${start} | 1 |`),
      ),
    ]);
    await expectSound(page);

    await button(page, 'Do not read it').click();
    await button(page, '6 units').click();
    expect(await field(page, 'Units in one “Crate”').inputValue()).toBe('6');
    await field(page, 'Units in one “Crate”').fill('18');
    await page.keyboard.press('Enter');
    await button(page, /What “<img.*Choose/).click();
    await sees(page.getByRole('dialog'), 'Showing 20 of 31');
    await field(page, 'Search by name or code').fill('boot 1');
    await expectSound(page);
    await page.locator('.matches li:first-child').getByRole('button', { name: 'Boot 1 boot' }).click();
    await button(page, /What “<img.*Boot 1$/).waitFor();
    await button(page, /Skip these rows ?: Freight/).click();
    await meaning(page, 'Zzz').selectOption({ label: 'Held' });
    await meaning(page, 'Qqq').selectOption({ label: 'Urgent' });
    await confirm(page, 'Import 2 rows');
    await sees(page, 'Your answers are remembered');
    expect((await plant.get('/orders')).total).toBe(2);
    expect(await plant.order('A')).toMatchObject({ product: 'boot', quantity: 36, weight: 1 });
    const held = await plant.order('B');
    expect([held.status, held.weight > 1]).toEqual(['held', true]);

    await upload(page, 'tuesday.csv', ...book);
    await sees(page, 'Remembered answers used');
    await sees(page, 'There is nothing new to import.');
    expect(await meaning(page, 'Zzz').isVisible()).toBe(false);
    await page.getByText('5 answered').click();
    await meaning(page, 'Zzz').selectOption({ label: 'Open' });
    await confirm(page, 'Import 1 row');
    await sees(page, 'Imported 1 row of tuesday.csv.');
    expect((await plant.order('B')).status).not.toBe('held');

    await upload(page, 'wednesday.csv', ...book);
    await page.getByText('How the file is read').click();
    await field(page, 'Use and remember answers for these headers').uncheck();
    await sees(page, '5 not known');
    await field(page, 'Use and remember answers for these headers').check();
    await sees(page, 'Remembered answers used');
    await button(panel(page, 'Remembered layouts'), 'See or forget').click();
    await showsRows(
      page.getByRole('dialog'),
      expect.arrayContaining([
        'Column “Boxes labelled” | Not read',
        `Product “${MARKUP}” | Boot 1`,
        'Product “Freight” | Skip these rows',
        'Status “Zzz” | Open',
        'Unit “Crate” | 18 units',
      ]),
    );
    await expectSound(page);
    await button(page, 'Forget this layout').click();
    await sees(page, '5 not known');
    await panel(page, 'Remembered layouts').waitFor({ state: 'detached' });
  });

  it('saves the names in a floor log as aliases of stages', async () => {
    const { plant, page } = await start();
    await plant.send(placed('A', 10, 2, minutes));
    await plant.roll();
    await button(page, 'Floor reports').click();
    await upload(page, 'log.csv', 'Order,Stage,Good', 'A,Cutting - Press 4,6', 'A,Lathe 4,2', 'A,Lathe 4,3');
    await button(page, 'Use Cutting').click();
    await meaning(page, 'Lathe 4').selectOption({ label: 'Turning' });
    await field(page, 'Save the stages’ names as aliases').check();
    await showsRows(samples(page), [
      '2 | New | A | Cutting | 6',
      '3 | New | A | Turning | 2',
      '4 | New | A | Turning | 3',
    ]);
    await confirm(page, 'Import 3 rows');
    await sees(page, 'Imported 3 rows');
    expect((await plant.get('')).stages).toMatchObject([
      { aliases: ['Cutting - Press 4'] },
      { aliases: ['Lathe 4'] },
    ]);
  });

  it('shows the columns of a grid as one, and takes the options for times', async () => {
    const { plant, page } = await start();
    const rows = [
      ['Order', 'Product', 'Due', 35, 36, 37, 38],
      ['A', 'boot', '2040-03-15', 10, '', 20, 5],
    ];
    const html = rows.map((cells) => `<tr>${cells.map((cell) => `<td>${cell}</td>`).join('')}</tr>`);
    await upload(page, 'sizes.xls', '<html><table>', ...html, '</table></html>');
    const endings = await page.getByLabel('Choose a spreadsheet').getAttribute('accept');
    expect(endings?.split(',')).toEqual(expect.arrayContaining(['.xls', '.xlsb', '.ods']));
    await showsRows(samples(page), ['2 | New | A | boot | 15 Mar 2040 | 35: 10 · 37: 20 · 38: 5 | 35']);
    await expectSound(page);
    await field(page, 'Show each column of sizes or dates').check();
    await field(page, 'Read column G as').selectOption('');
    await showsRows(samples(page), ['2 | New | A | boot | 15 Mar 2040 | 10 |  | 20 | 5 | 30']);

    await upload(page, 'dates.csv', 'Product,2040-03-12,2040-03-15,2040-03-19', 'boot,10,,30', 'p1,,20,');
    await showsRows(samples(page), [
      '2 | New | boot | 12 Mar 2040: 10',
      '2 | New | boot | 19 Mar 2040: 30',
      '3 | New | p1 | 15 Mar 2040: 20',
    ]);
    expect(await field(page, 'Read columns B to D as').inputValue()).toBe('quantityByDate');

    await button(page, 'Products').click();
    await upload(page, 'times.csv', 'Product,Cutting,Turning', 'clog,1:30,2');
    await page.getByText('How the file is read').click();
    await field(page, 'Header row').fill('9');
    await button(page, 'Undo the last choice').click();
    await field(page, 'A time such as 1:30 is').selectOption({ label: 'Minutes and seconds' });
    await confirm(page, 'Import 1 row');
    await sees(page, 'Imported 1 row');
    expect((await plant.get('')).products.at(-1)).toMatchObject({ id: 'clog', minutes: { s1: 1.5 } });
  });

  it('ends the orders that a full book lacks, once they have been named, and for that file only', async () => {
    const { plant, page } = await start();
    const old = Array.from({ length: 120 }, (_, index) => placed(`old-${index}`, 1, 4, minutes));
    await plant.send(...old, placed('odd', 10, 2, undefined, { product: 'boot', customer: MARKUP }));
    const book = ['Order,Product,Quantity,Due', 'A,boot,5,2040-03-15'];
    const [missing, lacking] = [
      field(page, 'Open orders that the file lacks'),
      table(page, 'Orders that the file lacks'),
    ];
    await upload(page, 'book.csv', ...book);
    await button(page, 'Import 1 row').waitFor();
    expect(await page.locator('details[open], .values, .layouts').count()).toBe(0);
    await page.getByText('Missing orders and overwriting').click();
    await missing.selectOption('cancel');
    await sees(page, '121 open orders are not in the file, and will be cancelled.');
    await sees(page, 'Showing 10 of 121');
    await field(page, 'Search these orders').fill('img');
    await showsRows(lacking, [`odd | Boot 1 | ${MARKUP} | 10 | 0`]);
    await expectSound(page);

    await plant.send(placed('late', 1, 4, minutes));
    await confirm(page, 'Import 1 row and cancel 121 orders');
    await sees(page.getByRole('alert'), 'The missing orders have changed');
    await field(page, 'Search these orders').fill('late');
    await showsRows(lacking, ['late | – | – | 1 | 0']);
    expect((await plant.request('GET', '/orders/A')).status).toBe(404);
    await confirm(page, 'Import 1 row and cancel 122 orders');
    await sees(page, 'Cancelled 122 orders that the file lacks.');
    await field(page, 'Search these orders').fill('late');
    await lacking.getByRole('link', { name: 'late' }).waitFor();
    expect((await plant.order('late')).status).toBe('cancelled');

    await plant.send(
      placed('B', 10, 2, minutes),
      event('order.changed', { order: 'A', quantity: 8, revision: 9 }),
    );
    await plant.roll();
    await plant.send(completed('B', 's1', 4), completed('B', 's2', 4));
    await upload(page, 'again.csv', ...book);
    await sees(page, 'There is nothing new to import.');
    await page.getByText('Missing orders and overwriting').click();
    expect(await missing.inputValue()).toBe('');
    await missing.selectOption('close');
    await button(page, 'Close 1 order').waitFor();
    await showsRows(lacking, ['B | – | – | 10 | 4']);
    await field(page, 'Overwrite what was changed here').check();
    await confirm(page, 'Import 1 row and close 1 order');
    await sees(page, 'Closed 1 order that the file lacks.');
    expect([(await plant.order('A')).quantity, (await plant.order('B')).status]).toEqual([5, 'done']);
  });
});
