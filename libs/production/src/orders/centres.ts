import { LIMITS } from '#contracts';
import { maxOf, sumOf } from '../collections.js';
import type { Centre, Plant } from '../plant.js';
import { type Resource, resourcesAt, stageOf, usualCapacity } from '../resources.js';
import { type Minutes, wholePeriods } from '../units.js';
import type { Step, Work } from './order.js';

// Where a lot's work can be done, and how long it takes there.

/** By the list of centres, which the orders of a product share. */
const chosen = new WeakMap<readonly string[], { all: readonly Resource[]; own: readonly Resource[] }>();

/** Those that may do some work, or that do it side by side. */
export function resourcesFor(plant: Plant, { stage, centres }: Work): readonly Resource[] {
  const all = resourcesAt(plant, stage);
  if (!centres) return all;
  const known = chosen.get(centres);
  if (known?.all === all) return known.own;
  const own = all.filter(({ centre }) => centre === undefined || centres.includes(centre));
  chosen.set(centres, { all, own });
  return own;
}

/** What one lot can use of a usual period. */
export const usualMinutesForLot = (resource: Partial<Centre>): Minutes =>
  usualCapacity(resource) / (resource.machines ?? 1);

/** With no capacity the lot cannot go there; its lead time only has to stay finite. */
export const periodsFor = (resource: Partial<Centre>, minutes: Minutes): number =>
  minutes > 0 ? Math.min(minutes / usualMinutesForLot(resource), 1e9) : 0;

/** A lot on one of several machines holds up only that one, so it may stay as many times longer. */
export function longestStayAt(plant: Plant, { stage, machines = 1 }: Resource): number {
  return Math.max(Math.min(LIMITS.span, plant.maxSpan * machines), stageOf(plant, stage)?.span ?? 1);
}

export const longestStayOf = (plant: Plant, work: Work): number =>
  maxOf(resourcesFor(plant, work), (resource) => longestStayAt(plant, resource), plant.maxSpan);

/** The minutes that a resource has of a lot's work, and the usual periods that they take it. */
export interface Load {
  resource: Resource;
  minutes: Minutes;
  periods: number;
}

/** @param minutes the lot's at the whole stage */
export function loadsOf(plant: Plant, work: Work & Pick<Partial<Step>, 'centre'>, minutes: Minutes): Load[] {
  const { sideBySide, centre, unitMinutes, setupMinutes } = work;
  const resources =
    centre === undefined
      ? resourcesFor(plant, work)
      : resourcesAt(plant, work.stage).filter((each) => (each.centre ?? centre) === centre);
  return resources.map((resource) => {
    const side = sideBySide?.find((each) => each.centre === resource.id);
    const units = Math.max(0, minutes - setupMinutes) / unitMinutes;
    const own = side && minutes > 0 ? side.setupMinutes + units * side.unitMinutes : minutes;
    return { resource, minutes: own, periods: periodsFor(resource, own) };
  });
}

/** The load that sets a lot's stay: that of the quickest centre to choose from, or the slowest of those side by side. */
export function decidingLoadOf(plant: Plant, work: Work, minutes: Minutes): Load | undefined {
  const loads = loadsOf(plant, work, minutes);
  return loads.length > 1
    ? loads.sort((a, b) => a.periods - b.periods).at(work.sideBySide ? -1 : 0)
    : loads.at(0);
}

/** FNV-1a, as a share from 0 to 1. */
function shareOf(text: string): number {
  let hash = 0x811c9dc5;
  for (const character of text) hash = Math.imul(hash ^ (character.codePointAt(0) ?? 0), 0x01000193);
  return (Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) >>> 0) / 2 ** 32;
}

/**
 * The centre of a lot that no plan has given one. The quickest ones share such lots by their capacity. The choice
 * follows from the lot's name alone, so that it never changes under an operator's hand.
 */
export function centreWithoutPlan(
  plant: Plant,
  work: Work,
  minutes: Minutes,
  name: string,
  preferred?: string,
): string | undefined {
  const allowed = loadsOf(plant, { ...work, centre: undefined }, minutes);
  const loads =
    allowed.length > 0
      ? allowed
      : loadsOf(plant, { ...work, centre: undefined, centres: undefined }, minutes);
  const least = Math.min(...loads.map(({ periods }) => wholePeriods(periods)));
  const quickest = loads
    .filter(({ periods }) => wholePeriods(periods) === least)
    .map(({ resource }) => resource);
  if (quickest.some(({ centre }) => centre === preferred)) return preferred;
  let left = shareOf(name) * sumOf(quickest, ({ share }) => share);
  return (quickest.find(({ share }) => (left -= share) < 0) ?? quickest.at(0))?.centre;
}
