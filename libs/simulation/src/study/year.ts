import { type EventData, type PlantDocument, type StudyDesign } from '#contracts';
import {
  atStage,
  type Period,
  type Place,
  placeOf,
  type Product,
  resourcesOf,
  sumOf,
  wholePeriods,
} from '#production';
import { Random } from '#random';
import { USUAL_HABITS } from '../floor.js';
import { paceOf } from './pace.js';
import { paidMinutes, usualPeriodMinutes } from './variants.js';

/** Times here are in the plant's own periods, counted from 0, so period n ends at time n. */
export interface Arrival {
  order: string;
  product: string;
  quantity: number;
  weight: number;
  arrivesAt: number;
  dueAt: number;
}

export interface Breakdown extends Place {
  startsAt: number;
  endsAt: number;
  lostShare: number;
}

/** All that happens to a plant from outside, in real time, whatever periods it is planned in. */
export interface Year {
  periods: number;
  arrivals: Arrival[];
  breakdowns: Breakdown[];
}

/** After the last arrival the plant works on, for at most this many of its periods and as long again as the year. */
const DRAIN_PERIODS = 60;
const OPENING_BOOK_PERIODS = 2;
const RUSH = { chance: 0.12, weight: 3, slack: [0, 2] } as const;
const USUAL_SLACK = [2, 8] as const;
const SEASON = { periods: 60, swing: 0.15 };
/** Sizes as multiples of the mean: 0.06 × 3.35 + 0.94 × 0.85 = 1. */
const SIZES = { largeChance: 0.06, large: [2.4, 4.3], usual: [0.2, 1.5] } as const;

/** A plant whose orders bring their own minutes gets six products that load its stages evenly on average. */
export function withProducts(plant: PlantDocument): PlantDocument {
  if (plant.products.length > 0) return plant;
  const random = new Random(1);
  const paid = paidMinutes(plant);
  const products = [1, 2, 3].flatMap((pair) => {
    const tilts = paid.map(() => random.between(-0.5, 0.5));
    return [1, -1].map((sign) => ({
      id: `model-${pair}${sign > 0 ? 'a' : 'b'}`,
      minutes: Object.fromEntries(
        plant.stages.map(({ id }, index) => [id, (paid[index] / 500) * (1 + sign * tilts[index])]),
      ),
    }));
  });
  return { ...plant, products };
}

function arrivalsOf(plant: PlantDocument, { periods, load }: StudyDesign, random: Random): Arrival[] {
  const pace = paceOf(plant, load);
  const periodMinutes = usualPeriodMinutes(plant);
  const flowOf = ({ leadMinutes }: Product): number =>
    sumOf(plant.stages, ({ id, span }) =>
      Math.max(span, wholePeriods((atStage(leadMinutes, id) ?? 0) / periodMinutes)),
    );
  const phase = random.unit();
  const arrivals: Arrival[] = [];
  for (let period = 0; period <= periods; period++) {
    const season = 1 + SEASON.swing * Math.sin(2 * Math.PI * (phase + period / SEASON.periods));
    const mean = pace.orders * (period === 0 ? OPENING_BOOK_PERIODS : season);
    for (let left = Math.floor(mean * random.between(0.5, 1.5) + random.unit()); left > 0; left--) {
      const product = random.pick(plant.products);
      const isRush = random.chance(RUSH.chance);
      const [smallest, largest] = random.chance(SIZES.largeChance) ? SIZES.large : SIZES.usual;
      const [tightest, loosest] = isRush ? RUSH.slack : USUAL_SLACK;
      arrivals.push({
        order: `o${arrivals.length + 1}`,
        product: product.id,
        quantity: Math.max(1, Math.round(pace.quantity * random.between(smallest, largest))),
        weight: isRush ? RUSH.weight : 1,
        arrivesAt: Math.max(0, period - random.unit()),
        dueAt: period + flowOf(product) + random.whole(tightest, loosest),
      });
    }
  }
  return arrivals;
}

function breakdownsOf(plant: PlantDocument, periods: number, random: Random): Breakdown[] {
  return Array.from({ length: periods }, (_, startsAt) =>
    resourcesOf(plant)
      .filter(() => random.chance(USUAL_HABITS.breakdownChance))
      .map((resource) => ({
        ...placeOf(resource),
        startsAt,
        endsAt: startsAt + random.whole(1, 2),
        lostShare: random.between(0.3, 0.7),
      })),
  ).flat();
}

export function yearOf(plant: PlantDocument, design: StudyDesign, seed: number): Year {
  return {
    periods: design.periods,
    arrivals: arrivalsOf(plant, design, new Random(seed, 3)),
    breakdowns: breakdownsOf(plant, design.periods, new Random(seed, 4)),
  };
}

/** An order is known from the period in which it arrives, and due in the last period that ends in time. */
export function ordersOf(
  { arrivals }: Year,
  periodLength: number,
): { knownIn: Period; order: EventData<'pbc.order.placed'> }[] {
  return arrivals.map(({ arrivesAt, dueAt, ...order }) => ({
    knownIn: wholePeriods(arrivesAt / periodLength),
    order: { ...order, due: Math.floor(dueAt / periodLength + 1e-9) },
  }));
}

/** Where a run ends at the latest. An order that is still open counts as finishing then. */
export const lastPeriodOf = ({ periods }: Year, periodLength: number): Period =>
  Math.floor(2 * wholePeriods(periods / periodLength) + DRAIN_PERIODS / periodLength);

export const latenessOf = ({ dueAt }: Arrival, finishedAt: number): number => Math.max(0, finishedAt - dueAt);

export const tardinessOf = (arrival: Arrival, finishedAt: number): number =>
  arrival.weight * latenessOf(arrival, finishedAt);
