import { poolAt } from '../people.js';
import type { PlantContext } from '../plant-context.js';
import { sumOf } from '../collections.js';
import { EPSILON } from '../units.js';
import { decidingLoadOf, longestStayOf, usualMinutesForLot } from './centres.js';
import type { StepProgress } from './lot-progress.js';

/**
 * The shortest stays with which a lot fits somewhere in a regular week. On a calendar with short periods, stays
 * that suit the usual capacity may meet a short one wherever they start, and the lot would never be released.
 */
export function spansThroughWeek(
  { plant, timeline }: PlantContext,
  needs: readonly StepProgress[],
): number[] {
  const shares = timeline.weekShares;
  const usual = needs.map(({ span }) => span);
  const loads = needs.map((need) => decidingLoadOf(plant, need, need.minutes));
  const fits = (index: number, span: number, share: number): boolean => {
    const { resource, minutes = 0 } = loads[index] ?? {};
    if (span === 0 || !resource) return true;
    const workers = resource.machines === undefined ? poolAt(plant, resource) : 0;
    const lent = workers * (plant.polyvalent?.minutesPerWorker ?? 0);
    return minutes / span <= usualMinutesForLot(resource) * share + lent + EPSILON;
  };
  const shortest = Math.min(...shares);
  if (usual.every((span, index) => fits(index, span, shortest))) return usual;

  const longest = needs.map((need) => longestStayOf(plant, need));
  const options = shares.map((_, first) => {
    let place = first;
    return usual.map((least, index) => {
      const fitsStay = (span: number): boolean =>
        Array.from({ length: span }).every((_, step) =>
          fits(index, span, shares[(place + step) % shares.length]),
        );
      let span = least;
      while (span <= longest[index] && !fitsStay(span)) span++;
      place += span;
      return span;
    });
  });
  const tooLong = (spans: number[]): number => Number(spans.some((span, index) => span > longest[index]));
  const flow = (spans: number[]): number => sumOf(spans, (span) => span);
  return options.sort((a, b) => tooLong(a) - tooLong(b) || flow(a) - flow(b))[0];
}
