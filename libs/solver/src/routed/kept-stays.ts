import { withTardinessOnly } from '../core/costs.js';
import { uncontestedCost } from '../core/bounds.js';
import { reportPlan } from '../core/report.js';
import { buildStart, type Start } from '../core/start.js';
import { atStage, leastSpanOf } from '../lookup.js';
import type { Plan, Problem, ProblemOrder, Route } from '../model.js';
import { mayLengthen, mostSpanOf } from './features.js';

/** With more new orders that may be lengthened, one is too likely to have a choice for the try to pay. */
const MOST_NEW = 8;

/** A first plan of the plain engine, in which stays that may be lengthened are as the last plan had them. */
export interface KeptStays extends Start {
  routes: Map<string, Route>;
  /** By order that may be lengthened: its soonest finish on its least stays. */
  soonest: Map<number, number>;
}

function previousSpans(problem: Problem, order: ProblemOrder): [string, number][] {
  return problem.stages.flatMap((stage): [string, number][] => {
    const span = atStage(order.previousRoute?.spans, stage.id) ?? 0;
    const suits = span > leastSpanOf(order, stage) && span <= mostSpanOf(problem, order, stage);
    return suits && (atStage(order.minutes, stage.id) ?? 0) > 0 ? [[stage.id, span]] : [];
  });
}

/**
 * Most repairs of a live plant with plain stages have no stay to choose, and the plain engine is twice as fast.
 * Undefined if an order that may be lengthened neither keeps its period nor finishes as soon as it can.
 */
export function startOnKeptStays(problem: Problem): KeptStays | undefined {
  if (!problem.goal) return undefined;
  const routes = new Map<string, Route>();
  const soonest = new Map<number, number>();
  const orders = problem.orders.map((order, index) => {
    if (!mayLengthen(problem, order)) return order;
    const stay = problem.stages.reduce((sum, stage) => sum + leastSpanOf(order, stage), 0);
    soonest.set(index, Math.max(1, order.earliestStart ?? 1) + stay - 1);
    const spans = order.previous === undefined ? [] : previousSpans(problem, order);
    if (spans.length === 0) return order;
    routes.set(order.id, { spans: Object.fromEntries(spans) });
    return { ...order, spans: { ...order.spans, ...Object.fromEntries(spans) } };
  });
  if ([...soonest.keys()].filter((order) => orders[order].previous === undefined).length > MOST_NEW)
    return undefined;
  const start = buildStart({ ...problem, orders });
  const isSettled = ([order, first]: [number, number]): boolean => {
    const { pinned, previous = first } = orders[order];
    return start.schedule.period[order] === previous && (pinned ?? previous) === previous;
  };
  return start.brokenPins.size === 0 && [...soonest].every(isSettled)
    ? { ...start, routes, soonest }
    : undefined;
}

export function reportKeptStays(start: KeptStays): Plan {
  const { instance, schedule, routes, soonest } = start;
  const first = instance.first.map((period, order) => soonest.get(order) ?? period);
  const plan = reportPlan(
    start,
    schedule.period,
    uncontestedCost({ ...withTardinessOnly(instance), first }, schedule.period),
  );
  for (const entry of plan.orders) Object.assign(entry, routes.get(entry.id));
  return plan;
}
