import { type Item, itemsOf, type Release } from '#contracts';
import type { Random } from '#random';
import type { Happening } from './plant-port.js';

export interface FloorHabits {
  /** Minutes of standard work that a paid minute gives, drawn anew for each stage and period. */
  pace: [low: number, high: number];
  /** The chance that a report has scrap, and the most that it then has, as a share. */
  scrapChance: number;
  scrapShare: number;
  /** For each stage and period. A breakdown takes away 30% to 70% of one period, or of two. */
  breakdownChance: number;
}

export const USUAL_HABITS: FloorHabits = {
  pace: [0.94, 1.14],
  scrapChance: 0.015,
  scrapShare: 0.08,
  breakdownChance: 0.025,
};

type Breakdown = Extract<Happening, { type: 'pbc.capacity.changed' }>;

export function breakdownAt(
  release: Release,
  habits: Pick<FloorHabits, 'breakdownChance'>,
  random: Random,
): Breakdown | undefined {
  const [breaks, left, extraPeriods] = [
    random.chance(habits.breakdownChance),
    random.between(0.3, 0.7),
    random.whole(0, 1),
  ];
  if (!breaks) return undefined;
  const { stage, period, capacityMinutes } = release;
  return {
    type: 'pbc.capacity.changed',
    data: { stage, from: period, to: period + extraPeriods, minutes: Math.round(capacityMinutes * left) },
  };
}

export const describeBreakdown = ({ data }: Breakdown): string =>
  `breakdown at ${data.stage}: ${data.minutes} minutes a period through period ${data.to}`;

export const paidMinutesOf = (
  { capacityMinutes, workers, bankMinutes }: Release,
  minutesPerWorker: number,
): number => (capacityMinutes > 0 ? capacityMinutes + workers * minutesPerWorker + bankMinutes : 0);

/** The units that operators get through: in list sequence, and at an even pace through a longer stay. */
function unitsWorked(release: Release, minutes: number): [Item, number][] {
  let left = minutes;
  return itemsOf(release).flatMap((item): [Item, number][] => {
    const onPace = Math.ceil(item.quantity / Math.max(1, item.stayEnds - release.period + 1));
    const each = item.minutes / item.quantity;
    const units = Math.min(onPace, item.available, each > 0 ? Math.floor(left / each + 1e-6) : Infinity);
    if (units <= 0) return [];
    left -= units * each;
    return [[item, units]];
  });
}

/** What a stage reports after working its release for a period. */
export function reportsOf(
  release: Release,
  minutesPerWorker: number,
  pace: number,
  habits: FloorHabits,
  random: Random,
): Happening[] {
  const { stage } = release;
  const paid = paidMinutesOf(release, minutesPerWorker);
  return unitsWorked(release, paid * pace).map(([{ order, lot }, units]) => {
    const scrap = random.chance(habits.scrapChance)
      ? Math.ceil(units * random.between(0, habits.scrapShare))
      : 0;
    return {
      type: 'pbc.work.completed',
      data: { order, lot, stage, good: units - scrap, ...(scrap > 0 && { scrap }) },
    };
  });
}
