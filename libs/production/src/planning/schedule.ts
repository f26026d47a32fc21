import type { Plan } from '#solver';
import type { Flag, Outlook, PlacedOrder } from '../orders/order.js';
import { type OrderProgress, periodsLateOf } from '../orders/progress.js';
import { maxOf, sumOf } from '../collections.js';
import { type Minutes, type Period, tidy } from '../units.js';
import type { Candidate } from './candidates.js';
import { type PlanCell, planCells } from './plan-cells.js';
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

type Placed = Candidate & { finish: Period | null };

function placeCandidates({ candidates, firstPeriod }: PlanningInput, plan: Plan): Placed[] {
  const finishes = new Map(plan.orders.map(({ id, period }) => [id, period + firstPeriod - 1]));
  const brokenPins = new Set(plan.brokenPins?.map(({ id }) => id));
  return candidates.map((candidate) => {
    const { id, treatment, pinned, earliestStart, flow } = candidate;
    if (treatment === 'refuse') return { ...candidate, finish: null };
    if (treatment === 'wait') return { ...candidate, finish: pinned ?? earliestStart + flow - 1 };
    const finish = finishes.get(id) ?? null;
    const flags = [...candidate.flags];
    // The solver's own reasons count periods from its period 1, which would mislead.
    if (brokenPins.has(id)) {
      flags.push({
        kind: 'pin-broken',
        message: `It is pinned to period ${pinned}, where there is no room for it.`,
      });
    }
    return { finish, ...candidate, flags };
  });
}

/** Names the stage that is furthest from holding a lot that fits no period. */
function noRoomFlag({ problem }: PlanningInput, { lot }: Candidate): Flag {
  const needs = lot.steps.map((step, index) => {
    const lasting = [problem.stages[index].capacity].flat().at(-1) ?? 0;
    return { stage: step.stage, needed: tidy(step.minutes / Math.max(1, step.span)), lasting };
  });
  const { stage, needed, lasting } = needs.sort((a, b) => b.needed - b.lasting - (a.needed - a.lasting))[0];
  const message = `It needs ${needed} minutes a period at ${stage}, which has ${lasting} from here on, and no earlier period has room.`;
  return { kind: 'unplannable', stage, message };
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
  const addLoad = (stage: string, period: Period, index: number, minutes: Minutes): void => {
    const key = cellKey(stage, period);
    if (!loads.has(key)) loads.set(key, []);
    loads.get(key)?.push([index, minutes]);
  };

  const indexOfLot = new Map<object, number>();
  for (const { progress, lot, jobs, finish } of planning.projection.runs) {
    const { quantity, start: startPeriod } = lot;
    indexOfLot.set(
      lot,
      addLot(progress, { lot: lot.lot, quantity, state: 'released', startPeriod, finishPeriod: finish }),
    );
    parts.get(progress)?.finishes.push(finish);
    const stage = jobs.find(({ isDone }) => !isDone)?.step.stage;
    if (stage === undefined) continue;
    const message = `Lot ${lot.lot} waits at ${stage}, which has no capacity for it in any period ahead.`;
    parts.get(progress)?.flags.push({ kind: 'stalled', stage, message });
  }
  for (const { stage, period, loads: worked } of planning.projection.cells.values()) {
    for (const { job, minutes } of worked) addLoad(stage, period, indexOfLot.get(job.lot) ?? -1, minutes);
  }

  const placed = placeCandidates(planning, plan);
  for (const candidate of placed) {
    const { progress, lot, finish, flow, treatment } = candidate;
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
    part?.drafts.push({ lot: lot.lot, finish });
    const startPeriod = finish - flow + 1;
    const index = addLot(progress, {
      lot: lot.lot,
      quantity: lot.quantity,
      state: 'draft',
      startPeriod,
      finishPeriod: finish,
    });
    if (treatment === 'wait') continue;
    for (const { stage, offset, span, minutes } of lot.steps) {
      for (let step = 0; step < span; step++)
        addLoad(stage, startPeriod + offset + step, index, minutes / span);
    }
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
      .map(({ stage, period, workers, bankMinutes }) => ({ stage, period, workers, bankMinutes })),
    outlooks,
    unplannable,
    tardiness: tidy(tardiness),
    draftTardiness: tidy(
      sumOf(
        placed,
        ({ progress, finish }) =>
          progress.terms.weight * Math.max(0, (finish ?? progress.due) - progress.due),
      ),
    ),
    lateOrders,
    movedLots: placed.filter(({ previous, finish }) => previous !== undefined && previous !== finish).length,
  };
}

export function withOutlook(order: PlacedOrder, { outlooks }: Schedule): PlacedOrder {
  return { ...order, outlook: outlooks.get(order.id) ?? order.outlook };
}
