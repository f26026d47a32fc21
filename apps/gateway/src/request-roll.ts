import { type BodyOf, quote, Refusal, type routes } from '#contracts';
import { KEPT_PREVIEWS, type PlantWriter } from '#store';

/** Why a preview cannot be what opens that period. Nothing, too, if it already has been. */
async function previewFault(writer: PlantWriter, open: number, preview: string): Promise<string | undefined> {
  const { period, requestedPreview } = writer.counters;
  const named = `preview ${quote(preview)}`;
  if (open <= period) {
    const opened = (await writer.periods.between(open, open)).at(0);
    if (opened?.preview === preview) return undefined;
    return (await writer.previews.has(preview))
      ? `The ${named} is for period ${period + 1}, not ${open}.`
      : `Period ${open} has already been opened, and not with the ${named}.`;
  }
  if (!(await writer.previews.has(preview)))
    return (
      `There is no ${named} for period ${open}. A preview lasts until the next roll, ` +
      `and only the latest ${KEPT_PREVIEWS} are kept. Review the next batch again.`
    );
  if (requestedPreview !== null && requestedPreview !== preview)
    return `Period ${open} is being opened with the preview ${quote(requestedPreview)}, not with the ${named}.`;
  return undefined;
}

/** Makes a roll owed, unless it has been made. A preview that is taken here binds whichever roll opens the period. */
export async function requestRoll(
  writer: PlantWriter,
  { open, preview }: BodyOf<typeof routes.roll>,
): Promise<void> {
  const { period } = writer.counters;
  if (open > period + 1) {
    const now = period === 0 ? 'No period is open yet' : `Period ${period} is open`;
    throw new Refusal(409, `${now}, so the next to open is ${period + 1}, not ${open}.`, { period });
  }
  const fault = preview === undefined ? undefined : await previewFault(writer, open, preview);
  if (fault !== undefined) throw new Refusal(409, fault, { period });
  if (open > period)
    writer.update({ requestedPeriod: open, ...(preview !== undefined && { requestedPreview: preview }) });
}
