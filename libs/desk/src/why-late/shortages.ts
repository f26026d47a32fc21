import type { Shortage } from '#contracts';
import {
  atStage,
  byCentre,
  type Candidate,
  cellKeyOf,
  EPSILON,
  maxOf,
  type Minutes,
  type Period,
  type Place,
  placeOf,
  type Plant,
  type ProjectedCell,
  type Projection,
  resourceOf,
  sumOf,
  tidy,
} from '#production';
import type { Lack, Shortfall } from '#solver';
import type { Desk } from '../desk.js';

/** A finish, and the cells that are short of it. */
export interface Option {
  finish: Period;
  shortages: Shortage[];
}

export interface DraftOption extends Option {
  /** The parts that are missing too. */
  lacking: Lack[];
}

export const extraMinutesOf = ({ shortages }: Pick<Option, 'shortages'>): number =>
  sumOf(shortages, ({ extraMinutes }) => extraMinutes);

const wholeMinutes = (minutes: number): number => Math.max(1, Math.ceil(minutes - EPSILON));

function expressMinutesIn(cell: ProjectedCell | undefined, order: string): number {
  const isExpress = ({ job }: ProjectedCell['loads'][number]): boolean =>
    job.to < (cell?.period ?? 0) && job.progress.order.id !== order;
  return tidy(sumOf(cell?.loads.filter(isExpress) ?? [], ({ minutes }) => minutes));
}

/** A cell in which a lot needs more than one machine has. All of them have to run longer for it. */
function machineShortage(
  cell: Place & { period: Period },
  machines: number,
  needed: Minutes,
  free: Minutes,
): Shortage {
  return {
    ...placeOf(cell),
    period: cell.period,
    neededMinutes: tidy(needed),
    freeMinutes: tidy(free),
    machines,
    expressMinutes: 0,
    extraMinutes: wholeMinutes(machines * (needed - free)),
  };
}

/** Whether these are a lot's minutes for one period of a stay that it may have at a stage. */
function isShareOf({ lot, problemOrder }: Candidate, stage: string, share: Minutes): boolean {
  return lot.steps
    .filter((step) => step.stage === stage)
    .flatMap(byCentre)
    .some(({ minutes, span }) => {
      const periods = Math.round(minutes / share);
      const mayStay = periods >= span && periods <= (atStage(problemOrder.maxSpans, stage) ?? span);
      return mayStay && Math.abs(minutes / periods - share) < EPSILON;
    });
}

/** Undefined unless the shortfall is just what one of the lots lacks on its machine. */
function machineShortageOf(
  desk: Desk,
  lots: readonly Candidate[],
  shortfall: Shortfall,
): Shortage | undefined {
  const resource = resourceOf(desk.state.plant, shortfall);
  if (!resource?.machines) return undefined;
  const free = desk.planning.capacity(resource, shortfall.period) / resource.machines;
  const needed = free + shortfall.extraMinutes / resource.machines;
  return lots.some((lot) => isShareOf(lot, shortfall.stage, needed))
    ? machineShortage(shortfall, resource.machines, needed, free)
    : undefined;
}

/** @param shortfall in the plant's periods */
function draftShortage(desk: Desk, lots: readonly Candidate[], shortfall: Shortfall): Shortage {
  const { period, neededMinutes, extraMinutes } = shortfall;
  // Released work that waits here would take the new minutes first.
  const spill = desk.planning.projection.cells.get(cellKeyOf(shortfall))?.spillMinutes ?? 0;
  return (
    machineShortageOf(desk, lots, shortfall) ?? {
      ...placeOf(shortfall),
      period,
      neededMinutes: tidy(neededMinutes),
      freeMinutes: tidy(Math.max(0, neededMinutes - extraMinutes)),
      expressMinutes: 0,
      extraMinutes: wholeMinutes(extraMinutes + spill),
    }
  );
}

/** Each earlier finish of an order's draft lots, while all other lots stay where they are. */
export function draftOptions(desk: Desk, order: string): DraftOption[] {
  const { draft, shift } = desk;
  const lots = desk.candidatesOf(order);
  const shifted = <T extends { period: Period }>(each: T): T => ({ ...each, period: each.period + shift });
  return draft.earlierFinishes(order).map(({ finish, shortfalls, lacking }) => ({
    finish: finish + shift,
    shortages: shortfalls.map((shortfall) => draftShortage(desk, lots, shifted(shortfall))),
    lacking: lacking.map(shifted),
  }));
}

export function withExpressMinutes({ cells }: Projection, order: string, shortage: Shortage): Shortage {
  // Other work is not on the lot's machine.
  if (shortage.machines !== undefined) return shortage;
  return { ...shortage, expressMinutes: expressMinutesIn(cells.get(cellKeyOf(shortage)), order) };
}

/** What a cell lacks for those of its released jobs that are asked about. */
export function releasedShortage(
  plant: Plant,
  cell: ProjectedCell,
  isAsked: (work: Pick<ProjectedCell['waits'][number], 'job'>) => boolean,
): Shortage | undefined {
  const own = cell.waits.filter(isAsked);
  const last = own.at(-1);
  if (!last) {
    const slowed = cell.slowed.filter(isAsked);
    if (slowed.length === 0) return undefined;
    const needed = maxOf(slowed, ({ wantedMinutes }) => wantedMinutes);
    return machineShortage(cell, resourceOf(plant, cell)?.machines ?? 1, needed, slowed[0].machineMinutes);
  }
  return {
    ...placeOf(cell),
    period: cell.period,
    neededMinutes: tidy(sumOf(own, ({ wantedMinutes }) => wantedMinutes)),
    freeMinutes: tidy(sumOf(own, ({ workedMinutes }) => workedMinutes)),
    expressMinutes: 0,
    extraMinutes: wholeMinutes(last.lackingMinutes),
  };
}

/** The cells up to a period in which an order's released work is left waiting, by period and then by stage. */
export function releasedShortages(
  plant: Plant,
  { cells }: Projection,
  order: string,
  through: Period,
): Shortage[] {
  return [...cells.values()].flatMap(
    (cell) =>
      (cell.period <= through &&
        releasedShortage(plant, cell, ({ job }) => job.progress.order.id === order)) ||
      [],
  );
}
