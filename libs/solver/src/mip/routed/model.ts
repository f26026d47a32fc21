import type { Plan, Problem } from '../../model.js';
import { MOST_COEFFICIENTS, type LinearModel } from '../linear-model.js';
import { Builder, each, entryOf, TooLargeError, type RoutedColumn } from './builder.js';
import { addCellRows, addIdleRows, resourcesOf, type Resource } from './cells.js';
import { addFlow, type Flow } from './flow.js';
import { horizonOf, type Horizon } from './horizon.js';
import { PartRows } from './parts.js';
import { mayFit, staysOf } from './stays.js';

export interface ModelledOrder {
  /** The column of starting in period 1, and that of the overflow or of being unplanned, if it may. */
  startsNow?: number;
  out?: number;
  /** False if no period of the horizon could hold it, or a lot before it. */
  fits: boolean;
  /** The lots of its order, or itself alone. */
  lots: number[];
  /** By stage: its centre, where it has no choice. */
  centres: (string | undefined)[];
}

/** The limits of a problem with centres, machines, longer stays, lots, family set-ups, people or parts. */
export interface RoutedModel extends LinearModel<RoutedColumn>, Horizon {
  problem: Problem;
  orders: ModelledOrder[];
  /** Whether the first plan holds every order that fits. One that is out then counts as finishing after the horizon. */
  isComplete: boolean;
}

const between = (columns: Map<number, number>, from: number, to: number): number[] =>
  [...columns].filter(([period]) => from <= period && period <= to).map(([, column]) => column);

/** By each period, a lot has started only if the one before it has. */
function addSequence(builder: Builder, lot: number, before: Flow, { begins: [starts] }: Flow): void {
  for (const period of starts.keys()) {
    const terms = [...each(between(starts, 1, period), 1), ...each(between(before.begins[0], 1, period), -1)];
    builder.atMost(`follows_${lot + 1}_${period}`, terms, 0);
  }
}

/** Whether an order that is out is as late as the period after the horizon. If not, it is unplanned and not late. */
export const outIsLate = ({ overflow, isComplete, orders }: RoutedModel, order: number): boolean =>
  overflow > 0 || (isComplete && orders[order].fits);

/** The columns, with none left for finishing after an open horizon. */
export function columnsWithinHorizon(model: RoutedModel): RoutedColumn[] {
  return model.columns.map((column) =>
    model.overflow === 0 && column.kind === 'finish' && column.period === 0 && outIsLate(model, column.order)
      ? { ...column, upper: 0 }
      : column,
  );
}

function addLastFinish(builder: Builder, model: RoutedModel, lots: number[], flows: Flow[]): void {
  const finishes = lots.map((lot) => {
    const { out } = model.orders[lot];
    const columns = new Map(flows[lot].finishes);
    return out !== undefined && outIsLate(model, lot) ? columns.set(model.last + 1, out) : columns;
  });
  let before = 0;
  for (const period of [...new Set(finishes.flatMap((columns) => [...columns.keys()]))].sort(
    (a, b) => a - b,
  )) {
    const last = builder.column(`g_${lots[0] + 1}_${period}`, { kind: 'last', lots, period, before });
    finishes.forEach((columns, at) => {
      const later = between(columns, period, Infinity);
      if (later.length > 0)
        builder.atMost(`last_${lots[at] + 1}_${period}`, [...each(later, 1), [last, -1]], 0);
    });
    before = period;
  }
}

/** Counts each stay in each period of the horizon, so that a model far too large is refused before it fills memory. */
function checkSize(problem: Problem, resources: Resource[][], { last }: Horizon): void {
  let coefficients = 0;
  for (const order of problem.orders) {
    const stays = resources.map((ofStage) => staysOf(problem, order, ofStage));
    const starts = stays.reduce(
      (left, [{ span }]) => left - span,
      last + 2 - Math.max(1, order.earliestStart ?? 1),
    );
    let perStart = order.uses?.length ?? 0;
    for (const choices of stays) {
      for (const { span, shares } of choices) {
        const setups = shares.filter(({ family, setup }) => family !== undefined && setup > 0).length;
        perStart += Number(choices.length > 1) + span * (shares.length + 2 * setups);
      }
    }
    coefficients += Math.max(1, starts) * perStart;
    if (coefficients > MOST_COEFFICIENTS) throw new TooLargeError();
  }
}

/** `first` is a feasible plan. It gives the horizon, the pins that hold, and the workers of released work. */
export function buildRoutedModel(problem: Problem, first: Plan, { countsIdle = false } = {}): RoutedModel {
  const builder = new Builder();
  const horizon = horizonOf(problem, first);
  const resources = resourcesOf(problem);
  checkSize(problem, resources, horizon);
  const parts = new PartRows(builder, problem);
  const unpinned = new Set(first.brokenPins?.map(({ id }) => id));
  const lotsOf = new Map<string, number[]>();
  const flows: Flow[] = [];
  const orders: ModelledOrder[] = [];

  problem.orders.forEach((given, order) => {
    const pinned = unpinned.has(given.id) ? undefined : given.pinned;
    const stays = resources.map((ofStage) => staysOf(problem, given, ofStage));
    const flow = (flows[order] = addFlow(builder, {
      order,
      stays,
      pinned,
      firstStart: Math.max(1, given.earliestStart ?? 1),
      lastFinish: horizon.last,
      fits: (stage, stay, from) =>
        mayFit(problem, stay, from) && parts.mayBegin(given, problem.stages[stage].id, from),
    }));
    const mayBeOut = pinned === undefined || (horizon.overflow > 0 && pinned === horizon.overflow);
    const out = mayBeOut
      ? builder.column(`x_${order + 1}_${horizon.overflow}`, { kind: 'finish', order, period: 0 })
      : undefined;
    builder.exactly(
      `once_${order + 1}`,
      each([...flow.finishes.values(), ...(out === undefined ? [] : [out])], 1),
      1,
    );
    parts.add(order, flow);

    const lots = given.lotOf === undefined ? [] : entryOf(lotsOf, given.lotOf, () => []);
    const before = lots.at(-1);
    if (before !== undefined) addSequence(builder, order, flows[before], flow);
    lots.push(order);
    orders.push({
      startsNow: flow.begins[0].get(1),
      out,
      lots,
      fits: flow.finishes.size > 0 && (before === undefined || orders[before].fits),
      centres: stays.map((choices) => (choices.length === 1 ? choices[0].centre : undefined)),
    });
  });

  const unplannable = new Set(first.unplannable?.map(({ id }) => id));
  const isComplete = !orders.some(({ fits }, order) => fits && unplannable.has(problem.orders[order].id));
  const model = { problem, columns: builder.columns, rows: builder.rows, orders, isComplete, ...horizon };
  for (const lots of lotsOf.values()) if (lots.length > 1) addLastFinish(builder, model, lots, flows);
  parts.finish();
  addCellRows(builder, problem, resources.flat(), first.workers);
  if (countsIdle) addIdleRows(builder, resources.flat());
  return model;
}
