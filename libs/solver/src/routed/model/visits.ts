import { phrases } from '#language';
import type { Orders } from '../../core/instance.js';
import { atStage, leastSpanOf } from '../../lookup.js';
import { LIMITS, type Problem, type ProblemResource } from '../../model.js';
import { ProblemError } from '../../problem-error.js';
import { mostSpanOf } from '../features.js';
import { TaskList } from './tasks.js';

const text = phrases('solverProblem');

/** A centre, or a stage that has none. */
export interface Resource extends ProblemResource {
  stage: number;
  isCentre: boolean;
}

/**
 * The orders of a problem as flat arrays. An order has a visit to each stage that it does not skip. A visit has a task
 * for each centre that works on it, side by side. Each `first…` array ends with the count, so that a range ends
 * where the next begins. `stay` and `release` are those of the least stays.
 */
export interface Visits extends Omit<Orders, 'offset' | 'minutes'> {
  firstVisit: Int32Array;
  /** By order: the periods that its stays may gain in all. */
  mostExtra: Int32Array;
  stage: Int32Array;
  leastSpan: Int32Array;
  mostSpan: Int32Array;
  previousSpan: Int32Array;
  firstTask: Int32Array;
  /** By task, over the whole stay. A set-up that no other lot can share is among them. */
  taskMinutes: Float64Array;
  /** The set-up that its family may share. */
  setup: Float64Array;
  family: Int32Array;
  /** The resources that may do it. */
  choices: Int32Array[];
  /** 1 if a plan names its centre. */
  isChosen: Uint8Array;
  /** Its only choice, or that of the previous route, or NO_CENTRE. */
  previousCentre: Int32Array;
  families: Map<string, number>;
}

export function resourcesOf({ stages }: Problem): Resource[] {
  return stages.flatMap(({ centres, capacity = 0, ...own }, stage): Resource[] =>
    centres
      ? centres.map((centre) => ({ ...centre, stage, isCentre: true }))
      : [{ ...own, capacity, stage, isCentre: false }],
  );
}

export function flattenVisits(
  problem: Problem,
  resources: Resource[],
  families = new Map<string, number>(),
): Visits {
  const { stages, orders } = problem;
  const tasks = new TaskList(problem, resources, families);
  const [stay, firstVisit, firstTask] = [[0], [0], [0]];
  const [stage, leastSpan, mostSpan, previousSpan]: number[][] = [[], [], [], []];
  const size = new Float64Array(orders.length);
  const mostExtra = new Int32Array(orders.length);
  let periods = 0;
  orders.forEach((order, index) => {
    for (let at = 0; at < stages.length; at++) {
      const least = leastSpanOf(order, stages[at]);
      if (least === 0) continue;
      const minutes = tasks.addVisit(order, stages[at], at);
      const most = minutes > 0 ? mostSpanOf(problem, order, stages[at]) : least;
      const lastSpan = atStage(order.previousRoute?.spans, stages[at].id) ?? least;
      stage.push(at);
      leastSpan.push(least);
      mostSpan.push(most);
      previousSpan.push(lastSpan >= least && lastSpan <= most ? lastSpan : least);
      firstTask.push(tasks.choices.length);
      size[index] += minutes;
      mostExtra[index] += most - least;
      periods += least;
    }
    if (periods > LIMITS.stays) throw new ProblemError(text.staysTooLong({ limit: LIMITS.stays }));
    stay.push(periods);
    firstVisit.push(stage.length);
  });
  return {
    orderCount: orders.length,
    stay: new Int32Array(stay),
    size,
    weight: Float64Array.from(orders, ({ weight = 1 }) => weight),
    due: Float64Array.from(orders, ({ due }) => due),
    release: Float64Array.from(
      orders,
      ({ earliestStart = 1 }, order) => Math.max(1, earliestStart) + stay[order + 1] - stay[order] - 1,
    ),
    firstVisit: new Int32Array(firstVisit),
    mostExtra,
    stage: new Int32Array(stage),
    leastSpan: new Int32Array(leastSpan),
    mostSpan: new Int32Array(mostSpan),
    previousSpan: new Int32Array(previousSpan),
    firstTask: new Int32Array(firstTask),
    taskMinutes: new Float64Array(tasks.taskMinutes),
    setup: new Float64Array(tasks.setup),
    family: new Int32Array(tasks.family),
    choices: tasks.choices,
    isChosen: new Uint8Array(tasks.isChosen),
    previousCentre: new Int32Array(tasks.previousCentre),
    families,
  };
}
