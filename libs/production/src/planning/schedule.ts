import type { Plan, Route } from '#solver';
import type { StepProgress } from '../orders/lot-progress.js';
import { loadsOf } from '../orders/centres.js';
import type { Flag, Outlook, PlacedOrder, Step } from '../orders/order.js';
import { type OrderProgress, periodsLateOf } from '../orders/progress.js';
import { flowOf, withRoute } from '../orders/route.js';
import { byCentre } from '../orders/side-by-side.js';
import { placeOf, resourceIdOf, sharesSetups, stageOf } from '../resources.js';
import { maxOf, sumOf } from '../collections.js';
import { type Minutes, type Period, tidy } from '../units.js';
import type { Candidate } from './candidates.js';
import { type PlanCell, planCells } from './plan-cells.js';
import { FamilySetups } from './setups.js';
import { cellKey, type CellLoads, type Flex, type PlannedLot } from './state.js';
import type { PlanningInput } from './planning-input.js';

/** The master schedule: a solver's plan laid over the released work, in the plant's own periods. */
export interface Schedule {
  lots: PlannedLot[];
  loads: CellLoads;
  cells: PlanCell[];
  flex: Flex[];
  outlooks: Map<string, Outlook>;
  unplannable: { order: string; lot: number; reason: string }[];
  tardiness: number;
  draftTardiness: number;
  lateOrders: number;
  movedLots: number;
}

type Placed = Candidate & { finish: Period | null; route?: Route };

/** Nothing where the plan had no choice to make, or took the shortest stays. */
export function routeIn({ centres, spans }: Route): Route | undefined {
  return (centres ?? spans) && { ...(centres && { centres }), ...(spans && { spans }) };
}

function centresOf(steps: readonly Step[]): Pick<PlannedLot, 'centres'> | undefined {
  if (!steps.some(({ centre }) => centre !== undefined)) return undefined;
  return {
    centres: Object.fromEntries(
      steps.flatMap(({ stage, centre }) => (centre === undefined ? [] : [[stage, centre]])),
    ),
  };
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
    if (brokenPins.has(id)) {
      flags.push({
        kind: 'pin-broken',
        message: `It is pinned to period ${pinned}, where there is no room for it.`,
      });
    }
    const route = own && routeIn(own);
    if (!route) return { finish, ...candidate, flags };
    const lot = withRoute(state, candidate.lot, route);
    return { finish, route, ...candidate, lot, flow: flowOf(lot.steps), flags };
  });
}

/** Names the stage that is furthest from holding a lot that fits no period. */
function noRoomFlag({ state, problem }: PlanningInput, { lot }: Candidate): Flag {
  const shortestFirst = (a: { lacking: Minutes }, b: { lacking: Minutes }): number => b.lacking - a.lacking;
  const needs = lot.steps.flatMap((step, index) => {
    const posed = problem.stages[index];
    const options = loadsOf(state.plant, step, step.minutes).map(({ resource, minutes }) => {
      const { id, machines = 1 } = resource;
      const capacity = [(posed.centres?.find((each) => each.id === id) ?? posed).capacity].flat().at(-1) ?? 0;
      const [needed, lasting] = [minutes / Math.max(1, step.span), capacity / machines].map(tidy);
      return { stage: step.stage, id, needed, lasting, lacking: needed - lasting };
    });
    return options.sort(shortestFirst).at(step.sideBySide ? 0 : -1) ?? [];
  });
  const { stage, id, needed, lasting } = needs.sort(shortestFirst)[0];
  const message = `It needs ${needed} minutes a period at ${id}, which has ${lasting} from here on, and no earlier period has room.`;
  return { kind: 'unplannable', stage, message };
}

/** Gives draft lots' minutes by `cellKey`. Of a family's lots in a cell, the first has the set-up. */
function draftLoader({
  state,
  projection,
}: PlanningInput): (steps: readonly StepProgress[], start: Period) => [string, Minutes][] {
  const { plant } = state;
  const paid = new Map<string, FamilySetups>();
  const setupsIn = (key: string): FamilySetups => {
    const setups = paid.get(key) ?? FamilySetups.of(projection.cells.get(key)?.setups);
    paid.set(key, setups);
    return setups;
  };
  return (steps, start) => {
    const loads: [string, Minutes][] = [];
    for (const whole of steps) {
      for (const step of byCentre(whole)) {
        const { stage, offset, span, minutes, setupLeft, family } = step;
        // A lot with no work in a stage that has centres is in none of them.
        if (minutes === 0 && stageOf(plant, stage)?.centres) continue;
        for (let period = start + offset; period < start + offset + span; period++) {
          const key = cellKey(resourceIdOf(step), period);
          const saved =
            setupLeft > 0 && sharesSetups(plant, stage) ? setupsIn(key).pay(family, setupLeft / span) : 0;
          loads.push([key, minutes / span - saved]);
        }
      }
    }
    return loads;
  };
}

export function scheduleOf(planning: PlanningInput, plan: Plan): Schedule {
  const { open } = planning.state.timeline;
  const lots: PlannedLot[] = [];
  const loads: CellLoads = new Map();
  const unplannable: Schedule['unplannable'] = [];
  const parts = new Map(
    planning.openOrders.map((progress) => [
      progress,
      { finishes: [] as (Period | null)[], drafts: [] as Outlook['drafts'], flags: [] as Flag[] },
    ]),
  );
  const addLot = (progress: OrderProgress, lot: Omit<PlannedLot, 'order' | 'due'>): number =>
    lots.push({ order: progress.order.id, due: progress.due, ...lot }) - 1;
  const addLoad = (key: string, index: number, minutes: Minutes): void => {
    if (!loads.has(key)) loads.set(key, []);
    loads.get(key)?.push([index, minutes]);
  };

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
    const message = `Lot ${lot.lot} waits at ${resourceIdOf(step)}, which has no capacity for it in any period ahead.`;
    parts.get(progress)?.flags.push({ kind: 'stalled', stage, message });
  }
  for (const [key, { loads: worked }] of planning.projection.cells) {
    for (const { job, minutes } of worked) addLoad(key, indexOfLot.get(job.lot) ?? -1, minutes);
  }

  const placed = placeCandidates(planning, plan);
  const draftLoadsOf = draftLoader(planning);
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
      unplannable.push({ order: progress.order.id, lot: lot.lot, reason: flags[flags.length - 1].message });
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
    if (treatment === 'wait') continue;
    for (const [key, minutes] of draftLoadsOf(lot.steps, startPeriod)) addLoad(key, index, minutes);
  }

  const outlooks = new Map<string, Outlook>();
  let [tardiness, lateOrders] = [0, 0];
  for (const [progress, { finishes, drafts, flags }] of parts) {
    const finishPeriod = finishes.includes(null)
      ? null
      : maxOf(finishes, (finish) => finish ?? 0, progress.finish?.period ?? open);
    outlooks.set(progress.order.id, { finishPeriod, drafts, flags });
    const periodsLate = periodsLateOf(progress, finishPeriod, open);
    tardiness += progress.terms.weight * periodsLate;
    lateOrders += Number(periodsLate > 0);
  }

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
    tardiness: tidy(tardiness),
    draftTardiness: tidy(
      sumOf(
        [...parts],
        ([{ terms, due }, { drafts }]) => terms.weight * maxOf(drafts, ({ finish }) => finish - due),
      ),
    ),
    lateOrders,
    movedLots: placed.filter(({ previous, finish }) => previous !== undefined && previous !== finish).length,
  };
}

export function withOutlook(order: PlacedOrder, { outlooks }: Schedule): PlacedOrder {
  return { ...order, outlook: outlooks.get(order.id) ?? order.outlook };
}
