import { Draft, repairPlan } from '../../index.js';
import { judge } from '../../plant-brute-force.fixture.js';
import { randomPlantProblem } from '../../plant-problems.fixture.js';
import { seeds } from '../../problems.fixture.js';

const entriesOf = (finishes, routes) =>
  [...finishes].map(([id, period]) => ({ id, period, ...routes.get(id) }));

/** The last order of a random problem, with all its lots, as a newcomer to the others. */
function caseOf(seed) {
  const problem = randomPlantProblem(seed, { goal: 'replan', orders: 10, pins: false });
  const last = problem.orders.at(-1);
  const lots = problem.orders.filter((order) => order === last || (last.lotOf && order.lotOf === last.lotOf));
  const others = { ...problem, orders: problem.orders.filter((order) => !lots.includes(order)) };
  return { problem, lots, others };
}

describe('a draft with routes', () => {
  it('is the plan of repairPlan, and seats new lots feasibly, at no cost to others or else by force', () => {
    let withMoves = 0;
    for (const seed of seeds(100)) {
      const { problem, lots, others } = caseOf(seed);
      if (lots.length === 0) continue;
      const draft = new Draft(others);
      const before = repairPlan(others);
      expect(entriesOf(draft.finishes, draft.routes)).toEqual(before.orders);
      const insertion = draft.insertionOf(lots);
      const earliest = insertion.earliest();
      if (earliest === undefined) continue;
      const check = (seating, due) => {
        const finishes = new Map([...draft.finishes, ...seating.moves, ...seating.finishes]);
        const entries = entriesOf(finishes, new Map([...draft.routes, ...seating.routes]));
        expect({ seed, isFeasible: judge(problem, entries) !== undefined }).toEqual({
          seed,
          isFeasible: true,
        });
        expect([...seating.finishes.keys()]).toEqual(lots.map(({ id }) => id));
        expect(seating.finish).toBe(Math.max(...seating.finishes.values()));
        expect(seating.finish).toBeLessThanOrEqual(due);
        return finishes;
      };
      for (const due of [earliest, earliest + 1]) {
        const seating = insertion.by(due);
        const finishes = check(seating, due);
        withMoves += Number(seating.moves.size > 0);
        for (const order of others.orders.filter(({ id }) => finishes.has(id))) {
          const whole = others.orders.filter(
            (lot) => lot === order || (order.lotOf && lot.lotOf === order.lotOf),
          );
          const allowed = Math.max(order.due, ...whole.map(({ id }) => draft.finishes.get(id) ?? 0));
          expect(finishes.get(order.id)).toBeLessThanOrEqual(allowed);
        }
        expect(new Draft(others).insertionOf(lots).by(due)).toEqual(seating);
      }
      const forced = insertion.forcedBy(earliest - 1);
      if (forced) check(forced, earliest - 1);
    }
    expect(withMoves).toBeGreaterThan(5);
  });

  const sew = {
    id: 'sew',
    centres: [
      { id: 'one', capacity: 100 },
      { id: 'two', capacity: 70 },
    ],
  };
  const goal = { kind: 'replan', moveCost: 1 };

  it('makes room by a change of centre, which is no move', () => {
    const held = {
      id: 'A',
      due: 1,
      minutes: { sew: 60 },
      previous: 1,
      previousRoute: { centres: { sew: 'one' } },
    };
    const seating = new Draft({ stages: [sew], orders: [held], goal })
      .insertionOf({ id: 'N', due: 1, minutes: { sew: 90 } })
      .by(1);
    expect(seating.moves.size).toBe(0);
    expect(Object.fromEntries(seating.routes)).toEqual({
      A: { centres: { sew: 'two' } },
      N: { centres: { sew: 'one' } },
    });
  });

  it('takes lots, a longer stay or a part into a plant that has had none', () => {
    const parts = [{ id: 'leather', purchaseFrom: 8 }];
    const draft = new Draft({ stages: [{ id: 'cut', capacity: 100 }], orders: [], parts, goal });
    const order = { id: 'N', due: 1, minutes: { cut: 60 } };
    expect(draft.insertionOf([order, { ...order, id: 'M' }]).earliest()).toBe(2);
    expect(draft.insertionOf({ ...order, minutes: { cut: 250 }, maxSpans: { cut: 5 } }).earliest()).toBe(3);
    expect(
      draft.insertionOf({ ...order, uses: [{ part: 'leather', stage: 'cut', quantity: 1 }] }).earliest(),
    ).toBe(8);
  });

  it('names the centre that lacks least and the part, for a lot or a whole order', () => {
    const uses = [{ part: 'leather', stage: 'sew', quantity: 5 }];
    const lot = (id) => ({ id, lotOf: 'N', due: 1, minutes: { sew: 80 }, uses });
    const draft = new Draft({
      stages: [sew],
      parts: [{ id: 'leather', stock: 7, purchaseFrom: 2 }],
      orders: [lot('N/1'), lot('N/2')],
      goal,
    });
    const expected = {
      finish: 1,
      shortfalls: [{ stage: 'sew', centre: 'two', period: 1, neededMinutes: 80, extraMinutes: 10 }],
      lacking: [{ part: 'leather', period: 1, quantity: 3 }],
    };
    expect(draft.earlierFinishes('N/2')).toEqual([expected]);
    expect(draft.earlierFinishes('N')).toEqual([expected]);
  });
});
