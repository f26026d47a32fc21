import { parseProblem } from '../index.js';
import { randomPlantProblem } from '../plant-problems.fixture.js';
import { seeds } from '../problems.fixture.js';

const sound = {
  stages: [
    { id: 'cut', capacity: 100, machines: 2 },
    {
      id: 'sew',
      setups: 'family',
      centres: [
        { id: 'left', capacity: 60 },
        { id: 'right', capacity: 40 },
      ],
    },
  ],
  polyvalent: { minutesPerWorker: 10, people: [{ id: 'Ann', stages: ['left'] }] },
  parts: [{ id: 'hide', stock: 5 }],
  orders: [
    {
      id: 'A1',
      lotOf: 'A',
      due: 3,
      minutes: { sew: 5 },
      uses: [{ part: 'hide', stage: 'cut', quantity: 1 }],
    },
    { id: 'A2', lotOf: 'A', due: 3, minutes: { left: 5 } },
  ],
};
const centres = (count, prefix) =>
  Array.from({ length: count }, (_, at) => ({ id: `${prefix}${at}`, capacity: 1 }));

/** The sound problem with one value set, by a path such as `orders.0.due`. */
function changed(path, value) {
  const problem = structuredClone(sound);
  const keys = path.split('.');
  keys.slice(0, -1).reduce((at, key) => at[key], problem)[keys.at(-1)] = value;
  return problem;
}

it.each(['plain', 'roll'])('returns a sound %s problem as it is', (goal) => {
  for (const seed of seeds(100)) {
    const problem = randomPlantProblem(seed, { goal });
    problem.stages[0].setups ??= 'lot';
    expect(parseProblem(JSON.parse(JSON.stringify(problem)))).toEqual(problem);
  }
});

it.each([
  ['stages.1.capacity', 5, 'Stage "sew": capacity is 5, but the stage has centres'],
  ['stages.1.machines', 5, 'Stage "sew": machines is 5, but the stage has centres'],
  ['stages.1.centres', [], 'Stage "sew": centres is a list of 0, but must have at least one centre.'],
  ['stages.1.centres.1.id', 'left', 'centre "left": duplicate id, used by number 1 and number 2.'],
  ['stages.1.centres.1.id', 'cut', 'Stage "sew", centre "cut": duplicate id, used by a stage.'],
  ['stages.2', { id: 'pack', centres: [{ id: 'left', capacity: 1 }] }, 'used by a centre of "sew".'],
  ['stages.2', { id: 'pack', centres: centres(499, 'p') }, 'has 501 centres, but may have at most 500.'],
  ['stages.2', { id: 'pack', centers: centres(1, 'p') }, '"centers". Did you mean "centres"?'],
  ['stages.1.centres.0.capacity', undefined, 'Stage "sew", centre "left": capacity is missing'],
  ['stages.1.centres.0.committedSetups', [{ boot: -1 }], 'committedSetups[0].boot is -1, but must not be'],
  ['stages.0.committedSetups', [null], 'needs a stage with setups: "family"'],
  ['stages.0.machines', 0, 'Stage "cut": machines is 0, but must be at least 1.'],
  ['stages.1.setups', 'shared', 'setups is "shared", but must be "lot" or "family".'],
  ['maxSpan', 1001, 'maxSpan is 1001, but must be at most 1000.'],
  ['hoursBank', { maxPerPeriod: 1, opening: { sew: 1 } }, 'opening names the unknown centre "sew"'],
  ['polyvalent.workers', 2, 'polyvalent.workers is 2, but the pool has people'],
  ['polyvalent.people', undefined, 'polyvalent.workers is missing'],
  ['polyvalent.people.1', { id: 'Ann', stages: [] }, 'Person "Ann": duplicate id'],
  ['polyvalent.people.0.stages', ['mid'], 'Person "Ann": stages names the unknown stage or centre "mid".'],
  ['polyvalent.people.0.absent', [{ from: 3, to: 2 }], 'absent[0].to is 2, but must not be before from'],
  ['parts.1', { id: 'hide' }, 'Part "hide": duplicate id'],
  ['parts.0.stock', -1, 'Part "hide": stock is -1, but must not be negative.'],
  ['parts.0.receipts', [{ period: 1 }], 'Part "hide": receipts[0].quantity is missing'],
  ['parts.0.purchase_from', 2, 'Did you mean "purchaseFrom"?'],
  ['parts', undefined, 'uses[0].part names the unknown part "hide". There are no parts.'],
  ['orders.0.uses.0.part', 'sole', 'names the unknown part "sole". The parts are "hide".'],
  ['orders.0.uses.0.stage', 'left', 'uses[0].stage names the unknown stage "left".'],
  ['orders.0.uses.0.periodBefore', 1, 'Did you mean "periodsBefore"?'],
  ['orders.0.minutes.mid', 1, 'Order "A1": minutes names the unknown stage or centre "mid".'],
  ['orders.0.minutes.left', 1, 'both for the stage "sew" and for its centre "left"'],
  ['orders.1.setupMinutes', { sew: 1 }, 'both for the stage "sew" and for its centre "left"'],
  ['orders.0.setupMinutes', 30, 'setupMinutes is 30, but must be an object of numbers by stage.'],
  ['orders.0.centres', { sew: ['cut'] }, 'unknown centre "cut". The centres of "sew" are "left", "right".'],
  ['orders.0.centres', { sew: [] }, 'centres.sew is a list of 0, but must name at least one centre.'],
  ['orders.0.centres', { sew: ['left', 'left'] }, 'names "left" twice'],
  ['orders.0.centres', { cut: ['left'] }, 'centres.cut is a list of 1, but that stage has no centres.'],
  ['orders.0.centres', { glue: ['left'] }, 'centres names the unknown stage "glue"'],
  ['orders.1.centres', { sew: ['right'] }, 'leaves out "left", where the order has minutes'],
  ['orders.1.spans', { sew: 0 }, 'it cannot skip a stage where it has 5 min of work'],
  ['orders.0.maxSpans', { sew: 0 }, 'maxSpans.sew is 0, but must be at least 1.'],
  ['orders.0.family', 7, 'family is 7, but must be a name'],
  ['orders.0.family', { left: 'boot' }, 'family names the unknown stage "left"'],
  ['orders.0.previousRoute', { spans: { sew: 'long' } }, 'previousRoute.spans.sew is "long"'],
  ['orders.1.due', 4, 'Order "A2": due is 4, but the lots of "A" must agree, and "A1" has 3.'],
  ['orders.0.weight', 2, 'Order "A2": weight is 1, but the lots of "A" must agree, and "A1" has 2.'],
  ['orders.2', { id: 'A', due: 3, minutes: {} }, 'Order "A": lotOf is missing, but must be "A"'],
])('refuses %s (%#)', (path, value, message) => {
  expect(() => parseProblem(changed(path, value))).toThrow(message);
});

describe('in a problem that declares no such feature', () => {
  const stage = { id: 'cut', capacity: 100 };
  const order = { id: 'A', due: 2, minutes: { cut: 70 } };
  const polyvalent = { workers: 1, minutesPerWorker: 5 };

  it("fields of the same names but other shapes stay the user's own", () => {
    const given = {
      stages: [{ ...stage, machines: ['M1'], machine: 'M1', centres: ['north'], setups: 3 }],
      polyvalent: { ...polyvalent, people: ['Ann'] },
      parts: ['sole'],
      orders: [{ ...order, family: 7, setupMinutes: 30, centre: 'north', uses: 'leather', lotOf: 12 }],
    };
    expect(parseProblem(given)).toEqual({ stages: [stage], polyvalent, orders: [order] });
  });

  it('set-ups by stage still count, and are checked', () => {
    const withOrder = (change) => ({ stages: [stage], orders: [{ ...order, ...change }] });
    expect(parseProblem(withOrder({ setupMinutes: { cut: 5 } })).orders[0].setupMinutes).toEqual({ cut: 5 });
    expect(() => parseProblem(withOrder({ setupMinutes: { cut: -5 } }))).toThrow('setupMinutes.cut is -5');
    expect(() => parseProblem(withOrder({ setup_minutes: { cut: 5 } }))).toThrow('"setupMinutes"?');
  });
});
