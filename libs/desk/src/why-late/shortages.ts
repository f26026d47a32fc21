import type { Shortage } from '#contracts';
import { cellKey, EPSILON, type Period, type ProjectedCell, type Projection, sumOf, tidy } from '#production';
import type { Desk } from '../desk.js';

/** A finish, and the cells that are short of it. */
export interface Option {
  finish: Period;
  shortages: Shortage[];
}

export const extraMinutesOf = ({ shortages }: Pick<Option, 'shortages'>): number =>
  sumOf(shortages, ({ extraMinutes }) => extraMinutes);

const wholeMinutes = (minutes: number): number => Math.max(1, Math.ceil(minutes - EPSILON));

function expressMinutesIn(cell: ProjectedCell | undefined, order: string): number {
  const isExpress = ({ job }: ProjectedCell['loads'][number]): boolean =>
    job.to < (cell?.period ?? 0) && job.progress.order.id !== order;
  return tidy(sumOf(cell?.loads.filter(isExpress) ?? [], ({ minutes }) => minutes));
}

/** Each earlier finish of an order's draft lot, while all other lots stay where they are. */
export function draftOptions({ draft, shift, planning }: Desk, order: string): Option[] {
  return draft.earlierFinishes(order).map(({ finish, shortfalls }) => ({
    finish: finish + shift,
    shortages: shortfalls.map(({ stage, period, neededMinutes, extraMinutes }) => {
      const cell = planning.projection.cells.get(cellKey(stage, period + shift));
      return {
        stage,
        period: period + shift,
        neededMinutes: tidy(neededMinutes),
        freeMinutes: tidy(Math.max(0, neededMinutes - extraMinutes)),
        expressMinutes: 0,
        // Released work that waits here would take the new minutes first.
        extraMinutes: wholeMinutes(extraMinutes + (cell?.spillMinutes ?? 0)),
      };
    }),
  }));
}

export function withExpressMinutes({ cells }: Projection, order: string, shortage: Shortage): Shortage {
  const cell = cells.get(cellKey(shortage.stage, shortage.period));
  return { ...shortage, expressMinutes: expressMinutesIn(cell, order) };
}

/** The cells up to a period in which an order's released work is left waiting, by period and then by stage. */
export function releasedShortages({ cells }: Projection, order: string, through: Period): Shortage[] {
  return [...cells.values()].flatMap(({ stage, period, waits }) => {
    const own = period <= through ? waits.filter(({ job }) => job.progress.order.id === order) : [];
    const last = own.at(-1);
    if (!last) return [];
    return {
      stage,
      period,
      neededMinutes: tidy(sumOf(own, ({ wantedMinutes }) => wantedMinutes)),
      freeMinutes: tidy(sumOf(own, ({ workedMinutes }) => workedMinutes)),
      expressMinutes: 0,
      extraMinutes: wholeMinutes(last.lackingMinutes),
    };
  });
}
