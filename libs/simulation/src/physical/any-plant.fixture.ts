import { plantSchema } from '#contracts';
import { Random } from '#random';
import type { FactoryDesign } from '../factory.js';
import { STEADY_HABITS } from '../floor.js';

const numbered = <T>(count: number, make: (index: number) => T) =>
  Array.from({ length: count }, (_, index) => make(index));

/** A small, busy plant with any mix of centres, machines, set-ups, lots, people and stock, on a steady floor. */
export function anyFactory(seed: number): FactoryDesign {
  const random = new Random(seed, 30);
  const maybe = <T>(chance: number, value: T) => (random.chance(chance) ? value : undefined);
  const sized = () => ({
    capacity: random.pick([200, 240, 300, [240, 120, 240, 0, 240, 150, 240]]),
    machines: maybe(0.3, random.whole(2, 3)),
  });
  const stages = numbered(random.whole(2, 4), (index) => {
    const centres = maybe(
      0.55,
      numbered(random.whole(2, 3), (at) => ({ id: `c${index}-${at}`, ...sized() })),
    );
    return {
      id: `s${index}`,
      centres,
      ...(!centres && sized()),
      setups: maybe(0.6, 'family'),
      span: random.pick([1, 1, 1, 2, 3]),
      rule: random.pick(['family', 'slack', 'hardest']),
    };
  });
  const parts = numbered(2, (index) => ({ id: `part-${index}`, leadPeriods: random.whole(0, 4) }));
  const products = numbered(5, (index) => {
    const [minutes, setupMinutes, centres]: Record<string, unknown>[] = [{}, {}, {}];
    for (const [place, stage] of stages.entries()) {
      if (place !== index % stages.length && random.chance(0.15)) continue;
      const some = random.shuffle(stage.centres?.map(({ id }) => id) ?? []).slice(0, random.whole(1, 2));
      const keys = some.length > 0 && random.chance(0.3) ? some : [stage.id];
      for (const key of keys) minutes[key] = random.whole(5, 45) / 10;
      if (keys !== some && some.length > 0 && random.chance(0.4)) centres[stage.id] = some;
      setupMinutes[stage.id] = random.pick([0, 10, 30, 50]);
    }
    const used = random.pick(stages.filter(({ id }) => id in setupMinutes)).id;
    return {
      ...{ id: `p${index}`, family: `f${index % 2}`, minutes, setupMinutes, centres },
      leadMinutes: maybe(0.1, { [random.pick(stages).id]: 700 }),
      components: { [used]: [{ id: random.pick(parts).id, quantity: random.pick([0.3, 1, 2]) }] },
    };
  });
  const places = stages.flatMap(({ id, centres = [] }) => [id, ...centres.map((centre) => centre.id)]);
  const people = numbered(3, (index) => ({
    id: `w${index}`,
    stages: random.shuffle([...places]).slice(0, 2),
  }));
  const plant = plantSchema.parse({
    ...{ stages, products, parts, maxSpan: 6 },
    lotSize: maybe(0.5, { max: random.pick([20, 40]), multiple: 5 }),
    polyvalent: maybe(0.7, { minutesPerWorker: 60, ...(random.chance(0.7) ? { people } : { workers: 2 }) }),
    hoursBank: maybe(0.3, { maxPerPeriod: 30, settleEvery: 5 }),
    flow: maybe(0.3, 'direct'),
    method: random.pick(['auto', 'auto', 'edd', 'h1f']),
  });
  return {
    plant,
    habits: STEADY_HABITS,
    stock: maybe(
      0.6,
      parts.map(({ id }) => ({ part: id, opening: random.pick([0, 150]), pack: 25 })),
    ),
    demand: (period, customers) =>
      numbered(period === 0 ? 8 : customers.whole(1, 4), (index) => ({
        order: `o${period}-${index}`,
        product: customers.pick(products).id,
        quantity: customers.chance(0.15) ? customers.whole(45, 80) : customers.whole(1, 30),
        due: period + stages.length + customers.whole(1, 7),
        weight: customers.pick([1, 1, 3]),
      })),
  };
}
