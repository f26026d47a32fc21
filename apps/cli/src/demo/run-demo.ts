import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ApiClient, plantSchema, routes } from '#contracts';
import { host, stopSignal } from '#hosting';
import { phraseOf } from '#language';
import { namesOf } from '#production';
import { readSettings } from '#settings';
import { ApiPlant, UntidyFactory } from '#simulation';
import { newSecret } from '#store';
import { loadServices } from '../commands/serve.js';
import { describeRoll } from '../describe-roll.js';
import { commandText, language, said } from '../language.js';
import { demoFactory } from './demo-factory.js';
import { demoPlant } from './demo-plant.js';
import { describeLists } from './describe-lists.js';

const text = commandText('demoCommand');

export interface DemoOptions {
  periods?: number;
  periodSeconds: number;
  seed: number;
  port?: number;
}

const plant = 'demo';
const SHOWN_STAGE = 'assembly';
const ROLLS_BETWEEN_LINKS = 3;

async function simulate(
  client: ApiClient,
  options: DemoOptions,
  links: string,
  signal: AbortSignal,
): Promise<void> {
  const design = demoFactory();
  const naming = namesOf(plantSchema.parse(demoPlant()));
  const port = new ApiPlant(client, plant);
  const factory = new UntidyFactory(port, design, options.seed);
  const pauseMs = (options.periodSeconds * 1000) / design.habits.rounds;
  const pause = (): Promise<void> => sleep(pauseMs, undefined, { signal }).catch(() => undefined);

  await factory.goLive();
  for (let rolls = 0; rolls < (options.periods ?? Infinity) && !signal.aborted; rolls++) {
    const period = await port.roll();
    console.log(await describeRoll(client, plant));
    for (const line of describeLists(await factory.releases(), (order) => factory.inLots.has(order), naming))
      console.log(`  * ${line}`);
    await factory.takeOrders(period);
    const incidents = phraseOf(await factory.work(pause), 'incidents');
    console.log(incidents.map((incident) => `  ! ${said(incident, naming)}\n`).join(''));
    // The rolls push the links off the screen.
    if (period % ROLLS_BETWEEN_LINKS === 0 && options.periods === undefined) console.log(`${links}\n`);
  }
  const done = await client.call(routes.listOrders, { plant, query: { status: 'done', limit: 0 } });
  const late = await client.call(routes.listOrders, {
    plant,
    query: { status: 'done', late: true, limit: 0 },
  });
  console.log(text.shipped({ count: done.total, onTime: done.total - late.total }));
}

/** Links that open the dashboard, and one stage's terminal with a token of its own. */
async function describeLinks(client: ApiClient, adminToken: string): Promise<string> {
  const { token } = await client.call(routes.createToken, {
    body: { role: 'terminal', plant, stage: SHOWN_STAGE },
  });
  const links = [
    [text.dashboard, `${client.url}/#token=${adminToken}`],
    [text.terminal, `${client.url}/terminal/${plant}/${SHOWN_STAGE}#token=${token}`],
    [text.command, `pbc status --url ${client.url} --token ${adminToken}`],
  ];
  const width = Math.max(...links.map(([label]) => label.length));
  return links.map(([label, link]) => `${label.padEnd(width)} ${link}`).join('\n');
}

export async function runDemo(options: DemoOptions): Promise<void> {
  const signal = stopSignal();
  const dataFolder = await mkdtemp(join(tmpdir(), 'pbc-demo-'));
  const token = newSecret();
  try {
    // None of the environment is passed on, so no setting can lead the demo to real servers.
    const settings = readSettings({
      PBC_DATA: dataFolder,
      PBC_PORT: String(options.port ?? 0),
      PBC_ADMIN_TOKEN: token,
      PBC_LOG_LEVEL: 'error',
    });
    const running = await host(await loadServices(), settings);
    try {
      const client = new ApiClient(running.url, token, language);
      await client.call(routes.putPlant, { plant, body: demoPlant() });
      console.log(text.greeting({ seconds: options.periodSeconds }));
      const links = await describeLinks(client, token);
      console.log(`\n${links}\n`);
      // Its own token gives it a name in the activity log.
      const own = await client.call(routes.createToken, {
        body: { role: 'planner', plant, name: commandText('demoAccess').simulator },
      });
      const simulator = new ApiClient(running.url, own.token, language);
      await Promise.race([simulate(simulator, options, links, signal), running.crashed]);
    } finally {
      await running.stop();
    }
  } finally {
    await rm(dataFolder, { recursive: true, force: true, maxRetries: 10 });
  }
}
