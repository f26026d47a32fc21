import axe from 'axe-core';
import { type BrowserContextOptions, chromium, type Locator, type Page } from 'playwright-core';
import { describeWith, pathOf } from './outside-servers.js';
import { ADMIN_TOKEN, eventually, onCleanUp } from './processes.js';
import { request, type TestPlant } from './test-plant.js';

/** The headless shell is the same engine without the browser's own window, which costs more than our pages do. */
const PROGRAM = process.env.CHROMIUM ?? pathOf('chromium-headless-shell') ?? 'chromium';
/** Leads to this machine, but is not a secure context: it stands for a gateway on a LAN, over plain HTTP. */
export const LAN_HOST = 'gateway.test';

export const describeInBrowser = describeWith({
  [PROGRAM]: 'chromium-headless-shell or chromium, or set CHROMIUM to the path of Chrome',
});

/** Call it in a describe block. Every test gets fresh profiles, and fails on any fault that a page has. */
export function useBrowser() {
  let browser: Awaited<ReturnType<typeof chromium.launch>>;
  const faults: string[] = [];

  beforeAll(async () => {
    const args = ['--disable-gpu', '--no-proxy-server', `--host-resolver-rules=MAP ${LAN_HOST} 127.0.0.1`];
    browser = await chromium.launch({ executablePath: pathOf(PROGRAM), args });
    onCleanUp(() => browser.close());
  });

  afterEach(async () => {
    for (const profile of browser.contexts()) await profile.close();
    expect(faults.splice(0)).toEqual([]);
  });

  return async function newProfile(options: BrowserContextOptions = {}) {
    const profile = await browser.newContext({
      locale: 'en-GB',
      viewport: { width: 1280, height: 800 },
      ...options,
    });
    profile.setDefaultTimeout(90_000);
    profile.on('weberror', (error) => faults.push(String(error.error())));
    profile.on(
      'console',
      (message) => message.text().startsWith('Forbidden by policy') && faults.push(message.text()),
    );
    profile.on('request', (each) => {
      const { hostname, protocol } = new URL(each.url());
      if (protocol.startsWith('http') && !['127.0.0.1', LAN_HOST].includes(hostname))
        faults.push(`Loaded ${each.url()}`);
    });
    await profile.addInitScript(() =>
      addEventListener('securitypolicyviolation', (event) =>
        console.log(`Forbidden by policy: ${event.violatedDirective} in ${event.sourceFile}`),
      ),
    );
    return {
      profile,
      async open(url: string) {
        const page = await profile.newPage();
        await page.goto(url);
        return page;
      },
    };
  };
}

export const dashboardLink = (plant: TestPlant, view = '', token = ADMIN_TOKEN) =>
  `${plant.url}/plants/${plant.id}${view}#token=${token}`;

export async function pair(plant: TestPlant, stage: string, url = plant.url, centre?: string) {
  const { body } = await request(plant.url, 'POST', '/tokens', {
    role: 'terminal',
    plant: plant.id,
    stage,
    centre,
  });
  const address = `${url}/terminal/${plant.id}/${encodeURIComponent(stage)}`;
  return {
    id: body.id as string,
    token: body.token as string,
    address,
    link: `${address}#token=${body.token}`,
  };
}

export const button = (within: Page | Locator, name: string | RegExp) =>
  within.getByRole('button', { name, exact: typeof name === 'string' });

export const field = (within: Page | Locator, label: string) => within.getByLabel(label, { exact: true });

export const panel = (page: Page, name: string | RegExp) =>
  page.getByRole('region', { name, exact: typeof name === 'string' });

export const sees = (within: Page | Locator, text: string | RegExp) =>
  within.getByText(text).filter({ visible: true }).first().waitFor();

export async function fill(within: Page | Locator, values: Record<string, string | number>) {
  for (const [label, value] of Object.entries(values)) await field(within, label).fill(String(value));
}

/** Waits until a table's rows read so, with ` | ` between cells. */
export function showsRows(within: Page | Locator, expected: unknown) {
  return eventually(async () => {
    const rows = await within
      .locator('tbody tr:not([aria-hidden])')
      .evaluateAll((all) =>
        all.map((row) =>
          [...row.children]
            .map((cell) => (cell as HTMLElement).innerText.replace(/\s+/g, ' ').trim())
            .join(' | '),
        ),
      );
    expect(rows).toEqual(expected);
  });
}

/** Waits until a terminal's items read so, as `list order remaining available`. */
export function showsItems(page: Page, expected: string[]) {
  return eventually(async () => {
    const lines = await page
      .locator('main li')
      .evaluateAll((items) =>
        items.map((item) =>
          [
            item.closest('section')?.ariaLabel,
            item.querySelector('h3')?.firstChild?.textContent,
            ...[...item.querySelectorAll('dd')].map((each) => each.textContent),
          ].join(' '),
        ),
      );
    expect(lines).toEqual(expected);
  });
}

/** Fails on any serious or critical violation that axe finds in the page as it stands. */
export async function expectAccessible(page: Page) {
  await page.locator('.loading').first().waitFor({ state: 'detached' });
  if (!(await page.evaluate('"axe" in window'))) await page.evaluate(axe.source);
  const violations: axe.Result[] = await page.evaluate(
    'axe.run({ resultTypes: ["violations"], preload: false }).then((r) => r.violations)',
  );
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(
    serious.flatMap(({ id, nodes }) =>
      nodes.map((node) => `${page.url()} ${id}: ${node.html} ${node.failureSummary}`),
    ),
  ).toEqual([]);
}

/** Reaches a control with the Tab key alone. */
export async function tabTo(page: Page, target: Locator) {
  await target.waitFor();
  for (let presses = 0; presses < 80; presses++) {
    if (await target.evaluate((element) => element === document.activeElement)) return;
    await page.keyboard.press('Tab');
  }
  throw new Error(`Tab never reached ${target}.`);
}
