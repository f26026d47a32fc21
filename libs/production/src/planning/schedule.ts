import { mention, phraseOf, phrases, worded } from '#language';
import type { Plan, Route } from '#solver';
import { flag } from '../orders/notices.js';
import type { Flag, Outlook, PlacedOrder, Step } from '../orders/order.js';
import { type OrderProgress, periodsLateOf } from '../orders/progress.js';
import { flowOf, withRoute } from '../orders/route.js';
import { placeOf, resourceIdOf } from '../resources.js';
import { maxOf, sumOf } from '../collections.js';
import { materialFlagsOf, type PartWait, waitsOf } from '../stock/waits.js';
import { type Period, tidy } from '../units.js';
import type { Candidate } from './candidates.js';
import { type PlanCell, planCells } from './plan-cells.js';
import { CellLoader } from './cell-loader.js';
import { noRoomFlag } from './no-room.js';
import { type CellLoads, type Flex, type PlannedLot } from './state.js';
import type { PlanningInput } from './planning-input.js';

const text = phrases('flag');

/** The master schedule: a solver's plan laid over the released work, in the plant's own periods. */
export interface Schedule {
  lots: PlannedLot[];
  loads: CellLoads;
  cells: PlanCell[];
  flex: Flex[];
  outlooks: Map<string, Outlook>;
  unplannable: { order: string; lot: number; reason: string }[];
  /** By order: the tracked parts that its lots wait for. */
  waits: Map<string, PartWait[]>;
  tardiness: number;
  draftTardiness: number;
  lateOrders: number;
  mostPeriodsLate: number;
  movedLots: number;
}

type Placed = Candidate & { finish: Period | null; route?: Route };

/** Nothing where the plan had no choice to make, or took the shortest stays. */
export function routeIn({ centres, spans }: Route): Route | undefined {
  return (centres ?? spans) && { ...(centres && { centres }), ...(spans && { spans }) };
}

export function centresOf(steps: readonly Step[]): Pick<PlannedLot, 'centres'> | undefined {
  let centres: Record<string, string> | undefined;
  // No stage can be called __proto__.
  for (const { stage, centre } of steps) if (centre !== undefined) (centres ??= {})[stage] = centre;
  return centres && { centres };
}

function placeCandidates({ state, candidates, firstPeriod }: PlanningInput, plan: Plan): Placed[] {
  const planned = new Map(plan.orders.map((each) => [each.id, each]));
  const brokenPins = new Set(plan.brokenPins?.map(({ id }) => id));
  return candidates.map((candidate) => {
    const { id, treatment, pinned, earliestStart, flow } = candidate;
    if (treatment === 'refuse') return { ...candidate, finish: null };
    if (treatment === 'wait') return { ...candidate, finish: pinned ?? earliestStart + flow - 1 };
    const own = planned.get(id);
    const finish = own ? own.period + firstPeriod - 1 : null;
    const flags = [...candidate.flags];
    // The solver's own reasons count periods from its period 1, which would mislead.
    if (pinned !== undefined && brokenPins.has(id))
      flags.push(flag('pin-broken', text.pinWithoutRoom({ pinned: mention.period('pinnedTo', pinned) })));
    const route = own && routeIn(own);
    if (!route) return { finish, ...candidate, flags };
    const lot = withRoute(state, candidate.lot, route);
    return { finish, route, ...candidate, lot, flow: flowOf(lot.steps), flags };
  });
}

export function scheduleOf(planning: PlanningInput, plan: Plan): Schedule {
  const { open } = planning.state.timeline;
  const lots: PlannedLot[] = [];
  const loader = new CellLoader(planning);
  const unplannable: Schedule['unplannable'] = [];
  const parts = new Map(
    planning.openOrders.map((progress) => [
      progress,
      { finishes: [] as (Period | null)[], drafts: [] as Outlook['drafts'], flags: [] as Flag[] },
    ]),
  );
  const addLot = (progress: OrderProgress, lot: Omit<PlannedLot, 'order' | 'due'>): number =>
    lots.push({ order: progress.order.id, due: progress.due, ...lot }) - 1;

  const indexOfLot = new Map<object, number>();
  for (const { progress, lot, jobs, finish } of planning.projection.runs) {
    const { quantity, start: startPeriod } = lot;
    indexOfLot.set(
      lot,
      addLot(progress, {
        lot: lot.lot,
        quantity,
        state: 'released',
        startPeriod,
        finishPeriod: finish,
        ...centresOf(lot.steps),
      }),
    );
    parts.get(progress)?.finishes.push(finish);
    const step = jobs.find(({ isDone }) => !isDone)?.step;
    if (!step) continue;
    const { stage } = step;
    const message = text.stalled({ lot: lot.lot, place: mention.place(resourceIdOf(step)) });
    parts.get(progress)?.flags.push(flag('stalled', message, { stage }));
  }
  for (const [key, { loads: worked }] of planning.projection.cells) {
    for (const { job, minutes } of worked) loader.add(key, indexOfLot.get(job.lot) ?? -1, minutes);
  }

  const placed = placeCandidates(planning, plan);
  for (const candidate of placed) {
    const { progress, lot, finish, flow, treatment, route } = candidate;
    const flags =
      finish === null && treatment === 'solve'
        ? [...candidate.flags, noRoomFlag(planning, candidate)]
        : candidate.flags;
    const part = parts.get(progress);
    part?.finishes.push(finish);
    part?.flags.push(...flags);
    if (finish === null) {
      const reason = phraseOf(flags[flags.length - 1], 'message');
      unplannable.push({ order: progress.order.id, lot: lot.lot, ...worded({ reason }) });
      continue;
    }
    part?.drafts.push(route ? { lot: lot.lot, finish, route } : { lot: lot.lot, finish });
    const startPeriod = finish - flow + 1;
    const index = addLot(progress, {
      lot: lot.lot,
      quantity: lot.quantity,
      state: 'draft',
      startPeriod,
      finishPeriod: finish,
      ...centresOf(lot.steps),
    });
    if (treatment !== 'wait') loader.addDraft(index, lot.steps, startPeriod);
  }

  const waits = waitsOf(planning, placed);
  const outlooks = new Map<string, Outlook>();
  let [tardiness, lateOrders, mostPeriodsLate] = [0, 0, 0];
  for (const [progress, { finishes, drafts, flags }] of parts) {
    const finishPeriod = finishes.includes(null)
      ? null
      : maxOf(finishes, (finish) => finish ?? 0, progress.finish?.period ?? open);
    const waiting = waits.get(progress.order.id);
    if (waiting) flags.push(...materialFlagsOf(planning.state.plant, waiting));
    outlooks.set(progress.order.id, { finishPeriod, drafts, flags });
    const periodsLate = periodsLateOf(progress, finishPeriod, open);
    tardiness += progress.terms.weight * periodsLate;
    lateOrders += Number(periodsLate > 0);
    mostPeriodsLate = Math.max(mostPeriodsLate, periodsLate);
  }

  const { loads } = loader;
  const cells = planCells(planning, plan, lots, loads);
  return {
    lots,
    loads,
    cells,
    flex: cells
      .filter(({ workers, bankMinutes }) => workers > 0 || bankMinutes > 0)
      .map(({ people, period, workers, bankMinutes, ...cell }) => ({
        ...placeOf(cell),
        period,
        workers,
        ...(people && { people }),
        bankMinutes,
      })),
    outlooks,
    unplannable,
    waits,
    tardiness: tidy(tardiness),
    draftTardiness: tidy(
      sumOf(
        [...parts],
        ([{ terms, due }, { drafts }]) => terms.weight * maxOf(drafts, ({ finish }) => finish - due),
      ),
    ),
    lateOrders,
    mostPeriodsLate,
    movedLots: placed.filter(({ previous, finish }) => previous !== undefined && previous !== finish).length,
  };
}

export function withOutlook(order: PlacedOrder, { outlooks }: Schedule): PlacedOrder {
  return { ...order, outlook: outlooks.get(order.id) ?? order.outlook };
}
