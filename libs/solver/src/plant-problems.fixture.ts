import { Random } from '#random';
import { POLICIES, randomProblem } from './problems.fixture.js';

export const FEATURES = ['centres', 'machines', 'stays', 'lots', 'setups', 'people', 'parts'];

const scaled = (capacity, factor) =>
  Array.isArray(capacity) ? capacity.map((each) => each * factor) : capacity * factor;
const resourcesOf = ({ stages }) => stages.flatMap((stage) => stage.centres ?? [stage]);
const visits = (order, { id }) => !(order.spans && Object.hasOwn(order.spans, id) && order.spans[id] === 0);
/** Assignment would set the prototype for a stage called `__proto__`. */
const withEntries = (record, entries) => Object.fromEntries([...Object.entries(record ?? {}), ...entries]);

/** Each adds one feature to a problem. `unit` is a tenth of a usual capacity. */
const ADD = {
  centres(problem, random, unit) {
    const sure = random.pick(problem.stages);
    for (const stage of problem.stages.filter((stage) => stage === sure || random.chance(0.4))) {
      const { id, capacity, committed } = stage;
      stage.centres = ['a', 'b', 'c'].slice(0, random.pick([1, 2, 2, 2, 3])).map((letter) => ({
        id: `${id}-${letter}`,
        capacity: scaled(capacity, random.pick([0.5, 0.75, 1])),
        ...(committed && random.chance(0.6) && { committed }),
      }));
      delete stage.capacity;
      delete stage.committed;
      const ids = stage.centres.map((centre) => centre.id);
      const some = () => random.shuffle([...ids]).slice(0, random.whole(1, ids.length));
      const opening = problem.hoursBank?.opening;
      if (opening && Object.hasOwn(opening, id)) {
        opening[random.pick(ids)] = opening[id];
        delete opening[id];
      }
      for (const order of problem.orders.filter(({ minutes }) => Object.hasOwn(minutes, id))) {
        if (random.chance(0.25)) {
          delete order.minutes[id];
          for (const centre of some()) order.minutes[centre] = random.whole(1, 6) * unit;
        } else if (random.chance(0.35)) order.centres = withEntries(order.centres, [[id, some()]]);
        if (order.previous !== undefined && random.chance(0.5))
          order.previousRoute = {
            centres: withEntries(order.previousRoute?.centres, [[id, random.pick(ids)]]),
          };
      }
    }
  },

  machines(problem, random) {
    for (const resource of resourcesOf(problem).filter(() => random.chance(0.5))) {
      resource.machines = random.whole(1, 2);
      if (resource.machines > 1) resource.capacity = scaled(resource.capacity, 1.5);
    }
  },

  stays(problem, random) {
    if (random.chance(0.7)) problem.maxSpan = problem.stages.length > 1 ? 2 : random.whole(2, 3);
    for (const order of problem.orders) {
      if (random.chance(problem.maxSpan ? 0.2 : 0.7))
        order.maxSpans = withEntries({}, [[random.pick(problem.stages).id, random.whole(1, 3)]]);
      const keys = Object.keys(order.minutes);
      if (keys.length > 0 && random.chance(0.35)) order.minutes[random.pick(keys)] *= 2;
      if (order.previous !== undefined && random.chance(0.3))
        order.previousRoute = {
          ...order.previousRoute,
          spans: withEntries({}, [[random.pick(problem.stages).id, 2]]),
        };
    }
  },

  lots({ orders }, random) {
    orders.forEach((order, at) => {
      if (at === 0 || !random.chance(0.5)) return;
      const earlier = orders[random.below(at)];
      earlier.lotOf ??= `of-${earlier.id}`;
      Object.assign(order, { lotOf: earlier.lotOf, due: earlier.due, weight: earlier.weight });
    });
  },

  setups(problem, random, unit) {
    const family = () => random.pick(['boot', 'boot', 'constructor']);
    for (const stage of problem.stages) {
      if (!random.chance(0.75)) continue;
      stage.setups = 'family';
      for (const resource of (stage.centres ?? [stage]).filter(({ committed }) => committed)) {
        resource.committedSetups = resource.committed.map((minutes) =>
          minutes && random.chance(0.7) ? { [family()]: random.whole(1, 3) * unit } : null,
        );
      }
    }
    for (const order of problem.orders) {
      const keys = Object.keys(order.minutes).filter(() => random.chance(0.8));
      order.setupMinutes = Object.fromEntries(keys.map((key) => [key, random.whole(1, 4) * unit]));
      for (const key of keys) order.minutes[key] *= random.chance(0.05) ? 0 : 0.5;
      if (random.chance(0.7)) order.family = family();
      else if (random.chance(0.6))
        order.family = Object.fromEntries(
          problem.stages.filter(() => random.chance(0.7)).map(({ id }) => [id, family()]),
        );
    }
  },

  people(problem, random, unit) {
    const places = [...new Set([...problem.stages, ...resourcesOf(problem)].map(({ id }) => id))];
    problem.polyvalent = {
      minutesPerWorker: random.whole(2, 4) * unit,
      people: ['Ann', '__proto__', 'Cy'].slice(0, random.whole(1, 3)).map((id) => {
        const from = random.whole(1, 3);
        return {
          id,
          stages: random.shuffle([...places]).slice(0, random.whole(1, 2)),
          ...(random.chance(0.35) && { absent: [{ from, to: from + random.below(2) }] }),
        };
      }),
    };
  },

  parts(problem, random, unit) {
    problem.parts = ['hide', '__proto__'].slice(0, random.whole(1, 2)).map((id) => ({
      id,
      ...(random.chance(0.8) && { stock: random.whole(0, 6) * unit }),
      ...(random.chance(0.6) && {
        receipts: [0, 1]
          .slice(random.below(2))
          .map(() => ({ period: random.whole(1, 4), quantity: random.whole(1, 4) * unit })),
      }),
      ...(random.chance(0.75) && { purchaseFrom: random.whole(1, 5) }),
    }));
    for (const order of problem.orders.filter(() => random.chance(0.75))) {
      order.uses = [0, 1].slice(random.below(2)).map(() => ({
        part: random.pick(problem.parts).id,
        stage: random.pick(problem.stages.filter((stage) => visits(order, stage) || random.chance(0.2))).id,
        quantity: random.whole(1, 3) * unit,
        ...(random.chance(0.25) && { periodsBefore: random.whole(1, 2) }),
      }));
    }
  },
};

/**
 * A seeded problem with the given `features`, or else a random mix of at least one. The other options are those of
 * `randomProblem`; its `policy` and `skips` are random unless given.
 */
export function randomPlantProblem(seed, { features, ...options } = {}) {
  const random = new Random(seed, 1);
  const sure = random.pick(FEATURES);
  const mix = FEATURES.filter((feature) => feature === sure || random.chance(0.4));
  const problem = randomProblem(seed, {
    policy: random.pick(['constant', ...POLICIES]),
    skips: random.chance(0.25),
    ...options,
  });
  const unit = [problem.stages[0].capacity].flat().every(Number.isInteger) ? 1 : 0.37;
  for (const feature of FEATURES)
    if ((features ?? mix).includes(feature)) ADD[feature](problem, random, unit);
  if (random.chance(0.15)) problem.maxLateness = random.whole(0, 2);
  return problem;
}
