import { describeFaults, type Fault } from '#contracts';
import { groupBy, sumOf } from '../collections.js';
import { type Quantity, tidy } from '../units.js';
import { type Counting, grossAsReleased, reportFaults, returnFaults } from './counting.js';
import { operationLeads, stageReports, underListedOperations } from './operations.js';
import { type Parked, parkedFor, type Report, type Return } from './order.js';
import { splitOff } from './split-counts.js';
import { type Rework, scrapAfter, StageCounts } from './stage-counts.js';
import { byPeriodAndTime, compareStamps, type Stamp } from './stamps.js';
import type { AppliedSplit } from './terms.js';
import { hasWork } from './work.js';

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
  const { order, amendments } = counting;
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
  const stampOf = (each: Return | AppliedSplit): Stamp => ('split' in each ? each.split : each);
  for (const each of [...returns, ...amendments.splits].sort((a, b) =>
    byPeriodAndTime(stampOf(a), stampOf(b)),
  )) {
    if ('split' in each) passedOn.set(each.split.into, splitOff(counts, each, counting, all));
    else {
      const faults = sendBack(counts, each, counting);
      if (faults.length > 0) parked.push(parkedFor(each, describeFaults(faults)));
    }
  }
  const partlyDone = partlyDoneIn(counts, byStage, grossAsReleased(counting, amendments.terms.quantity));
  return { sent, reports: counts.finish(), rework: counts.rework, partlyDone, passedOn, parked };
}
