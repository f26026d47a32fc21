import { type Item, itemsOf, type Release, releaseAt } from '#contracts';
import { mention, type Phrase, phrases } from '#language';
import { placeOf, resourceIdOf, tidy } from '#production';
import type { Random } from '#random';
import type { Happening } from './plant-port.js';

const text = phrases('incident');

export interface FloorHabits {
  /** Minutes of standard work that a paid minute gives, drawn anew for each cell. */
  pace: [low: number, high: number];
  /** The chance that a report has scrap, and the most that it then has, as a share. */
  scrapChance: number;
  scrapShare: number;
  /** For each cell. A breakdown takes away 30% to 70% of one period, or of two. */
  breakdownChance: number;
  /** For each named person and period, and for each delivery. Either lasts 1 to 3 periods. Default 0. */
  absenceChance?: number;
  lateDeliveryChance?: number;
}

export const USUAL_HABITS: FloorHabits = {
  pace: [0.94, 1.14],
  scrapChance: 0.015,
  scrapShare: 0.08,
  breakdownChance: 0.025,
};

/** A floor on which nothing goes wrong, and no minute is gained either. */
export const STEADY_HABITS: FloorHabits = { pace: [1, 1], scrapChance: 0, scrapShare: 0, breakdownChance: 0 };

/** A stage's release as each of its centres has it. */
export const byCentre = (release: Release): Release[] =>
  release.centres?.map(({ centre }) => releaseAt(release, centre)) ?? [release];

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
  const { period, capacityMinutes } = release;
  return {
    type: 'pbc.capacity.changed',
    data: {
      ...placeOf(release),
      from: period,
      to: period + extraPeriods,
      minutes: Math.round(capacityMinutes * left),
    },
  };
}

export const describeBreakdown = ({ data }: Breakdown): Phrase =>
  text.breakdown({ place: mention.place(resourceIdOf(data)), minutes: data.minutes, period: data.to });

/** The units that operators get through if the list's minutes are true: in sequence, and at an even pace through a stay. */
export function unitsWorked(release: Release, minutes: number): [Item, number][] {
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

/** What a stage or centre reports of the units that it has worked. */
export function reportsOf(
  release: Release,
  worked: readonly [Item, number][],
  habits: FloorHabits,
  random: Random,
): Happening[] {
  return worked.map(([{ order, lot }, units]) => {
    const scrap = random.chance(habits.scrapChance)
      ? Math.min(units, Math.ceil(units * random.between(0, habits.scrapShare)))
      : 0;
    return {
      type: 'pbc.work.completed',
      data: { order, lot, ...placeOf(release), good: tidy(units - scrap), ...(scrap > 0 && { scrap }) },
    };
  });
}
