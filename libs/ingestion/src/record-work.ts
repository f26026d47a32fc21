import { type CellNews, firstCorrectedPeriod, missingCells, periodsIn, withNews } from '#production';
import type { PlantWriter } from '#store';

/** Gives cells their output, reported hours, absences and late changes of capacity. */
export async function recordWork(writer: PlantWriter, news: CellNews): Promise<void> {
  const { period: open, settledAfter } = writer.counters;
  const stored = await writer.periods.cellsOf(periodsIn(news, open));
  const added = missingCells(stored, news).map((cell) => ({
    ...cell,
    settledAfter: stored.find(({ period }) => period === cell.period)?.settledAfter ?? settledAfter,
  }));
  const corrected = firstCorrectedPeriod(news, open);
  const { context, events } = writer;
  const facts = {
    ...context,
    capacityChanges: corrected === undefined ? [] : await events.capacityChangesFrom(corrected),
    absences: corrected === undefined ? [] : await events.absencesFrom(corrected, context.plant),
  };
  await writer.periods.saveCells(withNews([...stored, ...added], news, facts));
}
