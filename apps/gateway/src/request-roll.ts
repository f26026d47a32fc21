import { type BodyOf, quote, Refusal, type routes } from '#contracts';
import { type Phrase, phrases } from '#language';
import { KEPT_PREVIEWS, type PlantWriter } from '#store';

const text = phrases('rollRequest');

/** Why a preview cannot be what opens that period. Nothing, too, if it already has been. */
async function previewFault(writer: PlantWriter, open: number, preview: string): Promise<Phrase | undefined> {
  const { period, requestedPreview } = writer.counters;
  const named = quote(preview);
  if (open <= period) {
    const opened = (await writer.periods.between(open, open)).at(0);
    if (opened?.preview === preview) return undefined;
    return (await writer.previews.has(preview))
      ? text.previewOfOtherPeriod({ preview: named, next: period + 1, asked: open })
      : text.alreadyOpened({ period: open, preview: named });
  }
  if (!(await writer.previews.has(preview)))
    return text.previewGone({ preview: named, period: open, kept: KEPT_PREVIEWS });
  if (requestedPreview !== null && requestedPreview !== preview)
    return text.openingWithOther({ period: open, other: quote(requestedPreview), preview: named });
  return undefined;
}

/** Makes a roll owed, unless it has been made. A preview that is taken here binds whichever roll opens the period. */
export async function requestRoll(
  writer: PlantWriter,
  { open, preview }: BodyOf<typeof routes.roll>,
  actor: string,
): Promise<void> {
  const { period } = writer.counters;
  if (open > period + 1) {
    const periods = { next: period + 1, asked: open };
    throw new Refusal(409, period === 0 ? text.notFirst(periods) : text.notNext({ period, ...periods }), {
      period,
    });
  }
  const fault = preview === undefined ? undefined : await previewFault(writer, open, preview);
  if (fault !== undefined) throw new Refusal(409, fault, { period });
  if (open > period)
    writer.update({
      requestedPeriod: open,
      requestedBy: writer.counters.requestedBy ?? actor,
      ...(preview !== undefined && { requestedPreview: preview }),
    });
}
