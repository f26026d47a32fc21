import type { Orders } from '../../core/instance.js';
import { atStage, leastSpanOf } from '../../lookup.js';
import {
  LIMITS,
  type Problem,
  type ProblemOrder,
  type ProblemResource,
  type ProblemStage,
} from '../../model.js';
import { ProblemError } from '../../problem-error.js';
import { mostSpanOf } from '../features.js';

export const NO_FAMILY = -1;
export const NO_CENTRE = -1;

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

interface Task {
  minutes: number;
  setup: number;
  choices: Int32Array;
  isChosen: boolean;
}

/** Reads what an order has to do at a stage. */
class TaskReader {
  private readonly indexes: Map<string, number>;
  private readonly alone: Int32Array[];
  private readonly all: Int32Array[];

  constructor(
    { stages }: Problem,
    private readonly resources: Resource[],
  ) {
    this.indexes = new Map(resources.map(({ id }, index) => [id, index]));
    this.alone = resources.map((_, index) => Int32Array.of(index));
    this.all = stages.map((_, stage) =>
      Int32Array.from(resources.keys()).filter((at) => resources[at].stage === stage),
    );
  }

  indexOf(id: string | undefined): number {
    return id === undefined ? NO_CENTRE : (this.indexes.get(id) ?? NO_CENTRE);
  }

  tasksAt(order: ProblemOrder, { id, centres }: ProblemStage, stage: number): Task[] {
    const task = (key: string, choices: Int32Array, isChosen = false): Task => ({
      minutes: atStage(order.minutes, key) ?? 0,
      setup: atStage(order.setupMinutes, key) ?? 0,
      choices,
      isChosen,
    });
    const hasWork = ({ minutes, setup }: Task): boolean => minutes + setup > 0;
    if (!centres) return [task(id, this.all[stage])];
    const allowed = atStage(order.centres, id);
    const all = this.all[stage];
    const chosen = task(
      id,
      allowed ? all.filter((at) => allowed.includes(this.resources[at].id)) : all,
      true,
    );
    if (hasWork(chosen)) return [chosen];
    return [...new Set(Object.keys(order.minutes).concat(Object.keys(order.setupMinutes ?? {})))]
      .filter((key) => this.resources[this.indexOf(key)]?.stage === stage)
      .map((key) => task(key, this.alone[this.indexOf(key)]))
      .filter(hasWork)
      .sort((a, b) => a.choices[0] - b.choices[0]);
  }
}

export function flattenVisits(
  problem: Problem,
  resources: Resource[],
  families = new Map<string, number>(),
): Visits {
  const { stages, orders } = problem;
  const reader = new TaskReader(problem, resources);
  const list = (): number[] => [];
  const [stay, firstVisit, firstTask] = [[0], [0], [0]];
  const [stage, leastSpan, mostSpan, previousSpan] = [list(), list(), list(), list()];
  const [taskMinutes, setup, family, isChosen, previousCentre] = [list(), list(), list(), list(), list()];
  const choices: Int32Array[] = [];
  const size = new Float64Array(orders.length);
  const mostExtra = new Int32Array(orders.length);
  let periods = 0;
  orders.forEach((order, index) => {
    stages.forEach((given, at) => {
      const least = leastSpanOf(order, given);
      if (least === 0) return;
      const name = typeof order.family === 'string' ? order.family : atStage(order.family, given.id);
      const lastCentre = reader.indexOf(atStage(order.previousRoute?.centres, given.id));
      let work = 0;
      for (const task of reader.tasksAt(order, given, at)) {
        const shares = given.setups === 'family' && name !== undefined && task.setup > 0;
        if (shares && !families.has(name)) families.set(name, families.size);
        taskMinutes.push(task.minutes + (shares ? 0 : task.setup));
        setup.push(shares ? task.setup : 0);
        family.push(shares ? (families.get(name) ?? NO_FAMILY) : NO_FAMILY);
        choices.push(task.choices);
        isChosen.push(Number(task.isChosen));
        previousCentre.push(
          task.choices.length === 1
            ? task.choices[0]
            : task.choices.includes(lastCentre)
              ? lastCentre
              : NO_CENTRE,
        );
        size[index] += task.minutes;
        work += task.minutes;
      }
      const most = work > 0 ? mostSpanOf(problem, order, given) : least;
      const lastSpan = atStage(order.previousRoute?.spans, given.id) ?? least;
      stage.push(at);
      leastSpan.push(least);
      mostSpan.push(most);
      previousSpan.push(lastSpan >= least && lastSpan <= most ? lastSpan : least);
      firstTask.push(taskMinutes.length);
      mostExtra[index] += most - least;
      periods += least;
    });
    if (periods > LIMITS.stays)
      throw new ProblemError(
        `The problem is too large: its orders stay over ${LIMITS.stays} periods in all.`,
      );
    stay.push(periods);
    firstVisit.push(stage.length);
  });
  return {
    orderCount: orders.length,
    stay: Int32Array.from(stay),
    size,
    weight: Float64Array.from(orders, ({ weight = 1 }) => weight),
    due: Float64Array.from(orders, ({ due }) => due),
    release: Float64Array.from(
      orders,
      ({ earliestStart = 1 }, order) => Math.max(1, earliestStart) + stay[order + 1] - stay[order] - 1,
    ),
    firstVisit: Int32Array.from(firstVisit),
    mostExtra,
    stage: Int32Array.from(stage),
    leastSpan: Int32Array.from(leastSpan),
    mostSpan: Int32Array.from(mostSpan),
    previousSpan: Int32Array.from(previousSpan),
    firstTask: Int32Array.from(firstTask),
    taskMinutes: Float64Array.from(taskMinutes),
    setup: Float64Array.from(setup),
    family: Int32Array.from(family),
    choices,
    isChosen: Uint8Array.from(isChosen),
    previousCentre: Int32Array.from(previousCentre),
    families,
  };
}
