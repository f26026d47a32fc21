import { type Fault, fault } from '#contracts';
import { mention, phrases } from '#language';
import { groupBy, sumOf } from '../collections.js';
import { type Quantity, tidy } from '../units.js';
import { type Counting, grossAsReleased } from './counting.js';
import { countingReports, isPlain, unitReports } from './counting-reports.js';
import { underTodaysSides } from './former-sides.js';
import { parkedFor } from './notices.js';
import { operationLeads } from './operations.js';
import type { Parked, Report, Return } from './order.js';
import { matchParts, type Side } from './side-reports.js';
import { freedFromLots, type PassedOn, splitOff } from './split-counts.js';
import { type Rework, scrapAfter, StageCounts } from './stage-counts.js';
import { byPeriodAndTime, compareStamps, type Stamp } from './stamps.js';
import type { AppliedSplit } from './terms.js';
import { hasWork } from './work.js';

const text = phrases('rework');

/** An order's reports once operations, rework and splits are allowed for. */
export interface Counts {
  /** Those that count, as they were sent. */
  sent: readonly Report[];
  /** They add up to each stage's units. */
  reports: readonly Report[];
  rework: readonly Rework[];
  /** By stage: for each listed operation or centre side by side, the units that have passed it and not the stage. */
  partlyDone?: Map<string, Quantity[]>;
  /** By stage, the lots that those of centres side by side are of. */
  sides?: Map<string, Side[]>;
  /** By the id of each order that was split off, the work that went with it. */
  passedOn?: Map<string, PassedOn>;
  parked: readonly Parked[];
}

const NONE: readonly never[] = [];

/** @param units how many the order then had */
function sendBack(counts: StageCounts, returned: Return, counting: Counting, units: Quantity): Fault[] {
  const placeOf = (stage: string): number => counting.route.findIndex((work) => work.stage === stage);
  const to = counts.route.findIndex(({ stage }) => stage === returned.to);
  const passed = counts.route.filter(({ stage }) => placeOf(stage) < placeOf(returned.stage)).length;
  const tooFew = to < 0 ? { made: 0 } : counts.sendBack(returned, to, passed, units);
  if (!tooFew) return [];
  return [
    fault(
      'data.quantity',
      text.moreThanMade({
        quantity: returned.quantity,
        stage: mention.place(returned.to),
        made: tooFew.made,
      }),
    ),
  ];
}

/** Units that go back from the middle of a stage's operations have to pass those again: reports that undo them. */
function undoneOperations(counts: StageCounts, returned: Return, reports: readonly Report[]): Report[] {
  const index = counts.route.findIndex(({ stage }) => stage === returned.stage);
  if (returned.to === returned.stage || !counts.route[index]?.operations) return [];
  const before = reports.filter(
    (each) => each.stage === returned.stage && byPeriodAndTime(each, returned) <= 0,
  );
  const staying = counts.unitsAt(index);
  return [...operationLeads(before, counts.route[index])].flatMap(([operation, lead]) => {
    const gone = Math.min(returned.quantity, tidy(lead - staying));
    const { source, id, time, at, period, stage } = returned;
    return gone > 0 ? { source, id, time, at, period, stage, operation, good: -gone, scrap: 0 } : [];
  });
}

/** Units part of the way through a stage's operations have been through the stages before it. */
function partlyDoneIn(
  counts: StageCounts,
  byStage: Map<string, Report[]>,
  units: Quantity,
): Pick<Counts, 'partlyDone' | 'sides'> {
  const sides = new Map<string, Side[]>();
  const partlyDone = new Map<string, Quantity[]>();
  for (const [index, work] of counts.route.entries()) {
    const reports = byStage.get(work.stage);
    if (!(work.operations ?? work.sideBySide) || !reports) continue;
    const position = counts.positionOf(() => true);
    const reported = sumOf(position.reports[index], ({ good }) => good);
    const own = work.sideBySide && matchParts(reports, work.sideBySide).sides;
    if (own) sides.set(work.stage, own);
    const ahead = own?.map(({ lead }) => lead.total) ?? [...operationLeads(reports, work).values()];
    const leads = ahead.map((lead) =>
      Math.max(
        0,
        tidy(Math.min(reported + lead, units + scrapAfter(position, index)) - position.good[index]),
      ),
    );
    partlyDone.set(work.stage, leads);
    // A part may be that of a unit which another centre has scrapped, and which is counted as that.
    const most = Math.max(...leads.map((lead, place) => lead - (own?.[place].lostElsewhere.total ?? 0)));
    if (most > 0) counts.prove(index - 1, tidy(position.good[index] + position.scrap[index] + most));
  }
  return { partlyDone, sides };
}

export function countsOf(counting: Counting): Counts {
  const { order, amendments, returns } = counting;
  const { origin } = order.life;
  if (
    !origin &&
    returns.length + amendments.splits.length === 0 &&
    order.reports.every((report) => isPlain(report, counting))
  )
    return { sent: order.reports, reports: order.reports, rework: NONE, parked: NONE };

  const parked: Parked[] = [];
  const sent = countingReports(counting, parked);
  // Arrival is looked at only where it has to be: to tell rework from the work before it.
  const inSequence = [...(origin?.reports ?? []), ...sent].sort(
    returns.length > 0 ? byPeriodAndTime : (a, b) => a.period - b.period || compareStamps(a, b),
  );
  const all = freedFromLots(counting, underTodaysSides(counting, inSequence));
  const byStage = groupBy(all, ({ stage }) => stage);
  const route = counting.route.filter((work) => hasWork(work) || byStage.has(work.stage));
  const counts = new StageCounts(
    route,
    route.flatMap((work) => unitReports(counting, work, byStage.get(work.stage) ?? [])),
    origin?.rework,
  );

  const passedOn = new Map<string, PassedOn>();
  const stampOf = (each: Return | AppliedSplit): Stamp => ('split' in each ? each.split : each);
  const unitsNow = (): Quantity =>
    grossAsReleased(counting, (amendments.splits.at(passedOn.size) ?? amendments).terms.quantity);
  for (const each of [...returns, ...amendments.splits].sort((a, b) =>
    byPeriodAndTime(stampOf(a), stampOf(b)),
  )) {
    if ('split' in each) passedOn.set(each.split.into, splitOff(counts, each, counting, all));
    else {
      const faults = sendBack(counts, each, counting, unitsNow());
      if (faults.length > 0) parked.push(parkedFor(each, faults));
      else all.push(...undoneOperations(counts, each, all));
    }
  }
  const partlyDone = partlyDoneIn(
    counts,
    groupBy(all, ({ stage }) => stage),
    unitsNow(),
  );
  return { sent, reports: counts.finish(), rework: counts.rework, ...partlyDone, passedOn, parked };
}
