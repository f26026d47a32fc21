import { groupBy, sumOf } from '../collections.js';
import { type Place, placeOf, resourceOf, sharesSetups, stageOf } from '../resources.js';
import { type Minutes, type Period, type Quantity, tidy } from '../units.js';
import { resourcesFor } from './centres.js';
import { unitReports } from './counting-reports.js';
import { bySidesOfTheirTime } from './former-sides.js';
import { unitsOf } from './lot-progress.js';
import { centreOf, withLotsOfCentres } from './moves.js';
import { operationCounts, stageReports } from './operations.js';
import type { CentreWork, Report, Work } from './order.js';
import { workChangeAfter, workWhen } from './past-work.js';
import type { OrderProgress } from './progress.js';
import { ReportPool, successorsOf } from './report-pool.js';
import { isForCentre } from './side-reports.js';
import { byPeriodAndTime } from './stamps.js';

export interface Output extends Place {
  order: string;
  period: Period;
  minutes: Minutes;
  /** These minutes are a set-up that a cell counts once for the whole family. */
  setup?: { family: string; lot: number };
}

/** A lot that has begun a stage: the units of the lots before it there, and its own work. */
interface Run {
  lot: number;
  after: Quantity;
  work: Work;
}

/** For each run, the minutes that reports have earned it. Those of its set-up are among them. */
function earnedBy(reports: readonly Report[], runs: readonly Run[]): { minutes: Minutes; setup: Minutes }[] {
  const [{ work: first }] = runs;
  const hasOperations = reports.some(({ operation }) => operation !== undefined);
  const counts =
    first.operations && hasOperations ? operationCounts(reports, first.operations).map(unitsOf) : undefined;
  const units = counts?.[0] ?? sumOf(hasOperations ? stageReports(reports, first) : reports, unitsOf);
  return runs.map(({ after, work }, index) => {
    const own = (count: Quantity): Quantity =>
      Math.max(0, Math.min(count, runs.at(index + 1)?.after ?? Infinity) - after);
    const worked = counts
      ? sumOf(
          [...counts.entries()],
          ([place, count]) => own(count) * (work.operations?.at(place)?.minutes ?? 0),
        )
      : own(units) * work.unitMinutes;
    const setup = units > after ? work.setupMinutes : 0;
    return { minutes: worked + setup, setup };
  });
}

/** By stage, from the reports as they were sent: a lot was set up even if its units have since left or gone back. */
function runsOf(progress: OrderProgress): Map<string, Run[]> {
  const { order, route, counts, released } = progress;
  const runs = new Map<string, Run[]>();
  if (released.length < 2) return runs;
  const byStage = groupBy([...(order.life.origin?.reports ?? []), ...counts.sent], ({ stage }) => stage);
  const pool = new ReportPool(
    route.flatMap((work) => unitReports(progress, work, byStage.get(work.stage) ?? [])),
    released.length,
  );
  const lots = released.map(({ frozen }) => frozen);
  const handled = new Map<string, Quantity>();
  for (const [index, { lot, frozen, steps }] of released.entries()) {
    const share = { lot, quantity: frozen.quantity, needed: frozen.quantity, route: steps };
    for (const [place, tally] of pool.take(share, successorsOf(lots, index)).entries()) {
      const work = steps[place];
      const after = handled.get(work.stage) ?? 0;
      if (unitsOf(tally) > 0) runs.set(work.stage, [...(runs.get(work.stage) ?? []), { lot, after, work }]);
      handled.set(work.stage, after + unitsOf(tally));
    }
  }
  return runs;
}

/** The centre that a report names, or else the one that had the lot when it was made. */
function centreOfReport(progress: OrderProgress, report: Report, runLot: number): string | undefined {
  const { plant, order, terms, released, drafts } = progress;
  const { stage, centre, lot: named = runLot } = report;
  if (!stageOf(plant, stage)?.centres) return undefined;
  if (centre !== undefined && resourceOf(plant, report)) return centre;
  const lot = released.at(named - 1) ?? released.at(runLot - 1);
  const step = (lot ?? drafts.at(0))?.steps.find((each) => each.stage === stage);
  const had = lot && step && centreOf(plant, order, terms, lot.lot, lot.frozen, step, report);
  return had ?? (step && resourcesFor(plant, step).at(0)?.centre);
}

/** Reports of one stage, and the runs that they are counted against. */
interface Reported {
  sent: readonly Report[];
  /** What came with a split was earned by the parent. */
  inherited: readonly Report[];
  runs: readonly Run[];
}

/** Lots at different centres run at the same time, so each earns its set-up by its own reports. */
function lotByLot(progress: OrderProgress, stage: string, { sent, inherited }: Reported): Reported[] {
  const { released } = progress;
  const pool = new ReportPool(
    withLotsOfCentres(progress, released, [...inherited, ...sent]),
    released.length,
  );
  return released.map(({ lot, frozen, steps }) => {
    const place = steps.findIndex((step) => step.stage === stage);
    const reaching = tidy(frozen.quantity - sumOf(steps.slice(0, place), ({ scrap }) => scrap));
    const own = pool.takeReports(lot, stage, lot < released.length ? reaching : Infinity);
    return {
      sent: own.filter(({ id }) => id !== ''),
      inherited: own.filter(({ id }) => id === ''),
      runs: [{ lot, after: 0, work: steps[place] }],
    };
  });
}

/** @param side the centre to count for, among those that work side by side */
function stageOutput(
  progress: OrderProgress,
  work: Work,
  { sent, inherited, runs }: Reported,
  side?: string,
): Output[] {
  const { plant, order, isWorkAltered } = progress;
  const { stage } = work;
  const hasChoice = !side && stageOf(plant, stage)?.centres;
  const groups = groupBy(sent, (report) => {
    const centres = hasChoice ? runs.map(({ lot }) => centreOfReport(progress, report, lot)).join() : '';
    return `${report.period}/${isWorkAltered && workChangeAfter(progress, report)?.at}/${centres}`;
  });
  let counted = inherited;
  return [...groups.values()]
    .sort(([a], [b]) => byPeriodAndTime(a, b))
    .flatMap((group) => {
      const then = isWorkAltered ? workWhen(progress, work, group[0]) : work;
      const rated = runs.map((run) => {
        const rates = then === work ? run.work : then;
        return { ...run, work: side ? { ...rates, ...sideOf(rates, side) } : rates };
      });
      const before = earnedBy(counted, rated);
      counted = counted.concat(group);
      return earnedBy(counted, rated).flatMap((earned, index): Output[] => {
        const { lot, work: rates } = rated[index];
        const report = side ? { ...group[0], centre: side } : group[0];
        const place = placeOf({ stage, centre: centreOfReport(progress, report, lot) });
        const minutes = earned.minutes - before[index].minutes;
        const output = { order: order.id, ...place, period: group[0].period, minutes };
        const setup = earned.setup - before[index].setup;
        if (setup === 0 || rates.family === null || !sharesSetups(plant, stage)) return [output];
        return [
          { ...output, minutes: minutes - setup },
          { ...output, minutes: setup, setup: { family: rates.family, lot } },
        ];
      });
    });
}

const sideOf = ({ sideBySide }: Work, centre: string): Omit<CentreWork, 'centre'> =>
  sideBySide?.find((side) => side.centre === centre) ?? { unitMinutes: 0, setupMinutes: 0 };

/** Rework with minutes of its own earns those in place of the usual ones. */
function reworkOutput(progress: OrderProgress, work: Work): Output[] {
  const { order, counts } = progress;
  return counts.rework.flatMap(({ stage, lot = 1, unitMinutes, done }) => {
    if (stage !== work.stage || unitMinutes === undefined) return [];
    return done.flatMap(({ report: stamp, units }) => {
      const minutes = units * (unitMinutes - workWhen(progress, work, stamp).unitMinutes);
      const report = { good: 0, scrap: 0, ...stamp, stage };
      const shares = work.sideBySide?.map(
        (side) => [side.centre, side.unitMinutes / work.unitMinutes] as const,
      ) ?? [[centreOfReport(progress, report, lot), 1]];
      return shares.map(([centre, share]) => ({
        order: order.id,
        ...placeOf({ stage, centre }),
        period: stamp.period,
        minutes: minutes * share,
      }));
    });
  });
}

/** @param runs those of the order's lots, if it has several */
function outputUnder(
  progress: OrderProgress,
  work: Work,
  reports: readonly Report[],
  runs?: readonly Run[],
): Output[] {
  const { plant, order } = progress;
  const { stage } = work;
  return (work.sideBySide?.map(({ centre }) => centre) ?? [undefined]).flatMap((side) => {
    const isOwn = (report: Report): boolean => report.stage === stage && (!side || isForCentre(report, side));
    const reported = {
      sent: reports.filter(isOwn),
      inherited: order.life.origin?.reports.filter(isOwn) ?? [],
      runs: runs ?? [{ lot: 1, after: 0, work }],
    };
    // The reports of operations do not add up to units, so they cannot be shared out by them.
    const isByLot =
      progress.released.length > 1 &&
      stageOf(plant, stage)?.centres &&
      reports.every(({ operation }) => operation === undefined);
    return (isByLot ? lotByLot(progress, stage, reported) : [reported]).flatMap((each) =>
      stageOutput(progress, work, each, side),
    );
  });
}

/** The standard minutes that an order's reports have earned, by cell. Scrapped units took their time too. */
export function outputOf(progress: OrderProgress): Output[] {
  const { counts, route } = progress;
  if (counts.sent.length === 0) return [];
  const byStage = groupBy(counts.sent, ({ stage }) => stage);
  const runs = runsOf(progress);
  return route.flatMap((today) => {
    const reports = byStage.get(today.stage);
    if (!reports) return [];
    return [
      ...bySidesOfTheirTime(progress, today, reports).flatMap(([work, alike]) =>
        outputUnder(progress, work, alike, runs.get(today.stage)),
      ),
      ...reworkOutput(progress, today),
    ];
  });
}
