import type { Random } from '#random';
import { allocate } from '../core/allocate.js';
import { OUT, type BaseInstance } from '../core/instance.js';
import type { Placing } from '../core/placing.js';

type Destroy = (schedule: Placing, planned: number[], count: number, random: Random) => number[];
type Rebuild = (
  schedule: Placing,
  context: { removed: number[]; unplanned: () => number[]; random: Random; deadline: number },
) => void;

const largestFirst = ({ size }: BaseInstance, orders: number[]): number[] =>
  orders.sort((a, b) => size[b] - size[a]);

const atRandom: Destroy = (_, planned, count, random) => random.shuffle(planned, count).slice(0, count);
const theLargest: Destroy = ({ instance }, planned, count) => largestFirst(instance, planned).slice(0, count);

const unplannedAtRandom: Rebuild = (schedule, { unplanned, random }) =>
  allocate(schedule, random.shuffle(unplanned()));

const unplannedSmallestFirst: Rebuild = (schedule, { unplanned }) => {
  const { size } = schedule.instance;
  allocate(
    schedule,
    unplanned().sort((a, b) => size[a] - size[b]),
  );
};

const removedEarliest: Rebuild = (schedule, { removed }) =>
  allocate(schedule, largestFirst(schedule.instance, removed));

const removedJustInTime: Rebuild = (schedule, { removed }) => {
  const { instance } = schedule;
  for (const order of largestFirst(instance, removed)) {
    const lastOnTime = Math.min(instance.due[order], instance.horizon);
    let period = lastOnTime;
    while (period >= instance.first[order] && !schedule.fits(order, period)) period--;
    schedule.place(
      order,
      period >= instance.first[order] ? period : schedule.earliestFit(order, lastOnTime + 1),
    );
  }
};

const intoTheEmptiestStage: Rebuild = (schedule, { unplanned, deadline }) => {
  const { instance } = schedule;
  const roomLeft = instance.problem.stages.map(() => 0);
  // Only cells that a batch of the horizon passes count as room.
  let before = 0;
  const flow = instance.problem.stages.reduce((sum, { span = 1 }) => sum + span, 0);
  instance.problem.stages.forEach(({ span = 1 }, stage) => {
    for (let period = before + 1; period <= instance.horizon - flow + before + span; period++) {
      roomLeft[stage] += schedule.roomLeft(stage, period);
    }
    before += span;
  });
  const waiting = unplanned().map((order) => ({
    order,
    minutes: schedule.minutesByStage(order),
    tried: false,
  }));
  const heaviestLast: (typeof waiting | undefined)[] = [];
  for (let left = waiting.length; left > 0;) {
    const stage = roomLeft.indexOf(Math.max(...roomLeft));
    const next = (heaviestLast[stage] ??= waiting.toSorted(
      (a, b) => a.minutes[stage] - b.minutes[stage],
    )).pop();
    if (!next || (left % 256 === 0 && performance.now() >= deadline)) return;
    if (next.tried) continue;
    next.tried = true;
    left--;
    const period = schedule.earliestFit(next.order);
    if (period === OUT) continue;
    schedule.place(next.order, period);
    next.minutes.forEach((minutes, index) => (roomLeft[index] -= minutes));
  }
};

export const VARIANTS = {
  h1a: { destroy: atRandom, rebuild: intoTheEmptiestStage },
  h1b: { destroy: atRandom, rebuild: unplannedAtRandom },
  h1c: { destroy: theLargest, rebuild: intoTheEmptiestStage },
  h1d: { destroy: theLargest, rebuild: unplannedSmallestFirst },
  h1e: { destroy: atRandom, rebuild: removedEarliest },
  h1f: { destroy: atRandom, rebuild: removedJustInTime },
  h1g: { destroy: atRandom, rebuild: unplannedSmallestFirst },
} satisfies Record<string, { destroy: Destroy; rebuild: Rebuild }>;
export type Variant = keyof typeof VARIANTS;

/** These draw nothing at random, so an iteration that fails would fail again for ever. */
export const REPEATING: Variant[] = ['h1c', 'h1d'];
