import type { ProblemOrder, ProblemStage } from './model.js';

/** Reads a by-stage record without meeting its prototype, since a stage may be called `constructor`. */
export function atStage<Value>(record: Record<string, Value> | undefined, stage: string): Value | undefined {
  return record !== undefined && Object.hasOwn(record, stage) ? record[stage] : undefined;
}

export function capacityAt({ capacity = 0 }: ProblemStage, period: number): number {
  return typeof capacity === 'number' ? capacity : capacity[Math.min(period, capacity.length) - 1];
}

/** 0 where the order skips the stage. */
export function leastSpanOf({ spans }: ProblemOrder, { id, span = 1 }: ProblemStage): number {
  const own = atStage(spans, id) ?? 1;
  return own === 0 ? 0 : Math.max(span, own);
}

/** A number for a message, without the noise of binary fractions. */
export function rounded(value: number): number {
  return Number(value.toPrecision(12));
}
