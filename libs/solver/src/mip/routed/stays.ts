import { EPSILON } from '../../core/grid.js';
import { atStage, capacityAt, leastSpanOf } from '../../lookup.js';
import type { Problem, ProblemOrder, ProblemStage } from '../../model.js';
import { mostSpanOf } from '../../routed/features.js';
import { entryOf } from './builder.js';
import { cellAt, type Resource } from './cells.js';

/** What a stay puts on one centre in each of its periods. */
interface Share {
  resource: Resource;
  minutes: number;
  setup: number;
  /** Only where the set-up is shared. */
  family?: string;
}

/** One way for an order to pass a stage. */
export interface Stay {
  span: number;
  centre?: string;
  shares: Share[];
}

/** The least and the most periods of a stay. */
export function spanRange(problem: Problem, order: ProblemOrder, stage: ProblemStage): [number, number] {
  const least = leastSpanOf(order, stage);
  const hasMinutes = [stage, ...(stage.centres ?? [])].some(({ id }) => atStage(order.minutes, id));
  return [least, hasMinutes ? mostSpanOf(problem, order, stage) : least];
}

/** `resources` are those of one stage. */
export function staysOf(problem: Problem, order: ProblemOrder, resources: Resource[]): Stay[] {
  const { stage } = resources[0];
  const named = typeof order.family === 'string' ? order.family : atStage(order.family, stage.id);
  const hasWork = (key: string): boolean =>
    Boolean(atStage(order.minutes, key) || atStage(order.setupMinutes, key));
  const shareOf = (resource: Resource, key: string, span: number): Share => ({
    resource,
    minutes: (atStage(order.minutes, key) ?? 0) / span,
    setup: (atStage(order.setupMinutes, key) ?? 0) / span,
    family: stage.setups === 'family' ? named : undefined,
  });
  const [least, most] = spanRange(problem, order, stage);
  if (least === 0) return [{ span: 0, shares: [] }];
  const stays: Stay[] = [];
  for (let span = least; span <= most; span++) {
    if (stage.centres && hasWork(stage.id)) {
      for (const resource of resources) {
        const centre = resource.given.id;
        if (atStage(order.centres, stage.id)?.includes(centre) ?? true)
          stays.push({ span, centre, shares: [shareOf(resource, stage.id, span)] });
      }
    } else {
      const used = resources.filter(({ given }) => !stage.centres || hasWork(given.id));
      stays.push({ span, shares: used.map((resource) => shareOf(resource, resource.given.id, span)) });
    }
  }
  return stays;
}

/** False if the stay breaks a limit whatever else is planned. The limit of machines is kept by this alone. */
export function mayFit({ polyvalent, hoursBank }: Problem, { span, shares }: Stay, from: number): boolean {
  const pool = (polyvalent?.people?.length ?? polyvalent?.workers ?? 0) * (polyvalent?.minutesPerWorker ?? 0);
  for (const { resource, minutes, setup, family } of shares) {
    const { machines, committed, committedSetups } = resource.given;
    for (let period = from; period < from + span; period++) {
      const capacity = capacityAt(resource.given, period);
      if (machines !== undefined && minutes + setup > capacity / machines + EPSILON) return false;
      const paid =
        family === undefined ? 0 : (atStage(committedSetups?.[period - 1] ?? undefined, family) ?? 0);
      const room =
        capacity > 0 ? capacity + pool + (hoursBank?.maxPerPeriod ?? 0) - (committed?.[period - 1] ?? 0) : 0;
      if (minutes + Math.max(0, setup - paid) > Math.max(0, room) + EPSILON) return false;
    }
  }
  return true;
}

/** Makes `column` load the cells of a stay. */
export function addLoad({ span, shares }: Stay, from: number, column: number): void {
  for (const { resource, minutes, setup, family } of shares) {
    for (let period = from; period < from + span; period++) {
      const { load, covering, setups } = cellAt(resource, period);
      covering.push(column);
      load.push([column, family === undefined ? minutes + setup : minutes]);
      if (family === undefined) continue;
      entryOf(
        entryOf(setups, family, () => new Map<number, number[]>()),
        setup,
        () => [],
      ).push(column);
    }
  }
}
