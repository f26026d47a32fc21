import { describeFaults, type Fault, quote } from '#contracts';
import { groupBy, maxOf, sumOf } from '../collections.js';
import type { Plant } from '../plant.js';
import { type Quantity, tidy } from '../units.js';
import { operationLeads, stageReports, underListedOperations } from './operations.js';
import {
  type Parked,
  parkedFor,
  type PlacedOrder,
  type Report,
  type Return,
  type StatusChange,
  type Work,
} from './order.js';
import { grossOf, quantityFaults, type QuantityRules } from './quantities.js';
import { type Rework, scrapAfter, StageCounts } from './stage-counts.js';
import { byPeriodAndTime, compareStamps, precedes, type Stamp } from './stamps.js';
import { endedMessage, isEnded, stopAt } from './status.js';
import type { Amendments, AppliedSplit } from './terms.js';
import { hasWork } from './work.js';

/** What an order's units are counted under. */
export interface Counting {
  plant: Plant;
  order: PlacedOrder;
  amendments: Amendments;
  rules: QuantityRules;
  route: readonly Work[];
  stop: StatusChange | undefined;
}

/** An order's reports once operations, rework and splits are allowed for. */
export interface Counts {
  /** Those that count, as they were sent. */
  sent: readonly Report[];
  /** They add up to each stage's units. */
  reports: readonly Report[];
  rework: readonly Rework[];
  /** By stage: for each listed operation, the units that have passed it and not the stage. */
  partlyDone?: Map<string, Quantity[]>;
  /** By the id of each order that was split off, the work that went with it. */
  passedOn?: Map<string, Report[]>;
  parked: readonly Parked[];
}

const NONE: readonly never[] = [];

const isPlain = ({ operation, good, scrap }: Report): boolean =>
  operation === undefined && Number.isInteger(good) && Number.isInteger(scrap);

/** What keeps a report from counting for its order. */
export function reportFaults(
  { plant, order, rules, route }: Counting,
  report: Pick<Report, 'stage' | 'good' | 'operation'> & { scrap?: Quantity },
): Fault[] {
  const work = route.find(({ stage }) => stage === report.stage);
  const read = work && underListedOperations(plant, order, work, report.operation);
  return [
    ...(read && 'fault' in read ? [{ field: 'data.operation', message: read.fault }] : []),
    ...(['good', 'scrap'] as const).flatMap((name) =>
      quantityFaults(`data.${name}`, report[name], rules.decimals, { mayBeZero: true }),
    ),
  ];
}

/** What keeps units from being sent back, however many have been made. */
export function returnFaults(
  { order, rules, route }: Counting,
  { to, quantity, at }: Pick<Return, 'to' | 'quantity' | 'at'>,
): Fault[] {
  const stop = stopAt(order, at);
  if (isEnded(stop)) return [{ field: 'data.order', message: `${quote(order.id)} ${endedMessage(stop)}` }];
  if (!route.some((work) => work.stage === to && hasWork(work)))
    return [{ field: 'data.to', message: `names ${quote(to)}, where the order has no work` }];
  const given = [order.placed, ...order.changes.filter(({ stamp }) => stamp.at < at)];
  const most = grossOf(
    maxOf(given, (each) => each.quantity ?? 0),
    rules,
  );
  if (quantity > most)
    return [{ field: 'data.quantity', message: `is ${quantity}, but the order has only ${most} units` }];
  return quantityFaults('data.quantity', quantity, rules.decimals);
}

function countingReports(counting: Counting, parked: Parked[]): Report[] {
  const { plant, order, route } = counting;
  return order.reports.flatMap((report) => {
    if (isPlain(report)) return report;
    const faults = reportFaults(counting, report);
    if (faults.length > 0) parked.push(parkedFor(report, describeFaults(faults)));
    const work = route.find(({ stage }) => stage === report.stage);
    const read = work && underListedOperations(plant, order, work, report.operation);
    return faults.length > 0 ? [] : { ...report, ...(read && 'operation' in read && read) };
  });
}

/**
 * Tells the reports that a split shares out. Good units that are reported in its period count even if they arrive
 * after it, as the floor's papers still show the whole order; but not once the parent has gone its own way.
 */
export function reportsBefore(
  { reports, changes, life }: PlacedOrder,
  split: Stamp,
): (report: Stamp) => boolean {
  const end = [
    ...reports.filter(({ scrap }) => scrap > 0),
    ...(life.returns ?? []),
    ...changes.filter(({ quantity }) => quantity !== undefined).map(({ stamp }) => stamp),
  ]
    .filter((stamp) => byPeriodAndTime(stamp, split) > 0)
    .sort(byPeriodAndTime)
    .at(0);
  return (report) => !precedes(split, report) && (!end || byPeriodAndTime(report, end) < 0);
}

/** The least advanced units leave. The parent keeps its scrap, and each keeps its share of the planned spares. */
function splitOff(
  counts: StageCounts,
  { split, terms }: AppliedSplit,
  { order, rules }: Counting,
  sent: readonly Report[],
): Report[] {
  const isBefore = reportsBefore(order, split);
  const position = counts.positionOf(isBefore);
  const [alive, kept] = [terms.quantity, tidy(terms.quantity - split.quantity)].map((quantity) =>
    Math.max(quantity, grossOf(quantity, rules) - scrapAfter(position, -1)),
  );

  return counts.route.flatMap((work, index) => {
    const leaving = (lead: Quantity): Quantity =>
      Math.max(0, tidy(Math.min(alive, position.good[index] + lead - scrapAfter(position, index)) - kept));
    const atStage = sent.filter((report) => report.stage === work.stage && isBefore(report));
    // No later than downstream's, or it would look like the late report of another lot.
    const period = Math.min(
      split.period,
      ...position.reports.slice(index).map((each) => each.at(-1)?.period ?? Infinity),
    );
    counts.lower(position, index, tidy(position.good[index] - leaving(0)));
    return [...operationLeads(atStage, work)].flatMap(([operation, lead]) => {
      const report = { source: '', id: '', at: 0, period, stage: work.stage, good: leaving(lead), scrap: 0 };
      return report.good > 0 ? { ...report, operation } : [];
    });
  });
}

function sendBack(counts: StageCounts, returned: Return, counting: Counting): Fault[] {
  const faults = returnFaults(counting, returned);
  if (faults.length > 0) return faults;
  const placeOf = (stage: string): number => counting.route.findIndex((work) => work.stage === stage);
  const to = counts.route.findIndex(({ stage }) => stage === returned.to);
  const passed = counts.route.filter(({ stage }) => placeOf(stage) < placeOf(returned.stage)).length;
  const tooFew = counts.sendBack(returned, to, passed);
  if (!tooFew) return [];
  const message = `is ${returned.quantity}, but ${returned.to} had made only ${tooFew.made} good units by then`;
  return [{ field: 'data.quantity', message }];
}

/** Units part of the way through a stage's operations have been through the stages before it. */
function partlyDoneIn(
  counts: StageCounts,
  byStage: Map<string, Report[]>,
  units: Quantity,
): Counts['partlyDone'] {
  const partlyDone = new Map<string, Quantity[]>();
  for (const [index, work] of counts.route.entries()) {
    const reports = byStage.get(work.stage);
    if (!work.operations || !reports) continue;
    const position = counts.positionOf(() => true);
    const reported = sumOf(position.reports[index], ({ good }) => good);
    const leads = [...operationLeads(reports, work).values()].map((lead) =>
      Math.max(
        0,
        tidy(Math.min(reported + lead, units + scrapAfter(position, index)) - position.good[index]),
      ),
    );
    partlyDone.set(work.stage, leads);
    if (leads[0] > 0) counts.prove(index - 1, tidy(position.good[index] + position.scrap[index] + leads[0]));
  }
  return partlyDone;
}

export function countsOf(counting: Counting): Counts {
  const { order, amendments, rules } = counting;
  const { origin, returns = NONE } = order.life;
  if (!origin && returns.length + amendments.splits.length === 0 && order.reports.every(isPlain))
    return { sent: order.reports, reports: order.reports, rework: NONE, parked: NONE };

  const parked: Parked[] = [];
  const sent = countingReports(counting, parked);
  // Arrival is looked at only where it has to be: to tell rework from the work before it.
  const all = [...(origin?.reports ?? []), ...sent].sort(
    returns.length > 0 ? byPeriodAndTime : (a, b) => a.period - b.period || compareStamps(a, b),
  );
  const byStage = groupBy(all, ({ stage }) => stage);
  const route = counting.route.filter((work) => hasWork(work) || byStage.has(work.stage));
  const counts = new StageCounts(
    route,
    route.flatMap((work) => stageReports(byStage.get(work.stage) ?? [], work)),
  );

  const passedOn = new Map<string, Report[]>();
  const stampOf = (each: Return | AppliedSplit): Return | AppliedSplit['split'] =>
    'split' in each ? each.split : each;
  for (const each of [...returns, ...amendments.splits].sort((a, b) =>
    byPeriodAndTime(stampOf(a), stampOf(b)),
  )) {
    if ('split' in each) passedOn.set(each.split.into, splitOff(counts, each, counting, all));
    else {
      const faults = sendBack(counts, each, counting);
      if (faults.length > 0) parked.push(parkedFor(each, describeFaults(faults)));
    }
  }
  const partlyDone = partlyDoneIn(counts, byStage, grossOf(amendments.terms.quantity, rules));
  return { sent, reports: counts.finish(), rework: counts.rework, partlyDone, passedOn, parked };
}
