import { Bill } from '../bill.js';
import { groupBy, sumOf } from '../collections.js';
import { countingOf } from '../orders/counting.js';
import { countsOf } from '../orders/counts.js';
import { provenGood } from '../orders/lot-progress.js';
import { stageReports } from '../orders/operations.js';
import { isPlaced, type Order, type PlacedOrder, type Work, withLife } from '../orders/order.js';
import type { PassedOn } from '../orders/split-counts.js';
import { termsOf } from '../orders/terms.js';
import { hasWork } from '../orders/work.js';
import type { Plant } from '../plant.js';
import { type Instant, type Quantity, tidy } from '../units.js';
import { billAt, type BillHistory } from './former-bills.js';
import { type Moment, type PartStock, startOf, type Stock } from './stock.js';

type UnitsByStage = ReadonlyMap<string, Quantity>;

const unitsToRework = (
  stage: string,
  rework: PassedOn['rework'] | Readonly<PassedOn['rework']> = [],
): Quantity => sumOf(rework, (each) => (each.stage === stage ? each.left : 0));

function unitsPassedOn(work: Work, { reports, rework }: PassedOn): Quantity {
  const own = reports.filter(({ stage }) => stage === work.stage);
  return sumOf(stageReports(own, work), ({ good }) => good) + unitsToRework(work.stage, rework);
}

/**
 * The units that have taken each stage's components under this order: good, scrapped, sent back, or proven by a later
 * stage. Those that left with a split count here, and not for the order that they went to.
 */
function unitsSupplied(plant: Plant, order: PlacedOrder): UnitsByStage {
  const counting = countingOf(plant, order);
  const { reports, rework, passedOn } = countsOf(counting);
  const byStage = groupBy(reports, ({ stage }) => stage);
  const route = counting.route.filter((work) => hasWork(work) || byStage.has(work.stage));
  const tallies = route.map(({ stage }) => ({
    good: sumOf(byStage.get(stage) ?? [], ({ good }) => good),
    scrap: sumOf(byStage.get(stage) ?? [], ({ scrap }) => scrap),
  }));
  const good = provenGood(tallies);
  const { origin } = order.life;
  return new Map(
    route.map((work, index) => {
      const own = good[index] + tallies[index].scrap + unitsToRework(work.stage, rework);
      const left = sumOf([...(passedOn?.values() ?? [])], (each) => unitsPassedOn(work, each));
      return [work.stage, Math.max(0, tidy(own + left - (origin ? unitsPassedOn(work, origin) : 0)))];
    }),
  );
}

/** The same if the order had had only some of its reports and returns. Most selections are all or none of them. */
function unitsSuppliedBy(
  plant: Plant,
  order: PlacedOrder,
): (isIncluded: (moment: Moment) => boolean) => UnitsByStage {
  const known = new Map<string, UnitsByStage>();
  const { reports, life } = order;
  return (isIncluded) => {
    if (!reports.some(isIncluded)) return new Map();
    const key = [...reports, ...(life.returns ?? [])].map((each) => Number(isIncluded(each))).join('');
    const units =
      known.get(key) ??
      unitsSupplied(
        plant,
        withLife(
          { ...order, reports: reports.filter(isIncluded) },
          { returns: life.returns?.filter(isIncluded) },
        ),
      );
    known.set(key, units);
    return units;
  };
}

/** A report that names a period before that of a count is of the time before it, whenever it was sent. */
const isAfter = (moment: Moment, start: Moment): boolean =>
  moment.at > start.at && moment.period >= start.period;

/** Works out what orders' reports have taken from the stock (backflushing). */
export class Backflush {
  private readonly parts: Map<string, PartStock>;
  /** Those that have components, or once had. From when one is tracked, reports take it and not what it is made of. */
  private readonly made: PartStock[];
  private readonly edits: Instant[];

  constructor(
    private readonly history: BillHistory,
    stock: Stock,
  ) {
    const { plant, formerBills } = history;
    const edited = new Set(formerBills.map(({ id }) => id));
    this.parts = new Map(stock.map((each) => [each.part, each]));
    this.made = stock.filter(({ part }) => edited.has(part) || Bill.of(plant).componentsOf(part).length > 0);
    this.edits = [
      ...new Set([...formerBills.map(({ until }) => until), ...this.made.map(({ since }) => since.at)]),
    ];
  }

  /** By tracked part, what an order has used since that was last counted. */
  usedBy(order: Order): Map<string, Quantity> {
    const used = new Map<string, Quantity>();
    if (!isPlaced(order) || order.reports.length === 0) return used;
    const { plant, formerBills } = this.history;
    const suppliedBy = unitsSuppliedBy(plant, order);
    for (const [after, through] of this.stretchesOf(order)) {
      const { product } = termsOf({
        ...order,
        changes: order.changes.filter(({ stamp }) => stamp.at < through),
      });
      if (product === undefined) continue;
      const tracked = this.made.filter(({ since }) => since.at < through).map(({ part }) => part);
      const bill = billAt(plant, formerBills, through).downTo(tracked);
      for (const stage of bill.stagesOf(product)) {
        for (const { component, quantity } of bill.needsAt(product, stage)) {
          const part = this.parts.get(component);
          if (!part) continue;
          const unitsBy = (time: Instant): Quantity =>
            suppliedBy((moment) => moment.at <= time || !isAfter(moment, startOf(part))).get(stage) ?? 0;
          used.set(component, (used.get(component) ?? 0) + quantity * (unitsBy(through) - unitsBy(after)));
        }
      }
    }
    // Each order is rounded by itself, so that the sum does not depend on how its events were grouped.
    return new Map([...used].map(([part, quantity]) => [part, tidy(quantity)]));
  }

  /** The stretches of an order's history in each of which it had one product and one bill. */
  private stretchesOf({ reports, changes, life }: PlacedOrder): [after: Instant, through: Instant][] {
    let [first, last] = [Infinity, -Infinity];
    for (const { at } of [...reports, ...(life.returns ?? [])])
      [first, last] = [Math.min(first, at), Math.max(last, at)];
    const newProducts = changes.filter(({ product }) => product !== undefined).map(({ stamp }) => stamp.at);
    const ends = [...new Set([...this.edits, ...newProducts])].filter((time) => first <= time && time < last);
    return [...ends.sort((a, b) => a - b), last].map((through, index) => [
      ends[index - 1] ?? -Infinity,
      through,
    ]);
  }
}

function withUsed(
  stock: Stock,
  added: readonly Map<string, Quantity>[],
  removed: readonly Map<string, Quantity>[],
): Stock {
  const more = new Map<string, Quantity>();
  for (const [uses, sign] of [
    [added, 1],
    [removed, -1],
  ] as const)
    for (const used of uses)
      for (const [part, quantity] of used) more.set(part, tidy((more.get(part) ?? 0) + sign * quantity));
  return stock.map((each) =>
    more.get(each.part) ? { ...each, used: tidy(each.used + (more.get(each.part) ?? 0)) } : each,
  );
}

/** The stock once some orders have changed. A part that they leave as it was is the same object. */
export function withOrdersChanged(
  history: BillHistory,
  stock: Stock,
  changes: readonly { before: Order; after: Order }[],
): Stock {
  if (stock.length === 0 || changes.length === 0) return stock;
  const backflush = new Backflush(history, stock);
  return withUsed(
    stock,
    changes.map(({ after }) => backflush.usedBy(after)),
    changes.map(({ before }) => backflush.usedBy(before)),
  );
}

/** The time from which reports have to be read again after stock events; Infinity if they need not be. */
export function rereadFrom(before: Stock, after: Stock): Instant {
  const known = new Map(before.map((each) => [each.part, each]));
  let from = Infinity;
  for (const part of after) {
    const was = known.get(part.part);
    if (part.since.at !== was?.since.at) from = Math.min(from, part.since.at);
    if (part.count && part.count.at !== was?.count?.at) from = Math.min(from, part.count.at);
  }
  return from;
}

/** @param orders at least those with a report after `rereadFrom` */
export function withUseReread(
  history: BillHistory,
  before: Stock,
  after: Stock,
  orders: readonly Order[],
): Stock {
  const starts = new Map(before.map((each) => [each.part, startOf(each).at]));
  const fresh = new Set(
    after.filter((each) => starts.get(each.part) !== startOf(each).at).map(({ part }) => part),
  );
  const [was, is] = [before, after].map((stock) => new Backflush(history, stock));
  return withUsed(
    after.map((each) => (fresh.has(each.part) ? { ...each, used: 0 } : each)),
    orders.map((order) => is.usedBy(order)),
    orders.map((order) => new Map([...was.usedBy(order)].filter(([part]) => !fresh.has(part)))),
  );
}

export const isActiveAfter = ({ reports, life }: Order, time: Instant): boolean =>
  [reports, life.returns ?? []].some((stamps) => stamps.some(({ at }) => at > time));
