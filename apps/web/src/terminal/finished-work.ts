import type { FloorReport, FloorReports, Item, Release } from '#contracts';
import { type Breakdown, type Deed, exact, type Report, type Work } from './reports.js';

export type Finished = Report<Deed> & {
  isUndone?: boolean;
  /** It named no lot, and its item may be another's. */
  isLotGuessed?: boolean;
};

/** What the server has of a period's reports, the latest first. */
export interface FinishedWork {
  period: number;
  reports: Finished[];
  more: boolean;
}

type OfOrder = Exclude<FloorReport, { kind: 'breakdown' }>;

/** Those that a report may be for, the oldest first. */
const itemsFor = (items: readonly Item[], { order, lot, centre }: OfOrder): Item[] =>
  items
    .filter((item) => item.order === order && (lot ?? item.lot) === item.lot)
    .filter((item) => (centre ?? item.centre) === item.centre)
    .sort((a, b) => a.lot - b.lot);

/** Other systems may report work that is on no list. Undoing that puts nothing on one. */
const unlisted = ({ order, lot = 1, centre }: OfOrder): Item => ({
  order,
  lot,
  centre,
  quantity: 0,
  available: 0,
  minutes: 0,
  list: 'normal',
  sequence: 0,
  overdue: 0,
  stayEnds: 0,
  family: null,
  product: null,
  customer: null,
});

/** An item as it would stand without some work, supposing that all of that work counted. */
function withoutWork(item: Item, { operation, good, scrap }: Omit<Work, 'item'>): Item {
  const { operations = [], quantity } = item;
  const place = operations.findIndex(({ id }) => id === operation);
  const back = place >= 0 && place < operations.length - 1 ? scrap : good + scrap;
  const scaled = (figure: number): number => (quantity > 0 ? (figure * (quantity + back)) / quantity : 0);
  return {
    ...item,
    quantity: exact(quantity + back),
    available: exact(item.available + back),
    minutes: scaled(item.minutes),
    components:
      quantity > 0 ? item.components?.map((need) => ({ ...need, quantity: scaled(need.quantity) })) : [],
    operations: item.operations?.map(({ id, remaining }, index) => ({
      id,
      remaining: exact(remaining + (index === place ? good + scrap : index > place ? back : 0)),
    })),
  };
}

/** The log does not keep an item as it stood before a report, so that is estimated. */
function estimated(report: FloorReport, { period, items }: FloorReports): Finished {
  if (report.kind === 'breakdown') return { ...report, period };
  const fitting = itemsFor(items, report);
  const item = fitting.at(0);
  const isLotGuessed = report.lot === undefined && new Set(fitting.map(({ lot }) => lot)).size !== 1;
  if (!item) return { ...report, period, isLotGuessed, item: unlisted(report) };
  if (report.kind === 'work') return { ...report, period, isLotGuessed, item: withoutWork(item, report) };
  const available = Math.min(item.quantity, exact(item.available + report.quantity));
  return { ...report, period, item: { ...item, available } };
}

/** @param known earlier reports, of which those made at this terminal have their exact item */
export function finishedWorkOf(
  reply: FloorReports,
  known: readonly Report[],
  ownSource: string,
): FinishedWork {
  const own = new Map(
    known.flatMap((report) =>
      report.kind === 'undo' || report.source ? [] : [[report.id, report] as const],
    ),
  );
  const reports = reply.reports.map((report): Finished => ({
    ...((report.source === ownSource && own.get(report.id)) || estimated(report, reply)),
    parked: report.kind === 'breakdown' ? undefined : report.parked,
    isUndone: report.undone,
  }));
  return { period: reply.period, reports, more: reply.more };
}

/** Tells apart reports of this terminal, which leave their source out, and those of others. */
export const reportKey = ({ source, id }: Pick<Report, 'source' | 'id'>, ownSource: string): string =>
  JSON.stringify([source ?? ownSource, id]);

/** The open period's reports as they will be once the server has the queue. A move finishes nothing. */
export function withQueue(
  held: FinishedWork | undefined,
  queued: readonly Report[],
  period: number,
  ownSource: string,
): FinishedWork {
  const { reports = [], more = false } = held?.period === period ? held : {};
  const all = new Map(reports.map((report) => [reportKey(report, ownSource), report]));
  for (const report of queued) {
    const key = reportKey(report.kind === 'undo' ? report.of : report, ownSource);
    const listed = all.get(key);
    if (report.kind === 'undo') {
      if (listed) all.set(key, { ...listed, isUndone: true });
    } else if (!listed && report.kind !== 'move' && report.period === period) all.set(key, report);
  }
  return { period, more, reports: [...all.values()].sort((a, b) => Date.parse(b.time) - Date.parse(a.time)) };
}

/**
 * The capacity once a breakdown is undone. It gets back only what that one took, so later breakdowns stand, and no
 * more than it had before any, as a planner may have restored it since.
 */
export function capacityWithout(
  breakdown: Breakdown,
  release: Release,
  reports: readonly Finished[],
): number {
  const { centre, minutes, formerMinutes } = breakdown;
  const { capacityMinutes } = release.centres?.find((each) => each.centre === centre) ?? release;
  const formers = reports.flatMap((each) =>
    each.kind === 'breakdown' && each.centre === centre ? each.formerMinutes : [],
  );
  const most = Math.max(capacityMinutes, formerMinutes, ...formers);
  return Math.min(most, exact(capacityMinutes + formerMinutes - minutes));
}
