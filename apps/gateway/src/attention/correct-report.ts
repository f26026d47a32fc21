import { type Correction, type Doer, quote, Refusal } from '#contracts';
import { applyMessages, readMessage } from '#ingestion';
import { phraseOf, phrases } from '#language';
import { eventKey, eventsCorrecting, type LogEntry } from '#production';
import type { PlantWriter } from '#store';

const text = phrases('correction');

/** A refusal rolls the writer's transaction back, so that the wrong report is never undone alone. */
export async function correctReport(
  writer: PlantWriter,
  correction: Correction,
  by: Doer,
): Promise<{ source: string; id: string }> {
  const logged = async (key: string): Promise<LogEntry | undefined> =>
    (await writer.events.concerning([key])).find((entry) => entry.key === key);
  const wrong = await logged(eventKey(correction));
  if (wrong?.type !== 'pbc.work.completed')
    throw new Refusal(404, text.noReport({ source: quote(correction.source), id: quote(correction.id) }));

  const [reversal, report] = eventsCorrecting(wrong, correction);
  const { source, id } = report;
  if (wrong.reversed) {
    const earlier = await logged(eventKey(report));
    const asked: LogEntry['data'] = report.data;
    const isRepeat = ['good', 'scrap', 'reason'].every((field) => earlier?.data[field] === asked[field]);
    if (earlier?.reversed === false && isRepeat) return { source, id };
    throw new Refusal(409, earlier ? text.alreadyCorrected : text.alreadyUndone);
  }

  const messages = [{ value: reversal }, { value: report, replaces: wrong }].map((each) =>
    readMessage({ origin: 'correction', by, ...each }),
  );
  for (const outcome of await applyMessages(writer, messages)) {
    if (outcome.kind === 'rejected')
      throw new Refusal(422, text.refused({ reason: phraseOf(outcome, 'reason') }));
    // Only if a program has taken these ids.
    if (outcome.kind === 'duplicate') throw new Refusal(409, text.alreadyCorrected);
    if (outcome.parkedBecause) throw new Refusal(422, text.refused({ reason: outcome.parkedBecause }));
  }
  return { source, id };
}
