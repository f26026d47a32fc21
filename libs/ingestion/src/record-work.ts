import { cellKey, type Output, postingOf, tidy } from '#production';
import type { PlantWriter, StoredCell } from '#store';
import type { HoursEntry } from './batch.js';

/** Adds output, which may be negative, and reported hours to their cells. Hours for a closed period correct the bank. */
export async function recordWork(
  writer: PlantWriter,
  output: readonly Output[],
  hours: readonly HoursEntry[],
): Promise<void> {
  const sums = new Map<string, Output>();
  for (const each of output) {
    const key = cellKey(each.stage, each.period);
    sums.set(key, { ...each, minutes: (sums.get(key)?.minutes ?? 0) + each.minutes });
  }
  const gains = [...sums.values()].filter(({ minutes }) => tidy(minutes) !== 0);
  const cells = await writer.periods.cellsOf([...new Set([...gains, ...hours].map(({ period }) => period))]);

  const changed = cells.flatMap((cell): StoredCell[] => {
    const isHere = ({ stage, period }: Output): boolean => stage === cell.stage && period === cell.period;
    const gain = gains.find(isHere);
    let updated = gain
      ? { ...cell, outputMinutes: Math.max(0, tidy(cell.outputMinutes + gain.minutes)) }
      : cell;
    for (const { minutes, time } of hours.filter(isHere)) {
      if (time < (updated.reportedTime ?? -Infinity)) continue;
      updated = { ...updated, reportedMinutes: minutes, reportedTime: time };
      if (cell.bankPostedMinutes !== null) updated.bankPostedMinutes = postingOf(updated);
    }
    return updated === cell ? [] : [updated];
  });
  await writer.periods.saveCells(changed);
}
