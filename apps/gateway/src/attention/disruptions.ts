import { DISRUPTION_PERIODS, type Disruptions, type EventData } from '#contracts';
import { capacityLossesOf, type Period, placeOf, stockReportOf, tidy } from '#production';
import type { PlantReader } from '#store';
import { listAbsences } from '../absences.js';

type Notes = Pick<EventData<'pbc.capacity.changed'>, 'reason' | 'operator'>;

/** Only the log has these, so they are lost once retention drops an event. */
async function notesOn({ events }: PlantReader, entries: { key: string }[]): Promise<Map<string, Notes>> {
  const logged = entries.length > 0 ? await events.concerning(entries.map(({ key }) => key)) : [];
  return new Map(logged.map(({ key, data }) => [key, data]));
}

async function breakdownsUpTo(reader: PlantReader, through: Period): Promise<Disruptions['breakdowns']> {
  const { context, events, counters } = reader;
  const changes = (await events.capacityChangesFrom(counters.period)).filter(({ from }) => from <= through);
  const notes = await notesOn(reader, changes);
  const explained = changes.map((change) => {
    const { reason, operator } = notes.get(change.key) ?? {};
    return { ...change, reason, operator };
  });
  return capacityLossesOf(context, explained, through).map(({ change, ...loss }) => ({
    ...placeOf(change),
    ...loss,
    time: new Date(change.time).toISOString(),
    reason: change.reason,
    operator: change.operator,
  }));
}

async function absencesUpTo(reader: PlantReader, through: Period): Promise<Disruptions['absences']> {
  const { context, events, counters } = reader;
  const absences = (await listAbsences(reader, counters.period)).filter(({ from }) => from <= through);
  if (absences.length === 0) return [];
  const entries = await events.absencesFrom(counters.period, context.plant);
  const notes = await notesOn(reader, entries);
  const each = context.plant.polyvalent?.minutesPerWorker ?? 0;
  return absences.map((absence) => {
    const { person, from, to } = absence;
    const cause = entries.findLast((own) => own.person === person && own.from <= from && from <= own.to);
    const lostMinutes = tidy((Math.min(to, through) - from + 1) * each);
    return { ...absence, lostMinutes, reason: cause && notes.get(cause.key)?.reason };
  });
}

export async function readDisruptions(reader: PlantReader): Promise<Disruptions> {
  const through = reader.counters.period + DISRUPTION_PERIODS;
  // Without the orders, which would only add what they reserve.
  const { parts } = stockReportOf({ ...reader.context, stock: await reader.stock() }, []);
  return {
    through,
    breakdowns: await breakdownsUpTo(reader, through),
    absences: await absencesUpTo(reader, through),
    belowZero: parts
      .filter(({ onHand }) => onHand < 0)
      .map(({ part, name, unit, onHand }) => ({ part, name, unit, onHand })),
    overdueReceipts: parts
      .flatMap(({ part, name, unit, receipts }) =>
        receipts
          .filter(({ overdue }) => overdue)
          .map(({ receipt, quantity, due, dueDate }) => ({
            part,
            name,
            unit,
            receipt,
            quantity,
            due,
            dueDate,
          })),
      )
      .sort((a, b) => a.due - b.due),
  };
}
