// How soon the dashboard is usable with 10,000 open orders, how smoothly their list scrolls, and how soon the
// board shows what a drag would do.
import { execFileSync } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { cpus, loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Browser, chromium, type Page } from 'playwright-core';
import { ApiClient, rounded } from '#contracts';
import { measureDrags } from './board.js';
import { ORDER_COUNT, seedPlant, startServer } from './plant.js';
import { drawn, timed } from './timing.js';

const RUNS = 5;
const SCROLL_FRAMES = 300;
const PIXELS_A_FRAME = 40;
/** Longer than one frame at 60 Hz, with room for jitter. */
const DROPPED_MS = 25;

/** Runs in the page. Each frame notes its length, and whether a row in view was still waiting for its data. */
const SCROLL = `(async () => {
  const list = document.querySelector('.order-list');
  const frames = [];
  const frame = () => new Promise(requestAnimationFrame);
  for (let last = await frame(); frames.length < ${SCROLL_FRAMES}; ) {
    list.scrollTop += ${PIXELS_A_FRAME};
    const now = await frame();
    frames.push({ ms: now - last, isBlank: list.querySelector('[aria-busy=true]') !== null });
    last = now;
  }
  return frames;
})()`;

/** Each has a value for every time that it was taken in a run. */
type Figures = Record<string, number | number[]>;

/** Every page opens in a new profile, so nothing is cached. */
async function measure(browser: Browser, link: (path: string) => string, plant: string): Promise<Figures> {
  const figures: Figures = {};
  async function open(figure: string, path: string, selector: string): Promise<Page> {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, locale: 'en-GB' });
    figures[figure] = await timed(async () => {
      await page.goto(link(path), { waitUntil: 'commit' });
      await drawn(page, selector);
    });
    return page;
  }

  const plan = await open('plan drawn, ms', `/plants/${plant}`, 'button.cell');
  figures["a cell's orders, ms"] = await timed(async () => {
    await plan.locator('button.cell').nth(1).click();
    await drawn(plan, 'dialog .order-link');
  });
  await plan.close();

  const orders = await open('orders drawn, ms', `/plants/${plant}/orders`, '.order-link');
  await drawn(orders, '.sidebar .count');
  const frames = await orders.evaluate<{ ms: number; isBlank: boolean }[]>(SCROLL);
  const lengths = frames.map(({ ms }) => ms).sort((a, b) => a - b);
  figures['scrolling: frames a second'] = (1000 * lengths.length) / lengths.reduce((sum, ms) => sum + ms);
  figures['scrolling: p95 frame, ms'] = lengths[Math.floor(lengths.length * 0.95)];
  figures['scrolling: dropped frames, %'] =
    (100 * lengths.filter((ms) => ms > DROPPED_MS).length) / lengths.length;
  figures['scrolling: frames with unloaded rows, %'] =
    (100 * frames.filter(({ isBlank }) => isBlank).length) / lengths.length;
  figures['jump to the last order, ms'] = await timed(async () => {
    await orders.evaluate(`document.querySelector('.order-list').scrollTop = 1e9`);
    await drawn(orders, `[aria-rowindex="${ORDER_COUNT + 1}"] .order-link`);
  });
  figures['search, with its pause for typing, ms'] = await timed(async () => {
    await orders.getByRole('searchbox').fill('SO-15000');
    await drawn(orders, '[aria-rowcount="2"] [title="SO-15000"]');
  });
  await orders.close();

  const board = await open('board drawn, ms', `/plants/${plant}/board`, '.card-name');
  Object.assign(figures, await measureDrags(board));
  await board.close();

  await (await open('terminal drawn, ms', `/terminal/${plant}/supply`, '.item')).close();
  return figures;
}

function summarise(runs: Figures[]): Record<string, Record<'median' | 'mean' | 'least' | 'most', number>> {
  return Object.fromEntries(
    Object.keys(runs[0]).map((figure) => {
      const values = runs.flatMap((run) => run[figure]).sort((a, b) => a - b);
      const [median, mean, least, most] = [
        values[values.length >> 1],
        values.reduce((sum, value) => sum + value) / values.length,
        values[0],
        values[values.length - 1],
      ].map((value) => rounded(value));
      return [figure, { median, mean, least, most }];
    }),
  );
}

const executablePath = execFileSync('sh', ['-c', 'command -v "$0"', process.env.CHROMIUM ?? 'chromium'], {
  encoding: 'utf8',
}).trim();
const folder = await mkdtemp(join(tmpdir(), 'pbc-bench-'));
const server = await startServer(folder);
const browser = await chromium.launch({ executablePath, args: ['--disable-gpu'] });
try {
  console.log(
    `${cpus().length} × ${cpus()[0].model}, Node ${process.version}, Chromium ${browser.version()}, ${RUNS} runs`,
  );
  const client = new ApiClient(server.url, server.token);
  for (const [plant, size] of [
    ['large', 25],
    ['small', 1],
  ] as const) {
    const periods = await seedPlant(client, plant, size);
    console.log(`\n${ORDER_COUNT} open orders in a ${plant} plant, planned over ${periods} periods`);
    const runs = [];
    for (let run = 0; run < RUNS; run++)
      runs.push(await measure(browser, (path) => `${server.url}${path}#token=${server.token}`, plant));
    console.table(summarise(runs));
    console.log(`Load average: ${loadavg()[0].toFixed(1)}`);
  }
} finally {
  await browser.close();
  await server.stop();
  await rm(folder, { recursive: true, force: true });
}
