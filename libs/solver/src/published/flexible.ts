import type { BaseRun } from '../core/base-run.js';
import type { BaseInstance } from '../core/instance.js';
import type { Placing } from '../core/placing.js';
import { isBetter } from '../core/score.js';
import { iteratedGreedy } from './iterated-greedy.js';

/** Takes one more worker for a cell, or says that nobody who is left can work there. */
export type Hire = (cell: number) => boolean;

/** Room by cell with no worker and no bank. */
function plainRoom({ room, problem }: BaseInstance): Float64Array {
  return room.map((minutes) => Math.max(0, minutes - (problem.hoursBank?.maxPerPeriod ?? 0)));
}

/** Runs `h1f` on constant capacities, with an even share of the time left. */
function runOnRoom<S extends Placing>(run: BaseRun<S>, room: Float64Array, runsLeft: number): S {
  const deadline = performance.now() + run.timeLeftMs / runsLeft;
  const schedule = iteratedGreedy(run, run.earliestDueDate(room), 'h1f', { deadline });
  run.offerWish(schedule);
  return schedule;
}

/** `h2f1`: gives the workers of each period, one at a time, to the stage that `h1f` leaves least room. */
export function runWithWorkers<S extends Placing>(run: BaseRun<S>, hire: Hire = () => true): void {
  const { pool, stageCount, capacity, workerMinutes } = run.instance;
  const room = plainRoom(run.instance);
  const lastPeriod = run.best.period.reduce((a, b) => Math.max(a, b), 0);
  const horizon = run.instance.overflow > 0 ? run.instance.horizon : lastPeriod;
  let runsLeft = pool.subarray(0, horizon + 1).reduce((a, b) => a + b, 1);
  let schedule: S | undefined;
  for (let period = 1; period <= horizon; period++) {
    for (let worker = 0; worker < pool[period]; worker++, runsLeft--) {
      if (!schedule || run.timeLeftMs > 0) schedule = runOnRoom(run, room, runsLeft);
      const { load, uses } = schedule;
      const tightest = Array.from({ length: stageCount }, (_, at) => period * stageCount + at)
        .filter((cell) => capacity[cell] > 0 && uses[cell] > 0)
        .sort((a, b) => room[a] - load[a] - (room[b] - load[b]))
        .find(hire);
      if (tightest === undefined) break;
      room[tightest] += workerMinutes;
    }
  }
  runOnRoom(run, room, 1);
}

/** Moves each account's unused minutes to its earliest cells, up to the limit of a period. */
function bankUnusedMinutes(instance: BaseInstance, room: Float64Array, { load, uses }: Placing): void {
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
export function runWithBank<S extends Placing>(run: BaseRun<S>): void {
  const room = plainRoom(run.instance);
  let schedule = runOnRoom(run, room, run.instance.hasBank ? 3 : 1);
  for (let improved = run.instance.hasBank; improved && run.timeLeftMs > 0;) {
    bankUnusedMinutes(run.instance, room, schedule);
    const before = schedule;
    schedule = runOnRoom(run, room, 2);
    improved = isBetter(run.scoreOf(schedule), run.scoreOf(before));
  }
}
