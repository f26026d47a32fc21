import { itemsOf, type PbcEvent } from '#contracts';
import { inLanguage } from '#language';
import { progressOf, stockReportOf } from '#production';
import { AnyEvents, anyPlant } from '../../libs/production/src/any-events.fixture.js';
import { Scene } from '../../libs/production/src/scene.fixture.js';
import { type Server, startServer } from '../support/processes.js';
import { TestPlant } from '../support/test-plant.js';

const STAGES = ['cut', 'sew', 'pack'];
const PERIODS = 8;

let server: Server;
beforeAll(async () => {
  // A roll starts from the last draft, so a replan that only the server makes could give another plan as good.
  server = await startServer({ env: { PBC_REPLAN_DELAY_MS: '3600000' } });
});

/** An event that came before what it needs is refused, and goes in when it is sent again. */
async function sendUntilSettled(events: PbcEvent[], send: (some: PbcEvent[]) => Promise<PbcEvent[]>) {
  const refused = [];
  for (let start = 0; start < events.length; start += 9)
    refused.push(...(await send(events.slice(start, start + 9))));
  if (refused.length < events.length) await sendUntilSettled(refused, send);
}

// What one sequence refuses, another parks.
const comparable = (value: unknown) =>
  JSON.parse(JSON.stringify(value, (key, entry) => (['parked', 'plant'].includes(key) ? undefined : entry)));

test.each([1, 2, 3, 4, 5, 6])(
  'seed %i: the server, given events of every type shuffled and repeated, ends as the simulation does',
  async (seed) => {
    const document = { ...anyPlant(seed), rollSeconds: 0.05 };
    const [plant, scene] = [await TestPlant.create(server.url, document), new Scene(document, Date.now)];
    const source = new AnyEvents(seed);

    for (let period = 0; period < PERIODS; period++) {
      const events = source.inPeriod(period);
      await sendUntilSettled(events, async (some) => {
        const decisions = scene.offer(some);
        return some.filter((_, index) => decisions[index].kind === 'rejected');
      });
      await sendUntilSettled(source.shuffled(events), async (some) => {
        const { body } = await plant.request('POST', '/events', some);
        return body.rejected.map(({ index }: { index: number }) => some[index]);
      });
      await Promise.all([plant.roll(), scene.roll()]);

      const ids = source.ids.filter((id) => scene.orders.get(id)?.placed);
      expect(comparable(await Promise.all(ids.map((id) => plant.order(id))))).toEqual(
        comparable(ids.map((id) => inLanguage(scene.detail(id)))),
      );
      for (const stage of STAGES)
        expect(comparable({ ...(await plant.release(stage)), revision: 0 })).toEqual(
          comparable(await scene.release(stage)),
        );
      const { state } = scene;
      const progresses = state.orders.map((order) => progressOf(state, order));
      expect(await plant.get('/stock')).toEqual(inLanguage(stockReportOf(state, progresses)));
      // The stored summaries, which the search reads, keep up with time too.
      for (const summary of (await plant.get('/orders')).orders)
        expect(inLanguage(scene.detail(summary.order))).toMatchObject(comparable(summary));
    }
    for (const { period, state, stages } of (await plant.get('/periods')).periods) {
      const cells = stages.map(({ bankBalanceMinutes: _, now, ...cell }: Record<string, unknown>) => cell);
      expect(scene.cellsOf(period)).toMatchObject(cells);
      for (const { stage, centre, now } of state === 'open' ? stages : []) {
        const items = itemsOf(await scene.release(stage)).filter((item) => item.centre === centre);
        const expressItems = items.filter(({ list }) => list === 'express').length;
        expect(now).toMatchObject({ items: items.length, expressItems });
      }
    }
  },
);
