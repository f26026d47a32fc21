import { type HoursEntry, netOutput, type Output, withWork } from '#production';
import type { PlantWriter } from '#store';

/** Adds output, which may be negative, and reported hours to their cells. */
export async function recordWork(
  writer: PlantWriter,
  output: readonly Output[],
  hours: readonly HoursEntry[],
): Promise<void> {
  const gains = netOutput(output);
  const cells = await writer.periods.cellsOf([...new Set([...gains, ...hours].map(({ period }) => period))]);
  await writer.periods.saveCells(withWork(cells, gains, hours));
}
