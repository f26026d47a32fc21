import type { PeriodRecord } from '#contracts';
import { type Load, loadOf } from './stage-load.js';

/**
 * The batches in a cell, newest first, each named by the period in which it entered the first stage.
 * A stage whose span is 2 holds two.
 */
export function batchesIn(stages: readonly { span: number }[], stageIndex: number, period: number): number[] {
  const upstream = stages.slice(0, stageIndex).reduce((sum, { span }) => sum + span, 0);
  return Array.from({ length: stages[stageIndex].span }, (_, stay) => period - upstream - stay);
}

/** How a batch is drawn in a cell. The cell's load may be another batch's, or express work, so that alone tells nothing. */
export function laneOf(
  batch: number,
  cell: Load,
  openPeriod: number,
  records: readonly Pick<PeriodRecord, 'period' | 'releasedLots'>[],
): 'released' | 'draft' | 'none' {
  if (batch > openPeriod) return cell.draftMinutes ? 'draft' : 'none';
  const wasEmpty = records.some(({ period, releasedLots }) => period === batch && releasedLots === 0);
  return batch >= 1 && !wasEmpty && loadOf({ ...cell, draftMinutes: 0 }) > 0 ? 'released' : 'none';
}
