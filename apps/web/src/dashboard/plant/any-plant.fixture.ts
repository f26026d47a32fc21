import { plantSchema } from '#contracts';
import { Random } from '#random';

/** Ids that an object, a field's path or a list with commas could take for something else. */
const PLACE_IDS = [
  'constructor',
  'pré fresado',
  'a.b',
  'minutes',
  '12',
  '7',
  'C & (D)',
  'toString',
  'name',
  'x-1',
  'y_2',
  'Z',
];
const ITEM_IDS = ['__proto__', 'boot', 'sole, left', '0', 'm²', '<b>', 'glue', 'valueOf', 'lace'];

/** A valid plant with any mix of the plant file's settings, and no list or record that is empty for nothing. */
export function anyPlant(seed: number) {
  const random = new Random(seed);
  const maybe = (make) => (random.chance(0.5) ? make() : undefined);
  const some = (list) => random.shuffle([...list]).slice(0, random.whole(1, list.length));
  const byId = (list, make) => Object.fromEntries(list.map((each) => [each.id, make(each)]));
  const figure = () => random.pick([1, 48, 0.125, 1 / 3, 1e-7, 12.345]);
  const name = () => maybe(() => random.pick(['Line 1', 'Ação; "x", y', '<i>']));
  const ids = random.shuffle([...PLACE_IDS]);
  const named = (id = ids.pop()) => ({ id, name: name(), aliases: maybe(() => [`${id}, left`, `${id} 2`]) });
  const capacity = () => ({
    capacity: random.pick([0, figure(), [100, 0, 80]]),
    machines: maybe(() => random.whole(1, 9)),
  });
  const stages = Array.from({ length: random.whole(1, 3) }, () => ({
    ...named(),
    span: random.whole(1, 2),
    rule: random.pick(['family', 'slack', 'hardest']),
    setups: maybe(() => random.pick(['lot', 'family'])),
    ...(maybe(() => ({ centres: some([1, 2, 3]).map(() => ({ ...named(), ...capacity() })) })) ?? capacity()),
  }));
  const places = stages.flatMap((stage) => [stage, ...(stage.centres ?? [])]);
  const placeIds = () => some(places).map(({ id }) => id);
  const rules = () => ({
    unit: maybe(() => 'kg'),
    decimals: maybe(() => random.whole(0, 6)),
    shortfallTolerance: maybe(() => random.pick([0, 0.07, 1 / 3])),
    lotSize: maybe(() => ({ max: 240, multiple: maybe(() => 12) })),
  });

  // A bill names only what comes later in this list, so none is circular. The last two are not described.
  const items = random.shuffle([...ITEM_IDS]);
  const bill = (owner) =>
    some(items.slice(items.indexOf(owner) + 1)).map((id) => ({ id, quantity: figure() }));
  const product = (id) => {
    const working = some(stages);
    const [minutes, setupMinutes, operations, centres] = [{}, {}, {}, {}];
    for (const stage of working) {
      const sides = stage.centres && maybe(() => some(stage.centres));
      for (const place of sides ?? [stage]) {
        minutes[place.id] = figure();
        if (random.chance(0.5)) setupMinutes[place.id] = figure();
      }
      if (!sides && random.chance(0.4))
        operations[stage.id] = some(['b', 'a', 'c']).map((step) => ({ id: step, minutes: figure() }));
      if (stage.centres && random.chance(0.5))
        centres[stage.id] = (sides ?? some(stage.centres)).map((centre) => centre.id);
    }
    return {
      id,
      name: random.pick([id, name()]),
      minutes,
      ...Object.fromEntries(
        Object.entries({ setupMinutes, operations, centres }).filter(
          ([, each]) => Object.keys(each).length > 0,
        ),
      ),
      ...rules(),
      yield: maybe(() => random.pick([1, 0.95, 1 / 3])),
      leadMinutes: maybe(() => byId(some(stages), () => random.pick([0, 720]))),
      family: maybe(() => random.pick(['black', byId(some(stages), () => 'brown')])),
      components: maybe(() => byId(some(working), () => bill(id))),
    };
  };
  const part = (id) => ({
    id,
    name: name(),
    unit: maybe(() => 'm²'),
    leadPeriods: maybe(() => random.whole(0, 9)),
    components: maybe(() => bill(id)),
  });
  const plant = {
    id: 'plant',
    name: name(),
    stages,
    rollMode: random.pick(['manual', 'clock']),
    timeZone: random.pick(['UTC', 'America/Sao_Paulo']),
    locale: maybe(() => 'de-DE'),
    periodMinutes: random.pick([480, 0.5]),
    calendar: maybe(() => ({
      start: maybe(() => '2027-01-04'),
      period: random.pick(['shift', 'half-day', 'day', 'week']),
      hours: { mon: ['06:00-14:00', '22:00-06:00'], fri: maybe(() => ['7:00 – 13:00']) },
      holidays: maybe(() =>
        some([
          '2027-04-21',
          { from: '2027-05-01', to: '2027-05-01' },
          { from: '2027-12-24', to: '2028-01-02' },
        ]),
      ),
      overrides: maybe(() =>
        some([
          { date: '2027-02-06', hours: ['07:00-11:00', '12:00-13:00'] },
          { date: '2027-02-08', hours: [] },
          ...places.map(({ id }) => ({ date: '2027-02-01', stage: id, minutes: random.pick([0, figure()]) })),
        ]),
      ),
    })),
    products: maybe(() => some(items.slice(0, 4)).map(product)),
    parts: maybe(() => some(items.slice(4, 7)).map(part)),
    polyvalent: maybe(() => ({
      minutesPerWorker: figure(),
      ...random.pick([
        { workers: random.whole(0, 3) },
        { people: [] },
        { people: some(['w1', 'w2']).map((id) => ({ id, name: name(), stages: placeIds() })) },
      ]),
    })),
    operators: maybe(() => some(['007', 'w2']).map((id) => ({ id, name: name(), stages: maybe(placeIds) }))),
    reasons: maybe(() => ({
      scrap: some(['Torn, or cut; badly', 'Stain']),
      breakdown: maybe(() => ['Jam']),
    })),
    hoursBank: maybe(() => ({
      maxPerPeriod: random.pick([0, 60]),
      opening: maybe(() => byId(some(places), () => random.pick([-5, 0, 2.5]))),
      overtime: maybe(figure),
      settleEvery: maybe(() => 20),
      buildAhead: maybe(() => random.chance(0.5)),
    })),
    ...rules(),
    flow: maybe(() => random.pick(['fixed', 'direct'])),
    dormantAfter: maybe(() => random.pick([null, 3])),
    maxSpan: maybe(() => 2),
    maxEarliness: maybe(() => random.whole(0, 2)),
    maxLateness: maybe(() => random.whole(0, 2)),
    moveCost: maybe(() => random.pick([0, 3])),
    method: maybe(() => 'h1f'),
    rollSeconds: maybe(() => 0.25),
    replanSeconds: maybe(() => 2),
  };
  return asStored(plant);
}

/** What the server keeps of a document that is sent to it. */
export const asStored = (document) => plantSchema.parse(JSON.parse(JSON.stringify(document)));

export const anyPlants = (count: number) => Array.from({ length: count }, (_, seed) => anyPlant(seed));
