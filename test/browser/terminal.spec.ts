import type { Page } from 'playwright-core';
import {
  button,
  dashboardLink,
  describeInBrowser,
  expectAccessible,
  field,
  LAN_HOST,
  pair,
  sees,
  showsItems,
  tabTo,
  useBrowser,
} from '../support/browser.js';
import { eventually, type Server, startServer } from '../support/processes.js';
import { completed, event, placed, request, TestPlant, TWO_STAGES } from '../support/test-plant.js';
import { weakNetwork } from '../support/weak-network.js';

describeInBrowser('a terminal', () => {
  const newProfile = useBrowser();
  let server: Server;
  beforeAll(async () => void (server = await startServer()));

  /** Period 1 is open, and each order is at `cut` with 10 units. */
  async function plantWith(...orders: string[]) {
    const plant = await TestPlant.create(server.url);
    await plant.send(...orders.map((order, index) => placed(order, 10, 2, { cut: 20 - index, stitch: 10 })));
    await plant.roll();
    return plant;
  }

  async function terminalOf(plant: TestPlant, url?: string) {
    const paired = await pair(plant, 'cut', url);
    const { open, profile } = await newProfile({ hasTouch: true });
    const page = await open(paired.link);
    await sees(page, 'Live');
    return { page, open, profile, ...paired };
  }

  async function reportPart(page: Page, order: string, good: string) {
    await button(page, `Part of ${order}`).click();
    for (const digit of good) await button(page, digit).click();
    await button(page, 'Report').click();
  }

  const reportsOf = async (plant: TestPlant, order: string) =>
    (await plant.get(`/orders/${encodeURIComponent(order)}/events`)).events.filter(
      ({ type }) => type === 'pbc.work.completed',
    );

  const hasLines = (plant: TestPlant, lines: string[]) =>
    eventually(async () => expect(await plant.lines('cut')).toEqual(lines));

  it('counts a double tap once, though the next item slides under the finger', async () => {
    const plant = await plantWith('A', 'B', 'C', 'D');
    const { page } = await terminalOf(plant);
    await button(page, 'Done: all 10 of A').dblclick();
    await showsItems(page, ['Normal B 10 10', 'Normal C 10 10', 'Normal D 10 10']);

    // Two separate taps, sent from within the page so that a busy machine cannot stretch the gap.
    await button(page, 'Done: all 10 of B').click({ trial: true });
    await button(page, 'Done: all 10 of B').evaluate(async (done) => {
      const { x, y } = done.getBoundingClientRect();
      for (let taps = 0; taps < 2; taps++) {
        document
          .elementFromPoint(x + 20, y + 20)!
          .closest('button')!
          .click();
        await new Promise((resolve) => setTimeout(resolve, 100));
      }
    });
    await showsItems(page, ['Normal C 10 10', 'Normal D 10 10']);
    await sees(page, 'Live');
    await hasLines(plant, ['normal C 10u 18min 10av', 'normal D 10u 17min 10av']);
    expect(await reportsOf(plant, 'A')).toMatchObject([
      { time: expect.any(String), data: { good: 10, lot: 1, stage: 'cut' } },
    ]);
    expect(await reportsOf(plant, 'B')).toHaveLength(1);
  });

  it('reports part and scrap, asks before going over, undoes, and reports a breakdown', async () => {
    const plant = await plantWith('A');
    const { page } = await terminalOf(plant);
    await expectAccessible(page);
    await button(page, 'Part of A').click();
    await button(page, '3').click();
    await field(page, 'Scrap').click();
    await button(page, '1').click();
    await expectAccessible(page);
    await button(page, 'Report').click();
    await hasLines(plant, ['normal A 6u 12min 6av']);

    await reportPart(page, 'A', '12');
    await sees(page, '6 more than the 6 remaining');
    expect(await reportsOf(plant, 'A')).toHaveLength(1);
    await button(page, 'Yes, report 12').click();
    await sees(page, 'Nothing left to do');
    await hasLines(plant, []);

    await button(page, /^Undo A, 12 good/).click();
    await showsItems(page, ['Normal A 6 6']);
    await hasLines(plant, ['normal A 6u 12min 6av']);

    await button(page, 'Breakdown').click();
    await button(page, '25%').click();
    await expectAccessible(page);
    await button(page, 'Report: 75 min left').click();
    await eventually(async () => expect((await plant.release('cut')).capacityMinutes).toBe(75));
    await button(page, /^Undo breakdown/).click();
    await eventually(async () => expect((await plant.release('cut')).capacityMinutes).toBe(100));
  });

  it('finds an item by a scan, which never presses a button or becomes a quantity', async () => {
    const plant = await plantWith('SO-1', 'SO-2', 'Peça nº 3/B');
    const { page } = await terminalOf(plant);
    const scan = async (code: string) => page.keyboard.type(`${code}\n`);
    await page.getByRole('link', { name: 'Sheet' }).click();
    await expectAccessible(page);
    const printed = (await page
      .getByRole('row', { name: /Peça/ })
      .getByRole('img')
      .getAttribute('aria-label'))!;
    await page.goBack();

    await button(page, 'Done: all 10 of SO-1').focus();
    await scan('SO-2');
    await page.getByRole('dialog', { name: 'SO-2' }).waitFor();
    await scan(printed);
    await page.getByRole('dialog', { name: 'Peça nº 3/B' }).waitFor();
    expect(await field(page, 'Good').inputValue()).toBe('');
    await scan('XX-9');
    await sees(page, '“XX-9” is not on these lists.');

    await scan('so-2');
    await page.getByRole('dialog', { name: 'SO-2' }).waitFor();
    await page.keyboard.type('4\n');
    await hasLines(plant, [
      'normal SO-1 10u 20min 10av',
      'normal SO-2 6u 11.4min 6av',
      'normal Peça nº 3/B 10u 18min 10av',
    ]);
  });

  it('works by keyboard alone', async () => {
    const plant = await plantWith('A', 'B');
    const { page } = await terminalOf(plant);
    const press = async (name: string | RegExp) => {
      await tabTo(page, button(page, name));
      await button(page, name).click({ trial: true });
      await page.keyboard.press('Enter');
    };
    await press('Part of B');
    for (const key of ['2', 'Tab', '1', 'Enter']) await page.keyboard.press(key);
    await hasLines(plant, ['normal A 10u 20min 10av', 'normal B 7u 13.3min 7av']);
    await press('Done: all 10 of A');
    await showsItems(page, ['Normal B 7 7']);
    await press(/^Undo/);
    await showsItems(page, ['Normal A 10 10', 'Normal B 7 7']);
    await press('Breakdown');
    await page.keyboard.type('40\n');
    await eventually(async () => expect((await plant.release('cut')).capacityMinutes).toBe(60));
  });

  it('keeps reports through an offline reload and counts each once, even one whose answer was lost', async () => {
    const plant = await plantWith('A', 'B', 'C');
    const network = await weakNetwork(server.url);
    const { page } = await terminalOf(plant, `http://127.0.0.1:${network.port}`);
    await eventually(async () =>
      expect(await page.evaluate(() => navigator.serviceWorker.controller?.state)).toBe('activated'),
    );

    network.set('deaf');
    await reportPart(page, 'A', '4');
    await eventually(async () => expect(await reportsOf(plant, 'A')).toHaveLength(1));
    network.set('down');
    await button(page, 'Done: all 10 of B').click();
    await page.reload();
    await sees(page, /Stale: these lists are from/);
    await sees(page, '2 reports wait to be sent.');
    await showsItems(page, ['Normal A 6 6', 'Normal C 10 10']);
    await reportPart(page, 'A', '1');
    await expectAccessible(page);
    await plant.send(event('order.cancelled', { order: 'C' }));

    network.set('up');
    await sees(page, 'Live');
    await showsItems(page, ['Normal A 5 5']);
    await sees(page, /^Withdrawn.*: C$/);
    expect(await plant.lines('cut')).toEqual(['normal A 5u 10min 5av']);
    expect((await reportsOf(plant, 'A')).map(({ data }) => data.good)).toEqual([4, 1]);
    expect(await reportsOf(plant, 'B')).toHaveLength(1);
  });

  it('over plain HTTP, warns before an offline reload and opens again from its address', async () => {
    const plant = await plantWith('A');
    const network = await weakNetwork(server.url);
    const { page, open, address } = await terminalOf(plant, `http://${LAN_HOST}:${network.port}`);
    expect(await page.evaluate(() => [isSecureContext, 'serviceWorker' in navigator])).toEqual([
      false,
      false,
    ]);
    // The page renews its own copy in the cache once it is live.
    await eventually(async () =>
      expect(
        await page.evaluate(() => performance.getEntriesByName(location.href, 'resource').length),
      ).toBeGreaterThan(0),
    );

    network.set('down');
    await reportPart(page, 'A', '4');
    await sees(page, '1 report waits to be sent.');
    const asked = page.waitForEvent('dialog');
    await page.evaluate(() => void setTimeout(() => location.reload()));
    expect((await asked).type()).toBe('beforeunload');
    await (await asked).dismiss();
    await page.close();

    const again = await open(address);
    await sees(again, '1 report waits to be sent.');
    await showsItems(again, ['Normal A 6 6']);
    network.set('up');
    await sees(again, 'Live');
    expect(await reportsOf(plant, 'A')).toMatchObject([{ data: { good: 4 } }]);
  });

  it('shows what a revision withdrew and added, but not what was simply finished', async () => {
    const plant = await plantWith('A', 'B', 'C');
    const mistake = completed('C', 'cut', 10);
    await plant.send(mistake);
    const { page } = await terminalOf(plant);
    await showsItems(page, ['Normal A 10 10', 'Normal B 10 10']);
    await plant.send(
      event('order.cancelled', { order: 'A' }),
      event('work.reversed', { source: 'test', id: mistake.id }),
    );
    await sees(page, /^Withdrawn.*: A$/);
    await sees(page, 'Added: C');
    await expectAccessible(page);
    await button(page, 'Seen').click();
    await showsItems(page, ['Normal B 10 10', 'Normal C 10 10']);
    expect(await page.getByRole('status').count()).toBe(0);
  });

  it('shows a rejected report until it is dealt with, and sends the others', async () => {
    const plant = await plantWith('A', 'B');
    const { page } = await terminalOf(plant);
    // The real server rejects it, as it would a report that a newer version finds invalid.
    await page.route('**/events', (route) =>
      route.continue({ postData: route.request().postData()!.replace('"good":4', '"good":-4') }),
    );
    await reportPart(page, 'A', '4');
    await button(page, 'Done: all 10 of B').click();
    await hasLines(plant, ['normal A 10u 20min 10av']);
    await page.unrouteAll();
    await page.reload();
    await sees(page.getByRole('alert'), 'Not accepted: A, 4 good');
    await sees(page.getByRole('alert'), 'data.good must be at least 0');
    await showsItems(page, ['Normal A 10 10']);
    await button(page, 'Try again').click();
    await hasLines(plant, ['normal A 6u 12min 6av']);
  });

  it('is refused at another stage and at the dashboard', async () => {
    const plant = await plantWith('A');
    const { page, token } = await terminalOf(plant);
    expect(page.url()).not.toContain(token);
    for (const path of [`/terminal/${plant.id}/stitch`, '/']) {
      await page.goto(`${server.url}${path}#token=${token}`);
      await sees(page.getByRole('alert'), 'This token is only for the terminal of cut');
      await expectAccessible(page);
    }
    expect((await plant.request('GET', '/stages/stitch/release', undefined, token)).status).toBe(403);
    await page.getByRole('link', { name: 'Open that terminal' }).click();
    await showsItems(page, ['Normal A 10 10']);
  });

  it('keeps its queue when it is unpaired, and delivers it once paired again', async () => {
    const plant = await plantWith('A');
    const network = await weakNetwork(server.url);
    const { page, id } = await terminalOf(plant, `http://127.0.0.1:${network.port}`);
    network.set('down');
    await reportPart(page, 'A', '4');
    await request(server.url, 'DELETE', `/tokens/${id}`);
    network.set('up');
    await sees(page, 'This token was revoked');
    await sees(page, '1 report is kept here');
    await field(page, 'Link or token').fill((await pair(plant, 'cut')).link);
    await button(page, 'Sign in').click();
    await hasLines(plant, ['normal A 6u 12min 6av']);
  });

  it('shares a browser with a dashboard and more terminals than it has connections', async () => {
    const stages = ['s1', 's2', 's3', 's4', 's5', 'pré fresado'];
    const plant = await TestPlant.create(server.url, {
      ...TWO_STAGES,
      stages: stages.map((id) => ({ id, capacity: 100 })),
    });
    const { open } = await newProfile();
    const dashboard = await open(dashboardLink(plant));
    const terminals: Page[] = [];
    for (const stage of stages) {
      terminals.push(await open((await pair(plant, stage)).link));
      await sees(terminals.at(-1)!, 'No period is open yet');
    }
    await plant.send(placed('A', 10, 6, Object.fromEntries(stages.map((id) => [id, 10]))));
    await plant.roll(6);
    await showsItems(terminals[5], ['Normal A 10 0']);
    await terminals[0].reload();
    await showsItems(terminals[0], ['Express A 10 10']);
    await button(terminals[5], 'Done: all 10 of A').click();
    await sees(terminals[5], 'no units have come from earlier stages');
    await button(terminals[5], 'Yes, report 10').click();
    for (const terminal of terminals) await sees(terminal, 'Nothing left to do');
    await sees(dashboard, '1 finished in 6 periods');
  });
});
