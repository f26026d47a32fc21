import { groupBy, maxOf, sumOf } from '../collections.js';
import { flowOf } from '../orders/route.js';
import { EPSILON, type Minutes, type Period } from '../units.js';
import { listOf, partOf } from './sequence.js';
import type { Stay } from './stays.js';

/** The minutes that an item could work in a cell. */
export interface Want<S extends Stay> {
  job: S;
  minutes: Minutes;
}

/** With the tardiness that its order gains if it is left over. */
type Stake<S extends Stay> = Want<S> & { loss: number };

/** Work that would wait longer than this is as good as stalled, and a longer wait ranks it no differently. */
const LONGEST_WAIT = 60;

/** The periods that a stage needs for what a cell leaves over, which goes first from then on. */
function periodsToClear(minutes: Minutes, capacityAfter: (periods: number) => Minutes): number {
  let periods = 0;
  for (let left = minutes; left > EPSILON && periods < LONGEST_WAIT;) left -= capacityAfter(++periods);
  return periods;
}

/** The periods that an item can wait before its order is late, or later than it is. */
export function slackOf(stay: Stay, period: Period): number {
  const { progress, lot, to } = stay;
  const finish = lot.start + flowOf(lot.steps) - 1 + Math.max(0, period - to);
  // The rest of a double period can make up for a wait. A long lead time needs the whole stay.
  const restOfStay = listOf(stay, period) === 'bottleneck' ? 0 : Math.max(0, to - period);
  return Math.max(0, progress.due - finish) + restOfStay;
}

/** Those that fit, as they come. */
function packed<S extends Stay>(stakes: readonly Stake<S>[], room: Minutes): Stake<S>[] {
  return stakes.filter(({ minutes }) => {
    const fits = minutes <= room + EPSILON;
    if (fits) room -= minutes;
    return fits;
  });
}

const lossOf = (stakes: readonly Stake<Stay>[]): number => sumOf(stakes, ({ loss }) => loss);

/**
 * A knapsack, filled greedily by loss a minute. Small items could then shut out one that matters more than all of
 * them, so it is also filled with the dearest first, and the better of the two is kept. What does not fit
 * follows, the dearest first. Ties stay in the rule's sequence.
 */
function leastLossFirst<S extends Stay>(stakes: Stake<S>[], room: Minutes): Stake<S>[] {
  const rateOf = ({ loss, job, minutes }: Stake<S>): number => loss / (minutes || job.step.minutes || 1);
  const byRate = stakes.toSorted((a, b) => rateOf(b) - rateOf(a));
  const fitting = byRate.filter(({ minutes }) => minutes > 0 && minutes <= room + EPSILON);
  const most = maxOf(fitting, ({ loss }) => loss);
  const dearest = fitting.filter(({ loss }) => loss === most).slice(0, 1);
  const greedy = packed(byRate, room);
  const other = packed([...dearest, ...byRate.filter((stake) => stake !== dearest[0])], room);
  const saved = new Set(lossOf(other) > lossOf(greedy) + EPSILON ? other : greedy);
  return [...saved, ...stakes.filter((stake) => !saved.has(stake)).sort((a, b) => b.loss - a.loss)];
}

/**
 * The items of a cell whose orders would go late, or later, if it left them over: in the sequence in which they
 * head their lists. There are none if the cell can finish everything.
 * @param wants in working sequence
 * @param capacityAfter the stage's minutes so many periods later
 */
export function atRiskAmong<S extends Stay>(
  wants: readonly Want<S>[],
  period: Period,
  room: Minutes,
  capacityAfter: (periods: number) => Minutes,
): S[] {
  const wait = periodsToClear(sumOf(wants, ({ minutes }) => minutes) - room, capacityAfter);
  if (wait === 0) return [];
  return [...groupBy(wants, ({ job }) => partOf(job, period)).values()].flatMap((part) => {
    const stakes = part
      .map((want) => ({ ...want, loss: want.job.progress.terms.weight * (wait - slackOf(want.job, period)) }))
      .filter(({ loss }) => loss > 0);
    const first = leastLossFirst(stakes, room);
    room = Math.max(0, room - sumOf(part, ({ minutes }) => minutes));
    return first.map(({ job }) => job);
  });
}
