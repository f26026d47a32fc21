import { EVENT_TYPES, type PbcEvent } from '#contracts';
import { Random } from '#simulation';
import { AnyEvents, anyPlant } from '../any-events.fixture.js';
import { Scene, stagesOf } from '../scene.fixture.js';

const seeds = (count: number) => Array.from({ length: count }, (_, index) => index + 1);
const STAGES = ['cut', 'sew', 'pack'];
const RUNS = Number(process.env.PBC_TEST_SEEDS ?? 25);

/** An event that came before what it needs is refused, and goes in when its dead letter is replayed. */
function offerAndReplay(scene: Scene, events: PbcEvent[], size: number) {
  const decisions = [];
  for (let start = 0; start < events.length; start += size)
    decisions.push(...scene.offer(events.slice(start, start + size)));
  const refused = events.filter((_, index) => decisions[index].kind === 'rejected');
  if (decisions.some(({ kind }) => kind === 'accepted')) offerAndReplay(scene, refused, size);
}

async function stateOf(scene: Scene, ids: string[]) {
  const { open } = scene.state.timeline;
  // What one sequence refuses, another parks.
  const orders = ids
    .filter((id) => scene.orders.get(id)?.placed)
    .map((id) => ({ ...scene.detail(id), parked: [] }));
  const cells = seeds(open).map((period) =>
    scene.cellsOf(period).map((cell) => ({ ...cell, commitments: null })),
  );
  return {
    orders,
    cells,
    bank: scene.state.bank,
    stock: scene.state.stock,
    lists: await Promise.all(STAGES.map((stage) => scene.release(stage))),
  };
}

test('the events that are drawn are of every type', () => {
  const events = new AnyEvents(1);
  const types = seeds(12).flatMap((period) => events.inPeriod(period).map(({ type }) => type));
  expect([...new Set(types)].sort()).toEqual([...EVENT_TYPES].sort());
});

test.each(seeds(RUNS))(
  'seed %i: any sequence and duplication of the same events gives the same state',
  async (seed) => {
    const [inSequence, shuffled] = [0, 1].map(() => new Scene(anyPlant(seed), Date.now));
    const source = new AnyEvents(seed);
    for (let period = 0; period < 10; period++) {
      const events = source.inPeriod(period);
      offerAndReplay(inSequence, events, events.length);
      offerAndReplay(shuffled, source.shuffled(events), 1 + (seed % 5));
      await inSequence.roll();
      await shuffled.roll();
      expect(await stateOf(shuffled, source.ids)).toEqual(await stateOf(inSequence, source.ids));
    }
  },
);

/** Where an order's units really are: waiting at each stage, then finished. Scrap starts again at the first. */
type Units = number[];

async function actOn(scene: Scene, floor: Map<string, Units>, id: string, random: Random) {
  const units = floor.get(id)!;
  const place = random.pick([0, 1, 2, 3].filter((index) => units[index] > 0));
  const count = random.whole(1, units[place]);
  const draw = random.unit();
  if (draw < 0.65 && place < 3) {
    const scrap = random.chance(0.2) ? random.whole(1, count) : 0;
    await scene.report(id, STAGES[place], count - scrap, { scrap });
    units[place] -= count;
    units[place + 1] += count - scrap;
    units[0] += scrap;
  } else if (draw < 0.8 && place > 0) {
    const to = random.whole(0, place - 1);
    // Finished units are found bad at the last stage, and only if no others would be taken for them.
    if (place === 3 && units[2] > 0 && to < 2) return;
    if (place === 3 && to === 2 && count === units[2]) return;
    await scene.sendBack(id, STAGES[Math.min(place, 2)], STAGES[to], count);
    units[place] -= count;
    units[to] += count;
  } else if (draw < 0.88) {
    const total = units.reduce((sum, each) => sum + each);
    if (total < 2) return;
    let left = random.whole(1, total - 1);
    const into = `${id}-${floor.size}`;
    await scene.tell('split', id, { into, quantity: left });
    floor.set(
      into,
      units.map((here, index) => {
        const leaving = Math.min(here, left);
        [left, units[index]] = [left - leaving, here - leaving];
        return leaving;
      }),
    );
  } else if (draw < 0.92 && scene.detail(id).status !== 'done') {
    await scene.tell('held', id);
    if (random.chance(0.5)) await scene.roll();
    await scene.tell('resumed', id);
    if (random.chance(0.3)) await scene.tell('expedited', id);
  } else await scene.roll();
}

test.each(seeds(RUNS))(
  'seed %i: through scrap, rework, splits and holds, each unit is still to pass just the stages ahead of it',
  async (seed) => {
    const random = new Random(seed, 32);
    const scene = new Scene({
      stages: stagesOf(...STAGES),
      method: 'edd',
      flow: random.pick(['fixed', 'direct']),
      lotSize: seed % 2 === 0 ? { max: 15, multiple: 4 } : undefined,
    });
    const floor = new Map([['A', [40, 0, 0, 0]]]);
    await scene.place('A', 3, { cut: 40, sew: 80, pack: 20 }, { quantity: 40 });
    for (let step = 0; step < 60; step++) {
      await actOn(scene, floor, random.pick([...floor.keys()]), random);
      const counted = [...floor.keys()].map((id) => {
        const { lots, good, parked, status } = scene.detail(id);
        const steps = lots.flatMap(({ stages }) => stages);
        const left = STAGES.map((stage) =>
          steps.reduce((sum, each) => sum + (each.stage === stage ? each.remaining : 0), 0),
        );
        return { id, left, good, parked, isDone: status === 'done' };
      });
      expect(counted).toEqual(
        [...floor].map(([id, [cut, sew, pack, good]]) => ({
          id,
          left: [cut, cut + sew, cut + sew + pack],
          good,
          parked: [],
          isDone: cut + sew + pack === 0,
        })),
      );
    }
  },
);
