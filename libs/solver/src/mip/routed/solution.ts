import { atStage } from '../../lookup.js';
import type { Plan, WorkerPlacement } from '../../model.js';
import { entryOf } from './builder.js';
import { outIsLate, type RoutedModel } from './model.js';
import { spanRange } from './stays.js';

/** The orders of a solution. Those that an open horizon leaves out are absent. */
export function ordersOf(
  { problem, columns, orders, overflow }: RoutedModel,
  values: ArrayLike<number>,
): Plan['orders'] {
  const routes = orders.map(({ centres }) => ({ period: 0, centres: [...centres], spans: [] as number[] }));
  columns.forEach((column, at) => {
    if (!(values[at] > 0.5)) return;
    if (column.kind === 'finish') routes[column.order].period = column.period;
    if (column.kind !== 'stay') return;
    routes[column.order].centres[column.stage] = column.centre;
    if (column.longerBy > 0) routes[column.order].spans[column.stage] = column.span;
  });
  const byStage = <Value>(list: (Value | undefined)[]): Record<string, Value> | undefined => {
    const entries = list.flatMap((value, at) =>
      value === undefined ? [] : [[problem.stages[at].id, value] as const],
    );
    return entries.length > 0 ? Object.fromEntries(entries) : undefined;
  };
  return routes.flatMap(({ period, centres, spans }, order) => {
    const { id } = problem.orders[order];
    if (period === 0) return overflow > 0 ? [{ id, period: overflow }] : [];
    return [{ id, period, centres: byStage(centres), spans: byStage(spans) }];
  });
}

/** The workers of a solution, with names where the pool has people. */
export function workersOf({ columns }: RoutedModel, values: ArrayLike<number>): WorkerPlacement[] {
  const placements = new Map<string, WorkerPlacement>();
  const free = new Map<string[], string[]>();
  columns.forEach((column, at) => {
    const count = Math.round(values[at]);
    if (column.kind !== 'workers' || count === 0) return;
    const { stage, centre, period, people } = column;
    const placement = entryOf(placements, `${period} ${centre ?? stage}`, (): WorkerPlacement => ({
      stage,
      centre,
      period,
      count: 0,
    }));
    placement.count += count;
    if (people) (placement.people ??= []).push(...entryOf(free, people, () => [...people]).splice(0, count));
  });
  return [...placements.values()];
}

/** The columns that a plan's orders decide. */
export function valuesOf(model: RoutedModel, plan: Plan): (number | undefined)[] {
  const { problem, columns, overflow, last } = model;
  const entries = new Map(plan.orders.map((entry) => [entry.id, entry]));
  const routes = problem.orders.map((given, order) => {
    const entry = entries.get(given.id);
    if (!entry || entry.period === overflow || entry.period > last)
      return { period: 0, finish: outIsLate(model, order) ? last + 1 : 0, stays: [] };
    const stays = problem.stages.map((stage) => ({
      from: 0,
      span: atStage(entry.spans, stage.id) ?? spanRange(problem, given, stage)[0],
      centre: atStage(entry.centres, stage.id),
    }));
    stays.reduceRight((next, stay) => (stay.from = next - stay.span), entry.period + 1);
    return { period: entry.period, finish: entry.period, stays };
  });
  return columns.map((column) => {
    if (column.kind === 'other' || column.kind === 'workers' || column.kind === 'use') return undefined;
    if (column.kind === 'last') return Number(column.lots.some((lot) => routes[lot].finish >= column.period));
    if (column.kind === 'finish') return Number(routes[column.order].period === column.period);
    const stay = routes[column.order].stays.at(column.stage);
    if (stay?.from !== column.from) return 0;
    return Number(column.kind === 'begin' || (stay.span === column.span && stay.centre === column.centre));
  });
}
