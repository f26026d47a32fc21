import { usualCapacity } from '../plant.js';
import type { PlantContext } from '../plant-context.js';
import { sumOf } from '../collections.js';
import { EPSILON, type Minutes } from '../units.js';

export interface Need {
  minutes: Minutes;
  span: number;
}

/**
 * The shortest stays with which a lot fits somewhere in a regular week. On a calendar with short periods, stays
 * that suit the usual capacity may meet a short one wherever they start, and the lot would never be released.
 */
export function spansThroughWeek({ plant, timeline }: PlantContext, needs: readonly Need[]): number[] {
  const shares = timeline.weekShares;
  const pool = plant.polyvalent ? (plant.polyvalent.workers ?? 0) * plant.polyvalent.minutesPerWorker : 0;
  const usual = needs.map(({ span }) => span);
  const fits = (index: number, span: number, share: number): boolean =>
    span === 0 || needs[index].minutes / span <= usualCapacity(plant.stages[index]) * share + pool + EPSILON;
  const shortest = Math.min(...shares);
  if (usual.every((span, index) => fits(index, span, shortest))) return usual;

  const options = shares.map((_, first) => {
    let place = first;
    return usual.map((least, index) => {
      const fitsStay = (span: number): boolean =>
        Array.from({ length: span }).every((_, step) =>
          fits(index, span, shares[(place + step) % shares.length]),
        );
      let span = least;
      while (span <= Math.max(plant.maxSpan, plant.stages[index].span) && !fitsStay(span)) span++;
      place += span;
      return span;
    });
  });
  const tooLong = (spans: number[]): number =>
    Number(spans.some((span, index) => span > Math.max(plant.maxSpan, plant.stages[index].span)));
  const flow = (spans: number[]): number => sumOf(spans, (span) => span);
  return options.sort((a, b) => tooLong(a) - tooLong(b) || flow(a) - flow(b))[0];
}
