import { firstOf, quote } from '#contracts';
import { mention, type Phrase, phrases } from '#language';
import { groupBy, maxOf, sumOf } from '../collections.js';
import { type Operation, type Plant, productOf } from '../plant.js';
import { atStage, type Quantity, tidy } from '../units.js';
import { provenGood, unitsOf } from './lot-progress.js';
import type { PlacedOrder, Report, Return, Work } from './order.js';
import { matchParts } from './side-reports.js';
import { byPeriodAndTime } from './stamps.js';

const text = phrases('work');

/** It is for a list's item, as a terminal sends it: its units have passed the stage, whatever else reports there. */
const isOfWholeStage = ({ operation, lot }: Report): boolean => operation === undefined && lot !== undefined;

/** The units that each of a stage's reports' operations has handled; undefined stands for none named. */
function unitsByOperation(reports: readonly Report[]): Map<string | undefined, Quantity> {
  const groups = [...groupBy(reports, ({ operation }) => operation)];
  return new Map(groups.map(([operation, alike]) => [operation, tidy(sumOf(alike, unitsOf))]));
}

/** Good and scrapped units at each listed operation, with those that a later one proves. */
export function operationCounts(
  reports: readonly Report[],
  operations: readonly Operation[],
): { good: Quantity; scrap: Quantity }[] {
  const tallies = operations.map(() => ({ good: 0, scrap: 0 }));
  for (const { operation, good, scrap } of reports) {
    const index =
      operation === undefined ? tallies.length - 1 : operations.findIndex(({ id }) => id === operation);
    if (index < 0) continue;
    tallies[index].good += good;
    tallies[index].scrap += scrap;
  }
  return provenGood(tallies).map((good, index) => ({ good, scrap: tallies[index].scrap }));
}

/**
 * By how many units each operation leads its stage's good units. Listed ones lead by what is between them and the
 * last. Where none are listed the highest stands for the stage, and the others trail it.
 */
export function operationLeads(
  reports: readonly Report[],
  { operations }: Work,
): Map<string | undefined, Quantity> {
  if (!operations) {
    const units = [...unitsByOperation(reports.filter((report) => !isOfWholeStage(report)))];
    const most = maxOf(units, ([, count]) => count);
    return new Map(
      units.length > 0 ? units.map(([id, count]) => [id, tidy(count - most)]) : [[undefined, 0]],
    );
  }
  const counts = operationCounts(reports, operations);
  const finished = counts[counts.length - 1].good;
  const scrapAfter = (index: number): Quantity => sumOf(counts.slice(index + 1), ({ scrap }) => scrap);
  return new Map(
    operations.map(({ id }, index) => [id, tidy(counts[index].good - scrapAfter(index) - finished)]),
  );
}

/** Lowers the good units of the last reports, and of a lot's own before any others. */
export function takeBack(reports: readonly Report[], units: Quantity, lot?: number): void {
  const isOfLot = (report: Report): number => Number(lot !== undefined && report.lot === lot);
  for (const report of reports.toReversed().sort((a, b) => isOfLot(b) - isOfLot(a))) {
    const taken = Math.min(units, report.good);
    report.good = tidy(report.good - taken);
    units = tidy(units - taken);
  }
}

/** Copies of one stage's reports, in their sequence, whose units add up to the stage's own. */
export function stageReports(reports: readonly Report[], { operations, sideBySide }: Work): Report[] {
  if (sideBySide) return matchParts(reports, sideBySide).whole;
  if (operations) {
    const last = operations[operations.length - 1].id;
    return reports.map((report) => ({
      ...report,
      good: (report.operation ?? last) === last ? report.good : 0,
    }));
  }
  const handled = new Map<string | undefined, Quantity>();
  const copies: Report[] = [];
  let [most, scrap, good] = [0, 0, 0];
  for (const report of reports) {
    if (isOfWholeStage(report)) {
      copies.push({ ...report });
      continue;
    }
    handled.set(report.operation, (handled.get(report.operation) ?? 0) + unitsOf(report));
    most = Math.max(most, handled.get(report.operation) ?? 0);
    scrap += report.scrap;
    // A unit that one operation passed and another scrapped is not good.
    const gain = tidy(Math.max(0, most - scrap) - good);
    if (gain < 0) takeBack(copies, -gain);
    copies.push({ ...report, good: Math.max(0, gain) });
    good += gain;
  }
  return copies;
}

/**
 * Where a stage lists no operations, rework is often reported under a name of its own, or none. Such a report
 * adds to the highest operation, as it would otherwise trail that and count for nothing.
 * @param reports one stage's, in their sequence
 */
export function withRepairsCounted(reports: readonly Report[], returns: readonly Return[]): Report[] {
  const handled = new Map<string | undefined, Quantity>();
  let highest: string | undefined;
  let repaired = 0;
  return reports.map((sent) => {
    const returned = sumOf(returns, (each) => (byPeriodAndTime(each, sent) < 0 ? each.quantity : 0));
    const left = tidy(returned - repaired);
    if (isOfWholeStage(sent)) {
      repaired += Math.min(left, unitsOf(sent));
      return sent;
    }
    const isRepair = handled.size > 0 && !handled.has(sent.operation) && unitsOf(sent) <= left;
    const operation = isRepair ? highest : sent.operation;
    if (operation === highest) repaired += Math.min(left, unitsOf(sent));
    handled.set(operation, (handled.get(operation) ?? 0) + unitsOf(sent));
    if ((handled.get(operation) ?? 0) > (handled.get(highest) ?? -1)) highest = operation;
    return isRepair ? { ...sent, operation } : sent;
  });
}

/** The lists of operations that an order has ever had at a stage. */
function everListed(plant: Plant, order: PlacedOrder, stage: string): Operation[][] {
  const given = [order.placed, ...order.changes].flatMap(({ operations, product }) => [
    atStage(operations, stage),
    product === undefined ? undefined : atStage(productOf(plant, product)?.operations, stage),
  ]);
  const released = order.lots.map(({ route }) => route.find((step) => step.stage === stage)?.operations);
  return [...given, ...released].filter((list) => list !== undefined);
}

/** A report as today's operations read it: one that finished the stage under an earlier list still does. */
export function underListedOperations(
  plant: Plant,
  order: PlacedOrder,
  { stage, operations }: Work,
  operation: string | undefined,
): { operation: string | undefined } | { fault: Phrase } {
  if (operation === undefined || !operations || operations.some(({ id }) => id === operation))
    return { operation };
  const former = everListed(plant, order, stage).find((list) => list.some(({ id }) => id === operation));
  if (former) return { operation: former.at(-1)?.id === operation ? undefined : operation };
  const ids = firstOf(
    operations.map(({ id }) => id),
    10,
  );
  return {
    fault: text.unknownOperation({ name: quote(operation), stage: mention.place(stage), operations: ids }),
  };
}
