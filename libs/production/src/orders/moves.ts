import { type EventData, type Fault, fault, firstOf, quote } from '#contracts';
import { mention, phrases } from '#language';
import type { Plant } from '../plant.js';
import { hasCentres, placeNamed, stageOf } from '../resources.js';
import { centreWithoutPlan, resourcesFor } from './centres.js';
import type { Counting } from './counting.js';
import type { Move, PlacedOrder, ReleasedLot, Report, Step, Work } from './order.js';
import type { ReleasedRoute } from './released-route.js';
import type { PooledReport } from './report-pool.js';
import { byPeriodAndTime, byTime, type Stamp } from './stamps.js';
import type { Terms } from './terms.js';
import { hasWork, minutesFor, workAt } from './work.js';

// Which centre has a released lot's work.

const text = phrases('transfer');
const workText = phrases('work');

/** For an event whose places exist. */
export function moveOf(plant: Plant, data: EventData<'pbc.work.moved'>, stamp: Stamp): Move {
  const { stage = '', centre: from } = placeNamed(plant, data.stage) ?? {};
  return { ...stamp, stage, from, to: placeNamed(plant, data.to)?.centre ?? '', lot: data.lot };
}

const mayGoTo = (plant: Plant, work: Work, centre: string | undefined): boolean =>
  centre !== undefined && resourcesFor(plant, work).some((each) => each.centre === centre);

/** A centre that the product has gained since the release will do too. */
export function moveFaults(
  plant: Plant,
  terms: Terms,
  step: Work,
  { stage, to }: Pick<Move, 'stage' | 'to'>,
): Fault[] {
  if (!hasWork(step)) return [fault('data.stage', workText.notAtStage({ name: quote(stage) }))];
  if (step.sideBySide)
    return [
      fault(
        'data.stage',
        text.sideBySide({
          name: quote(stage),
          centres: firstOf((step.centres ?? []).map(mention.place), 10),
        }),
      ),
    ];
  const today = workAt(plant, terms, stage);
  if (mayGoTo(plant, step, to) || mayGoTo(plant, today, to)) return [];
  const allowed = resourcesFor(plant, today).map(({ id }) => id);
  return [
    fault(
      'data.to',
      text.centreNotAllowed({ name: quote(to), centres: firstOf(allowed.map(mention.place), 10) }),
    ),
  ];
}

/** A move is for the lots that were on the floor when it was made. */
export const isMoveOf = (move: Move, lot: number, { start, isMidPeriod }: ReleasedLot): boolean =>
  (move.lot ?? lot) === lot && start <= Math.max(isMidPeriod ? 1 : 0, move.period);

/** @param until leaves out the moves that came after it */
export function centreOf(
  plant: Plant,
  order: PlacedOrder,
  terms: Terms,
  lot: number,
  frozen: ReleasedLot,
  step: Step,
  until?: Stamp,
): string | undefined {
  const { stage } = step;
  if (!hasWork(step) || step.sideBySide || !stageOf(plant, stage)?.centres) return undefined;
  const released = frozen.route.find((each) => each.stage === stage)?.centre;
  const units = Math.min(frozen.quantity, frozen.ordered);
  const first = mayGoTo(plant, step, released)
    ? released
    : centreWithoutPlan(plant, step, minutesFor(step, units), `${lot}/${stage}/${order.id}`);
  return (order.life.moves ?? [])
    .filter((move) => move.stage === stage && isMoveOf(move, lot, frozen))
    .filter(
      (move) =>
        (!until || byPeriodAndTime(move, until) < 0) && moveFaults(plant, terms, step, move).length === 0,
    )
    .sort(byTime)
    .reduce((centre, { from = centre, to }) => (from === centre ? to : centre), first);
}

/** Tells each report of a centre which lots that centre had at the time, as they may run beside older ones elsewhere. */
export function withLotsOfCentres(
  { plant, order, amendments }: Counting,
  lots: readonly { frozen: ReleasedLot; steps: readonly Step[] }[],
  reports: readonly Report[],
): readonly PooledReport[] {
  if (lots.length < 2 || !hasCentres(plant)) return reports;
  return reports.map((report) => {
    if (report.centre === undefined || (report.lot ?? Infinity) <= lots.length) return report;
    const centreHad = lots.flatMap(({ frozen, steps }, index) => {
      const step = steps.find(({ stage }) => stage === report.stage);
      const mayBeAhead = plant.flow === 'direct' || order.life.expedites;
      if (!step || frozen.start + (mayBeAhead ? 0 : step.offset) > Math.max(1, report.period)) return [];
      const centre = order.life.moves
        ? centreOf(plant, order, amendments.terms, index + 1, frozen, step, report)
        : step.centre;
      return centre === report.centre ? { lot: index + 1, quantity: frozen.quantity } : [];
    });
    return centreHad.length > 0 ? { ...report, centreHad } : report;
  });
}

/** A released route on the centres that have it now. The stage may have gained its centres since, or lost them. */
export function onCentres(
  plant: Plant,
  order: PlacedOrder,
  terms: Terms,
  lot: number,
  frozen: ReleasedLot,
  route: ReleasedRoute,
): ReleasedRoute {
  if (!hasCentres(plant) && !route.steps.some(({ centre, centres }) => centre ?? centres)) return route;
  const steps = route.steps.map((step) => {
    if (!stageOf(plant, step.stage)?.centres && (step.centre ?? step.centres))
      return { ...step, centre: undefined, centres: undefined, sideBySide: undefined };
    const centre = centreOf(plant, order, terms, lot, frozen, step);
    return centre === step.centre ? step : { ...step, centre };
  });
  return steps.every((step, index) => step === route.steps[index]) ? route : { ...route, steps };
}
