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
  tabTo,
  useBrowser,
} from '../support/browser.js';
import { ADMIN_TOKEN, eventually, launch, PBC, type Server, startServer } from '../support/processes.js';
import { completed, event, placed, request, TestPlant, TWO_STAGES } from '../support/test-plant.js';

const go = (page: Page, name: string | RegExp) =>
  page.getByRole('navigation').getByRole('link', { name }).click();

describeInBrowser('the dashboard', () => {
  const newProfile = useBrowser();
  let server: Server;
  beforeAll(async () => void (server = await startServer()));

  const dashboardOf = async (plant: TestPlant, view?: string) =>
    (await newProfile()).open(dashboardLink(plant, view));

  async function roll(page: Page, period: number) {
    await button(page, 'Roll').click();
    await button(page, /^Open \w{3} \d/).click();
    await page.getByRole('dialog').waitFor({ state: 'detached' });
    await sees(page.getByRole('banner'), `Period ${period}`);
  }

  it('releases the batch that it shows, and keeps showing it until the planner chooses again', async () => {
    const plant = await TestPlant.create(server.url);
    const work = { cut: 60, stitch: 60 };
    await plant.send(placed('A', 10, 2, work));
    const page = await dashboardOf(plant);
    const lots = page.getByRole('group', { name: 'Lots to release' });
    await button(page, 'Roll').click();
    await showsRows(lots, ['A | 10 | P2 | P2 | Take out']);
    await expectAccessible(page);

    await plant.send(placed('B', 5, 2, work, { weight: 10 }));
    await sees(page.locator('main'), 'of 2 open orders');
    await showsRows(lots, ['A | 10 | P2 | P2 | Take out']);
    await button(page, 'Choose again').click();
    await showsRows(lots, ['B | 5 | P2 | P2 | Take out']);

    await plant.send(placed('C', 1, 2, work, { weight: 100 }));
    await button(page, 'Open period 1').click();
    await page.getByRole('dialog').waitFor({ state: 'detached' });
    expect(await plant.lines('cut')).toEqual(['normal B 5u 60min 5av']);

    await button(page, 'Roll').click();
    await button(page, 'Open period 2').waitFor();
    await page.getByRole('dialog').getByRole('link', { name: 'A', exact: true }).first().click();
    await page.getByRole('dialog').waitFor({ state: 'detached' });
    await button(page, 'Roll').click();
    await button(page, 'Open period 2').waitFor();
    await plant.ok('POST', '/rolls', { open: 2 });
    await sees(page.getByRole('dialog'), 'Period 2 has been opened meanwhile.');
    expect(await button(page, /^Open /).count()).toBe(0);
  });

  it('keeps all the marks of a cell within its column, at any width', async () => {
    const plant = await TestPlant.create(server.url);
    await plant.send(placed('A', 10, 20, { cut: 10, stitch: 10 }, { pinned: 20 }));
    await plant.roll();
    const plan = await plant.plan();
    const marks = { releasedMinutes: 130, workers: 2, workerMinutes: 20, bankMinutes: 10, spillMinutes: 5 };
    const { profile, open } = await newProfile();
    await profile.route(
      ({ pathname }) => pathname.startsWith('/api/') && pathname.endsWith('/plan'),
      (route) =>
        route.fulfill({ json: { ...plan, cells: plan.cells.map((cell) => ({ ...cell, ...marks })) } }),
    );
    const page = await open(dashboardLink(plant));
    const crowded = page.locator('.cell:has(.alarm):has(.bank-mark):has([title="Extra workers"])').first();
    for (const width of [1440, 1280, 800, 400]) {
      await page.setViewportSize({ width, height: 800 });
      await eventually(async () =>
        expect(await crowded.evaluate((cell) => cell.scrollWidth - cell.clientWidth)).toBe(0),
      );
    }
  });

  it('takes a new plant from its first form to unfinished work on express, without a reload', async () => {
    const page = await (await newProfile()).open(`${server.url}/new#token=${ADMIN_TOKEN}`);
    const next = async (heading: string) => {
      await expectAccessible(page);
      await button(page, 'Next').click();
      await page.getByRole('heading', { name: heading }).waitFor();
    };
    await fill(page, { Name: 'Calçados Sul' });
    await field(page, 'Time zone').selectOption('America/Sao_Paulo');
    await next('Stages');
    await fill(page, {
      'Name, stage 1': 'Cut',
      'Capacity, min, stage 1': 100,
      'Name, stage 2': 'Stitch',
      'Capacity, min, stage 2': 100,
    });
    await next('Calendar');
    await fill(page, { Monday: '08:00-25:00' });
    await button(page, 'Next').click();
    await sees(page.getByRole('alert'), 'Working hours › Monday › “08:00-25:00”: must be');
    await fill(page, { Monday: '08:00-12:00, 13:00-17:00' });
    await button(page, 'Add a holiday or shutdown').click();
    await fill(page, { 'Date, holiday 1': '2027-12-24', 'Last day, if several, holiday 1': '2028-01-02' });
    await next('How work moves');
    await page.getByLabel(/^Yes. A little scrap/).check();
    await next('Products');
    await button(page, 'Add a product').click();
    await fill(page, { 'Name, product 1': 'boot', 'Cut, product 1': 6, 'Stitch, product 1': 6 });
    await next('Flexible capacity');
    await button(page, 'Create the plant').click();

    await button(panel(page, 'Cut'), 'Pair a tablet').click();
    await page.getByRole('img', { name: 'QR code of the pairing link' }).waitFor();
    await expectAccessible(page);
    const terminal = await (await newProfile()).open(await field(page, 'Pairing link').inputValue());
    await sees(terminal, 'No period is open yet');
    await terminal.evaluate('window.wasNotReloaded = true');
    await page.keyboard.press('Escape');

    await button(page, 'New order').click();
    await button(page, 'Period').click();
    await fill(page, { Order: 'A', Product: 'boot', Quantity: 10, 'Due period': 2 });
    await expectAccessible(page);
    await button(page, 'Place order').click();
    await page.getByRole('heading', { name: 'A', exact: true }).waitFor();
    await roll(page, 1);
    await showsItems(terminal, ['Normal A 10 10']);

    await button(terminal, 'Part of A').click();
    await button(terminal, '5').click();
    await button(terminal, 'Report').click();
    await sees(panel(page, 'History'), 'Work reported');
    await roll(page, 2);
    await showsItems(terminal, ['Express A 5 5']);
    await sees(terminal, '30 min');
    expect(await terminal.evaluate('window.wasNotReloaded')).toBe(true);
    expect(await new TestPlant(server.url, 'calcados-sul').get('')).toMatchObject({
      timeZone: 'America/Sao_Paulo',
      shortfallTolerance: 0.02,
      calendar: { holidays: [{ from: '2027-12-24', to: '2028-01-02' }] },
      products: [{ id: 'boot', minutes: { cut: 6, stitch: 6 } }],
    });

    await page.getByRole('link', { name: 'New plant' }).click();
    await fill(page, { Name: 'Calçados Sul' });
    await button(page, 'Next').click();
    await sees(page, 'There is already a plant with the id “calcados-sul”.');
  });

  it("shows markup in an order's name as text, under a strict content security policy", async () => {
    const name = '<img src=x onerror=alert(1)> 50%/{a}#?';
    const plant = await TestPlant.create(server.url, { ...TWO_STAGES, name: '<script>alert(2)</script>' });
    await plant.send(
      placed(name, 10, 2, { cut: 10, stitch: 10 }, { customer: '<b>bold</b>' }),
      placed('__proto__', 1, 3, { cut: 1 }),
    );
    await plant.roll();
    const page = await dashboardOf(plant, '/orders');
    const injected = page.locator('img[src="x"], b, body script');
    await page.getByRole('link', { name }).click();
    await page.getByRole('heading', { name }).waitFor();
    const policy = (await page.reload())!.headers()['content-security-policy'];
    await sees(page, '<b>bold</b>');
    await page.getByText('<script>alert(2)</script>').waitFor({ state: 'attached' });
    expect(await injected.count()).toBe(0);
    for (const directive of ['default-src', 'script-src', 'style-src'])
      expect(policy.split(';')).toContain(`${directive} 'self'`);

    await page.goto((await pair(plant, 'cut')).link);
    await page.getByRole('heading', { name }).waitFor();
    expect(await injected.count()).toBe(0);
    await page.getByRole('link', { name: 'Sheet' }).click();
    await page.getByRole('cell', { name }).waitFor();
    expect(await injected.count()).toBe(0);
  });

  it('changes, pins and cancels an order, changes a capacity and rolls, by keyboard alone', async () => {
    const plant = await TestPlant.create(server.url);
    await plant.send(
      placed('A', 10, 2, { cut: 60, stitch: 60 }),
      placed('B', 10, 3, { cut: 80, stitch: 40 }, { customer: 'Nordeste' }),
    );
    await plant.plan();
    const page = await dashboardOf(plant);
    const { keyboard } = page;
    const press = async (target: ReturnType<typeof button>) => {
      await tabTo(page, target);
      await keyboard.press('Enter');
    };
    const enter = async (label: string, value: string) => {
      await tabTo(page, field(page, label));
      await keyboard.press('ControlOrMeta+A');
      await keyboard.type(`${value}\n`);
      await page.getByRole('dialog').waitFor({ state: 'detached' });
    };

    await tabTo(page, button(page, /^cut, period 1: Batch 1 60% 60 \/ 100/));
    for (const key of ['ArrowRight', 'ArrowDown', 'Enter']) await keyboard.press(key);
    const cell = page.getByRole('dialog', { name: 'stitch, period 2' });
    await showsRows(cell, ['A | Draft | 10 | 60 | P2 | P2']);
    await expectAccessible(page);
    await press(button(cell, 'Change capacity'));
    await enter('Work minutes in each period', '90');
    await button(page, /^stitch, period 2:.* 60 \/ 90/).waitFor();

    await press(page.getByRole('link', { name: 'Orders', exact: true }));
    await tabTo(page, field(page, 'Search'));
    await keyboard.type('nordeste');
    await showsRows(page, ['B | Nordeste | – | 10 | Planned | P3 | P3']);
    await press(page.getByRole('link', { name: 'B', exact: true }));
    await press(button(page, 'Change'));
    await enter('Due period', '6');
    await sees(panel(page, 'History'), 'Changed');
    await press(button(page, 'Pin'));
    await enter('Finish in period', '5');
    await eventually(async () =>
      expect(await plant.order('B')).toMatchObject({ due: 6, pinned: 5, finishPeriod: 5, revision: 2 }),
    );

    await press(button(page, 'Cancel order'));
    await press(button(page.getByRole('dialog'), 'Cancel order'));
    await sees(panel(page, 'History'), 'Cancelled');
    await press(button(page, 'Roll'));
    await press(button(page, 'Open period 1'));
    await sees(page.getByRole('banner'), 'Until the next roll');
    await eventually(async () => expect(await plant.lines('cut')).toEqual(['normal A 10u 60min 10av']));
  });

  it('lists what needs attention, and replays a dead letter once the settings allow it', async () => {
    const calendar = { start: '2020-01-06', hours: { mon: ['08:00-16:00'] } };
    const plant = await TestPlant.create(server.url, { ...TWO_STAGES, calendar, moveCost: 7 });
    await plant.send(
      placed('late', 1, 1, { cut: 10, stitch: 10 }),
      placed('huge', 1, 9, { cut: 9_000 }),
      completed('ghost', 'cut', 1),
    );
    await plant.roll();
    await plant.send(completed('late', 'cut', 3));
    await plant.request(
      'POST',
      '/events',
      event('order.placed', { order: 'new', product: 'boot', quantity: 1, due: 9 }),
    );
    const page = await dashboardOf(plant, '/attention');
    await sees(page, 'The roll is overdue.');
    await sees(page.getByRole('banner'), 'Period ended');
    await sees(panel(page, 'Orders that will be late'), '1 day late');
    await sees(panel(page, 'Unplannable orders'), 'huge');
    await sees(panel(page, 'Flagged orders'), 'More than ordered');
    await sees(panel(page, 'Parked events'), 'ghost');
    const tomorrow = { stage: 'cut', from: 2, to: 2, minutes: 40, reason: 'Press' };
    await plant.send(event('capacity.changed', tomorrow), placed('rush', 1, 700, { cut: 1 }));
    await showsRows(panel(page, 'Breakdowns and lost capacity'), [
      expect.stringMatching(/^cut \| Mon 13 Jan \| Press \| 60 min \| /),
    ]);
    await page.reload();
    await button(panel(page, 'What changed since yesterday'), 'New (1)').click();
    await showsRows(panel(page, 'What changed since yesterday'), [
      expect.stringMatching(/^rush \| New \| 1 unit \| Mon 30 May P700 \| /),
    ]);
    await button(page, 'Replay').click();
    await sees(page.getByRole('alert'), 'not a product of this plant');
    await expectAccessible(page);

    await go(page, 'Settings');
    await button(page, 'Products and parts').click();
    await button(page, 'Add a product').click();
    await fill(page, { 'Name, product 1': 'boot', 'cut, product 1': 1.5 });
    // What is no number must not cost the minutes that were there, once it is out of sight.
    await field(page, 'cut, product 1').blur();
    await fill(page, { 'cut, product 1': '2 min' });
    await button(page, 'Quantities').click();
    await button(page, 'Save').click();
    await sees(page, 'Saved.');
    await go(page, /Attention/);
    await button(page, 'Replay').click();
    await panel(page, 'Dead letters').waitFor({ state: 'detached' });
    expect(await plant.order('new')).toMatchObject({ minutes: { cut: 1.5 } });
    expect(await plant.get('')).toMatchObject({ moveCost: 7, calendar });
  });

  it('takes a change of capacity by date, and promises a date', async () => {
    const calendar = { start: '2031-01-06', hours: { mon: ['08:00-16:00'], tue: ['08:00-16:00'] } };
    const plant = await TestPlant.create(server.url, { ...TWO_STAGES, calendar, unit: 'pairs' });
    await plant.send(placed('A', 10, 2, { cut: 60, stitch: 60 }));
    const page = await dashboardOf(plant);
    await sees(page.locator('.figures > div', { hasText: 'Output a day' }), '10 pairs');
    await button(page, 'Change capacity').click();
    await fill(page, { 'Work minutes in each period': 0, From: '2031-01-13' });
    await button(page, 'Save').click();
    await page.getByRole('dialog').waitFor({ state: 'detached' });
    expect((await plant.get('/disruptions')).breakdowns).toMatchObject([{ from: 3, to: 3 }]);

    await go(page, 'Promise');
    await fill(page, { Quantity: 1, cut: 80, 'Due date': '2031-01-07' });
    await button(page, 'Find the date').click();
    await sees(page, 'Tue 7 Jan is possible, but order A would be late by 1 day.');
  });

  it("reads numbers as the screen's language writes them, and refuses what is none", async () => {
    const plant = await TestPlant.create(server.url);
    const page = await (await newProfile({ locale: 'pt-BR' })).open(dashboardLink(plant));
    await button(page, 'Alterar capacidade').click();
    const minutes = field(page, 'Minutos de trabalho por período');
    await minutes.fill('4.80.0');
    await button(page, 'Salvar').click();
    expect(await minutes.evaluate((input: HTMLInputElement) => input.validationMessage)).toBe(
      '“4.80.0” não é um número. Escreva como em 1.234,5.',
    );
    await minutes.fill('');
    await minutes.pressSequentially('4.800,5');
    await minutes.blur();
    expect(await minutes.inputValue()).toBe('4800,5');
    await button(page, 'Salvar').click();
    await eventually(async () => expect((await plant.plan()).cells[0].capacityMinutes).toBe(4800.5));
  });

  it('gives figures for the time that they are said to be of', async () => {
    const plant = await TestPlant.create(server.url);
    await plant.send(placed('huge', 1, 9, { cut: 9_000 }));
    const page = await dashboardOf(plant);
    const figure = (name: string) => page.locator('.figures > div', { hasText: name });
    await sees(panel(page, 'Staircase'), '1 order cannot be planned');
    await sees(figure('Will be late'), '–');

    await plant.send(...['A', 'B', 'C'].map((order) => placed(order, 1, 2, { cut: 10, stitch: 10 })));
    await plant.roll();
    await plant.send(completed('A', 'cut', 1));
    await plant.roll();
    await plant.send(completed('A', 'stitch', 1), completed('B', 'cut', 1));
    await showsRows(panel(page, 'On the floor now'), [
      expect.stringMatching(/^cut .* min \| 1$/),
      expect.stringMatching(/^stitch /),
    ]);
    await sees(figure('Express backlog'), '1 item now');
    expect(await page.locator('.lane.released').allInnerTexts()).toEqual(['Batch 1', 'Batch 1']);

    await plant.roll();
    await plant.send(completed('B', 'stitch', 1));
    await plant.roll();
    await go(page, 'Performance');
    await sees(panel(page, 'On-time rate').locator('.overall'), '50%');
    expect(await panel(page, /Worker placements|Hours bank/).count()).toBe(0);
  });

  it('shows a month with only the panels in use, and who did what, under a sidebar that fits', async () => {
    const operators = [{ id: 'op-1', name: '<b>Operator 1</b>' }];
    const plant = await TestPlant.create(server.url, { ...TWO_STAGES, unit: 'pairs', operators });
    await plant.send(placed('A', 10, 2, { stitch: 50 }));
    await plant.roll();
    await plant.send(completed('A', 'stitch', 8, { scrap: 2, reason: 'Torn', operator: 'op-1' }));
    const { open } = await newProfile({ viewport: { width: 1366, height: 768 } });
    const page = await open(dashboardLink(plant, '/month'));
    await showsRows(panel(page, 'Scrap by reason'), ['Torn stitch | 2 pairs | 100%']);
    await showsRows(panel(page, 'Output by operator'), [
      '<b>Operator 1</b> stitch | 8 pairs | 2 pairs | 50 min',
    ]);
    expect(await panel(page, 'Overtime').count()).toBe(0);
    await expectAccessible(page);
    const overflows = await page
      .locator('.sidebar, .sidebar nav')
      .evaluateAll((all) => all.map((each) => each.scrollHeight - each.clientHeight));
    expect(overflows).toEqual([0, 0]);

    await go(page, 'Activity');
    await sees(page, 'PBC_ADMIN_TOKEN placed order A for 10 pairs (due: P2).');
    await expectAccessible(page);
    await field(page, 'Who').fill('operator 1');
    await eventually(async () =>
      expect(await page.locator('main li p:first-child').allInnerTexts()).toEqual([
        '<b>Operator 1</b> reported 8 pairs of order A at stitch, and 2 pairs of scrap.',
      ]),
    );
  });

  it('gives a wall display its link, which shows the floor live until it is revoked', async () => {
    const plant = await TestPlant.create(server.url);
    await plant.send(...['A', '<b>B</b>'].map((order) => placed(order, 10, 1, { cut: 20, stitch: 20 })));
    await plant.roll();
    const page = await dashboardOf(plant, '/access');
    await button(page, 'Give access').click();
    await fill(page, { Name: 'Hall' });
    await field(page, 'Role').selectOption('Wall display');
    await button(page.getByRole('dialog'), 'Give access').click();
    await sees(page, 'No other device can reach this server');
    await expectAccessible(page);

    const wall = await page.context().newPage();
    await wall.goto(await field(page, 'Sign-in link').inputValue());
    const tile = (stage: string) => wall.locator('.wall-tile', { hasText: stage });
    await sees(tile('cut'), '2 lots to go');
    await sees(wall.getByRole('list', { name: 'The most delayed orders' }), '<b>B</b>');
    await plant.send(
      completed('A', 'cut', 10),
      event('capacity.changed', { stage: 'stitch', from: 1, to: 1, minutes: 0 }),
    );
    await sees(tile('cut'), '50%');
    await sees(tile('cut'), '1 lot to go');
    await sees(tile('stitch'), 'Stopped');
    await expectAccessible(wall);

    // The planner's own sign-in has outlived the wall's, in the same browser.
    await page.reload();
    await button(page, 'Revoke the access of Hall').click();
    await button(page, 'Revoke').click();
    await button(wall, 'Sign in').waitFor();
  });

  it('scrolls to the last of many orders, and offers a viewer nothing to change', async () => {
    const plant = await TestPlant.create(server.url, { ...TWO_STAGES, method: 'edd' });
    await plant.send(
      ...Array.from({ length: 900 }, (_, index) => placed(`SO-${1000 + index}`, 1, 50, { cut: 1 })),
    );
    const { body } = await request(server.url, 'POST', '/tokens', { role: 'viewer', plant: plant.id });
    const page = await (await newProfile()).open(dashboardLink(plant, '/orders', body.token));
    await page.getByRole('link', { name: 'SO-1000' }).waitFor();
    await page.getByRole('group', { name: 'Orders' }).press('End');
    await page.getByRole('link', { name: 'SO-1899' }).waitFor();
    expect(await page.getByRole('row').count()).toBeLessThan(100);
    await page.getByRole('link', { name: 'SO-1899' }).click();
    await panel(page, 'History').waitFor();
    expect(await page.getByRole('button').allInnerTexts()).toEqual(['Sign out']);
  });

  it('says so when a token is wrong, an order is unknown or the server is away', async () => {
    const plant = await TestPlant.create(server.url);
    const page = await (await newProfile()).open(dashboardLink(plant, '/orders/nothing', 'wrong'));
    await sees(page, 'This token is not known here.');
    await fill(page, { 'Link or token': ADMIN_TOKEN });
    await button(page, 'Sign in').click();
    await sees(page.getByRole('alert'), 'There is no order "nothing"');
    await go(page, /^Plan$/);
    await sees(page, 'Nothing is planned yet');
    await page.context().setOffline(true);
    await sees(page, 'may be out of date');
    await page.context().setOffline(false);
    await plant.roll();
    await sees(page.getByRole('banner'), 'Period 1');
  });

  it("opens from the demo's links, with no serious violation on any page, in Portuguese on a tablet too", async () => {
    const demo = launch(process.execPath, [PBC, 'demo', '--period-seconds', '0.5']);
    const [, dashboard, terminal] = await demo.printed(/Dashboard: +(\S+)\nTerminal: +(\S+)\n/);
    await demo.printed(/Dashboard:[^]*Dashboard:/);
    const { open } = await newProfile({ locale: 'pt-BR', viewport: { width: 800, height: 1280 } });
    await sees(await open(terminal), 'Ao vivo');
    const page = await open(dashboard);
    await sees(page, 'Escada de produção');
    expect(await page.locator('html').getAttribute('lang')).toBe('pt-BR');
    for (const link of await page.getByRole('navigation').getByRole('link').all()) {
      await link.click();
      await page.getByRole('heading', { level: 1 }).waitFor();
      await expectAccessible(page);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(800);
    }
    await field(page, 'Idioma').selectOption('English');
    await page.getByRole('link', { name: 'Orders', exact: true }).click();
    await page.getByRole('row').getByRole('link').first().click();
    await panel(page, 'History').waitFor();
    await expectAccessible(page);
    await demo.stop();
  });
});
