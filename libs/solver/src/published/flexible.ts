import type { Instance } from '../core/instance.js';
import type { Run } from '../core/run.js';
import type { Schedule } from '../core/schedule.js';
import { isBetter, scoreOf } from '../core/score.js';
import { earliestDueDate, iteratedGreedy, PUBLISHED_ITERATIONS } from './iterated-greedy.js';

/** Room by cell with no worker and no bank. */
function plainRoom({ room, problem }: Instance): Float64Array {
  return room.map((minutes) => Math.max(0, minutes - (problem.hoursBank?.maxPerPeriod ?? 0)));
}

/** Runs `h1f` on constant capacities, with an even share of the time left. */
function runOnRoom(run: Run, room: Float64Array, runsLeft: number): Schedule {
  const { instance, sequence } = run;
  const { random, iterations = PUBLISHED_ITERATIONS } = run.settings;
  const constant = { ...instance, room, hasBank: false, workerMinutes: 0, pool: instance.pool.map(() => 0) };
  const deadline = performance.now() + run.timeLeftMs / runsLeft;
  const schedule = iteratedGreedy(earliestDueDate(constant, sequence), 'h1f', {
    sequence,
    random,
    iterations,
    deadline,
  });
  run.offerPeriods(schedule.period);
  return schedule;
}

/** `h2f1`: gives the workers of each period, one at a time, to the stage that `h1f` leaves least room. */
export function runWithWorkers(run: Run): void {
  const { pool, stageCount, capacity, workerMinutes } = run.instance;
  const room = plainRoom(run.instance);
  const lastPeriod = run.best.period.reduce((a, b) => Math.max(a, b), 0);
  const horizon = run.instance.overflow > 0 ? run.instance.horizon : lastPeriod;
  let runsLeft = pool.subarray(0, horizon + 1).reduce((a, b) => a + b, 1);
  let schedule: Schedule | undefined;
  for (let period = 1; period <= horizon; period++) {
    for (let worker = 0; worker < pool[period]; worker++, runsLeft--) {
      if (!schedule || run.timeLeftMs > 0) schedule = runOnRoom(run, room, runsLeft);
      let tightest = -1;
      let leastRoom = Infinity;
      for (let cell = period * stageCount; cell < (period + 1) * stageCount; cell++) {
        const left = room[cell] - schedule.load[cell];
        if (capacity[cell] > 0 && schedule.uses[cell] > 0 && left < leastRoom)
          [tightest, leastRoom] = [cell, left];
      }
      if (tightest < 0) break;
      room[tightest] += workerMinutes;
    }
  }
  runOnRoom(run, room, 1);
}

/** Moves each account's unused minutes to its earliest cells, up to the limit of a period. */
function bankUnusedMinutes(instance: Instance, room: Float64Array, { load, uses }: Schedule): void {
  const { account, credit, stageCount } = instance;
  const unused = instance.slack.slice();
  for (let cell = stageCount; cell < room.length; cell++) {
    if (uses[cell] > 0) unused[account[cell]] += credit[cell] - load[cell];
  }
  for (let cell = stageCount; cell < room.length; cell++) {
    if (uses[cell] === 0) continue;
    const added = Math.max(0, Math.min(unused[account[cell]], instance.room[cell] - load[cell]));
    room[cell] = load[cell] + added;
    unused[account[cell]] -= added;
  }
}

/** `h3f1`: runs `h1f` again on the banked capacities until nothing improves. */
export function runWithBank(run: Run): void {
  const room = plainRoom(run.instance);
  let schedule = runOnRoom(run, room, run.instance.hasBank ? 3 : 1);
  for (let improved = run.instance.hasBank; improved && run.timeLeftMs > 0;) {
    bankUnusedMinutes(run.instance, room, schedule);
    const before = schedule;
    schedule = runOnRoom(run, room, 2);
    improved = isBetter(scoreOf(schedule), scoreOf(before));
  }
}
