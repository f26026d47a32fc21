/**
 * The batches in a cell, newest first, each named by the period in which it entered the first stage.
 * A stage whose span is 2 holds two.
 */
export function batchesIn(stages: readonly { span: number }[], stageIndex: number, period: number): number[] {
  const upstream = stages.slice(0, stageIndex).reduce((sum, { span }) => sum + span, 0);
  return Array.from({ length: stages[stageIndex].span }, (_, stay) => period - upstream - stay);
}
