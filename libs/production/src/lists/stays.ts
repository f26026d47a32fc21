import type { StepProgress } from '../orders/lot-progress.js';
import type { StartedLot } from '../orders/lots.js';
import type { OrderProgress } from '../orders/progress.js';
import { curePeriodsOf } from '../orders/route.js';
import { hasWork } from '../orders/work.js';
import type { PlantContext } from '../plant-context.js';
import type { Period } from '../units.js';

/** A released lot at one stage. */
export interface Stay {
  progress: OrderProgress;
  lot: StartedLot;
  step: StepProgress;
  from: Period;
  to: Period;
}

export function stayOf(progress: OrderProgress, lot: StartedLot, step: StepProgress): Stay {
  const from = lot.start + step.offset;
  return { progress, lot, step, from, to: from + step.span - 1 };
}

/** All of its units are dormant, or wait for units that are. */
export const isDormantStay = ({ step }: Stay): boolean =>
  step.remaining > 0 && step.dormant === step.remaining;

/** Whether an order's lots leave their batch when they get ahead of it. */
export const mayGetAhead = ({ plant, expedited }: OrderProgress): boolean =>
  expedited || plant.flow === 'direct';

/** The first period in which the units that upstream has reported have cured or dried. */
export function curedIn(context: PlantContext, { lot, step }: Stay): Period {
  const before = lot.steps.slice(
    0,
    lot.steps.findIndex(({ stage }) => stage === step.stage),
  );
  const place = before.findLastIndex(hasWork);
  const upstream = before[place] as StepProgress | undefined;
  let waiting = 0;
  for (const between of before.slice(place + 1)) waiting += curePeriodsOf(context, between);
  if (!upstream) return lot.start + waiting;
  const cure = upstream.span > 0 ? curePeriodsOf(context, upstream) : 0;
  const begun = Math.min(lot.start + upstream.offset, upstream.lastPeriod);
  const left = cure > 1 ? Math.max(upstream.lastPeriod, begun + cure - 1) : upstream.lastPeriod;
  return cure > 1 || waiting > 0 ? left + waiting + 1 : 0;
}

/** Its units are at the stage before its stay. Unless it is expedited, they all are, or the stage has begun them. */
export function isAheadIn(context: PlantContext, stay: Stay, period: Period): boolean {
  const { progress, lot, step } = stay;
  if (step.available === 0 || lot.notBefore > period || !mayGetAhead(progress)) return false;
  if (step.good + step.scrap > 0) return true;
  return (progress.expedited || step.available === step.remaining) && curedIn(context, stay) <= period;
}

/** The end of a stay that is ahead of its batch: it began with its first report, or begins in `period`. */
export function endsAheadIn({ progress, lot, step }: Stay, period: Period): Period {
  let began = period;
  for (const report of step.span > 1 && step.good + step.scrap > 0 ? progress.counts.reports : []) {
    const isOwn = report.stage === step.stage && (report.lot ?? lot.lot) === lot.lot;
    if (isOwn && report.period >= lot.start) began = Math.min(began, report.period);
  }
  return began < period ? Math.max(period, began + step.span - 1) : period + step.span - 1;
}

/** It is on its stage's list whether or not there is room. */
export function isListedIn(context: PlantContext, stay: Stay, period: Period): boolean {
  const { from, step, lot, progress } = stay;
  if (from <= period || (step.rework > 0 && lot.notBefore <= period)) return true;
  return progress.expedited && isAheadIn(context, stay, period);
}
