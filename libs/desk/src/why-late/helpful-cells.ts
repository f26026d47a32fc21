import type { HelpfulCell } from '#contracts';
import {
  cellKeyOf,
  groupBy,
  maxOf,
  type Place,
  placeOf,
  type ProjectedCell,
  type Projection,
  type OrderProgress,
  sumOf,
  tidy,
} from '#production';
import { engineFor } from '#solver';
import type { Desk } from '../desk.js';
import { tardinessAt } from '../shifted-order.js';
import type { ExtraMinutes } from './extra-minutes.js';
import { draftOptions, extraMinutesOf, releasedShortage } from './shortages.js';

const HOUR = 60;
const SHOWN_CELLS = 10;
/** Cells with waiting work for which the floor is projected again. */
const MOST_TRIALS = 30;
/** Each late order takes a copy of the draft, which is slow if it has routes. So many of its lots may be copied. */
const MOST_ROUTED_COPIES = 1_000_000;

class Tally {
  readonly cells = new Map<string, HelpfulCell>();

  at(place: Place & { period: number }): HelpfulCell {
    const key = cellKeyOf(place);
    const cell = this.cells.get(key) ?? {
      ...placeOf(place),
      period: place.period,
      savedTardiness: 0,
      tardinessPerHour: 0,
      lateOrders: 0,
    };
    this.cells.set(key, cell);
    return cell;
  }
}

function tallyDraft(tally: Tally, desk: Desk, progress: OrderProgress): void {
  const now = desk.finishOf(progress.order.id) ?? null;
  // Its lots on the floor may finish later still.
  const released = desk.candidatesOf(progress.order.id).some(({ lot }) => lot.isPart)
    ? maxOf(desk.runsOf(progress), ({ finish }) => finish ?? 0)
    : 0;
  const holding = new Set<HelpfulCell>();
  for (const option of draftOptions(desk, progress.order.id)) {
    if (option.lacking.length > 0) continue;
    const saved = tardinessAt(progress, now) - tardinessAt(progress, Math.max(option.finish, released));
    const minutes = extraMinutesOf(option);
    for (const shortage of saved > 0 ? option.shortages : []) {
      const cell = tally.at(shortage);
      holding.add(cell);
      cell.tardinessPerHour = Math.max(cell.tardinessPerHour, saved * Math.min(1, HOUR / minutes));
      if (option.shortages.length === 1 && minutes <= HOUR)
        cell.savedTardiness = Math.max(cell.savedTardiness, saved);
    }
  }
  for (const cell of holding) cell.lateOrders++;
}

function tallyReleased(tally: Tally, desk: Desk, search: ExtraMinutes): void {
  const { projection } = desk.planning;
  const tardinessOf = ({ runs }: Projection): number =>
    sumOf([...groupBy(runs, ({ progress }) => progress)], ([progress, own]) => {
      const finishes = own.map(({ finish }) => finish ?? 0);
      return tardinessAt(progress, Math.max(desk.finishOf(progress.order.id) ?? 0, ...finishes));
    });
  const late = new Set(
    projection.runs.filter(({ progress, finish }) => (finish ?? 0) > progress.due).map(({ lot }) => lot),
  );
  const before = tardinessOf(projection);
  const isLate = ({ job }: Pick<ProjectedCell['waits'][number], 'job'>): boolean => late.has(job.lot);
  const holding = [...projection.cells.values()].filter(
    ({ waits, slowed }) => waits.some(isLate) || slowed.some(isLate),
  );
  for (const held of holding.slice(0, MOST_TRIALS)) {
    const savedBy = (extraMinutes: number): number =>
      before - tardinessOf(search.projectionWith([{ ...placeOf(held), period: held.period, extraMinutes }]));
    const lacking =
      held.waits.findLast(isLate)?.lackingMinutes ??
      releasedShortage(desk.state.plant, held, isLate)?.extraMinutes ??
      0;
    const saved = savedBy(HOUR);
    const cell = tally.at(held);
    cell.savedTardiness = Math.max(cell.savedTardiness, saved);
    const shareOfAll = lacking > HOUR ? (savedBy(lacking) * HOUR) / lacking : 0;
    cell.tardinessPerHour = Math.max(cell.tardinessPerHour, saved, shareOfAll);
    const own = [...held.waits, ...held.slowed].filter(isLate);
    cell.lateOrders += new Set(own.map(({ job }) => job.progress.order.id)).size;
  }
}

/**
 * The cells in which one more hour saves most, with all other work staying where it is.
 * @param late the dearest first
 */
export function helpfulCells(
  desk: Desk,
  search: ExtraMinutes,
  late: readonly OrderProgress[],
): HelpfulCell[] {
  const tally = new Tally();
  const { problem } = desk.planning;
  const most =
    engineFor(problem) === 'routed' ? Math.ceil(MOST_ROUTED_COPIES / problem.orders.length) : Infinity;
  for (const progress of late.slice(0, most)) {
    if (desk.pinOf(progress.order.id) === undefined) tallyDraft(tally, desk, progress);
  }
  tallyReleased(tally, desk, search);
  return [...tally.cells.values()]
    .filter(({ tardinessPerHour }) => tardinessPerHour > 0)
    .sort(
      (a, b) =>
        b.savedTardiness - a.savedTardiness ||
        b.tardinessPerHour - a.tardinessPerHour ||
        b.lateOrders - a.lateOrders ||
        a.period - b.period,
    )
    .slice(0, SHOWN_CELLS)
    .map((cell) => ({
      ...cell,
      savedTardiness: tidy(cell.savedTardiness),
      tardinessPerHour: tidy(cell.tardinessPerHour),
    }));
}
