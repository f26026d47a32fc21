import { generate } from '../../../../bench/solver/generator.js';
import { solve, verifyPlan } from '../index.js';
import { seeds } from '../problems.fixture.js';
import { spareTheBank } from './overtime.js';
import { Schedule } from './schedule.js';
import { buildStart } from './start.js';

const ORDERS = 3_000;
const goal = { kind: 'roll', moveCost: 0.5, riskCost: 0.3 };
const fullBook = (policy, seed) => ({
  ...generate('plant', ORDERS, 5, 40, policy, seed),
  cycles: undefined,
  goal,
});

/** Fills every cell to the brim, as `buildAhead` does, and then makes the bank cost something. */
function drawingFreely(problem) {
  const drawing = buildStart({ ...problem, hoursBank: { ...problem.hoursBank, buildAhead: true } });
  const { instance, sequence } = buildStart(problem);
  return { schedule: Schedule.of(instance, drawing.schedule.period), sequence };
}

describe.each(['hours-bank', 'both'])('sparing the bank in a large book under %s', (policy) => {
  it('tries a limited number of periods for each order', () => {
    for (const seed of seeds(2)) {
      const { schedule, sequence } = drawingFreely(fullBook(policy, seed));
      const { mayHaveRoom } = schedule;
      let tried = 0;
      schedule.mayHaveRoom = (...move) => ++tried && mayHaveRoom.apply(schedule, move);
      spareTheBank(schedule, sequence);
      expect(tried).toBeGreaterThan(0);
      expect(tried / ORDERS).toBeLessThan(40);
    }
  });

  it('moves nothing after its cut-off', () => {
    const { schedule, sequence } = drawingFreely(fullBook(policy, 1));
    const before = schedule.period.slice();
    spareTheBank(schedule, sequence, 0);
    expect(schedule.period).toEqual(before);
    spareTheBank(schedule, sequence);
    expect(schedule.period).not.toEqual(before);
  });

  it('leaves a plan that keeps the rules, wherever the time runs out', async () => {
    const problem = fullBook(policy, 1);
    for (const readings of [100, 3_000, 5_000, 7_000]) {
      let read = 0;
      const { now } = performance;
      performance.now = () => (++read > readings ? 1e6 : 0);
      const plan = await solve(problem, { timeLimitMs: 1_000 }).finally(() => (performance.now = now));
      expect({ readings, faults: verifyPlan(problem, plan).faults }).toEqual({ readings, faults: [] });
    }
  });
});
