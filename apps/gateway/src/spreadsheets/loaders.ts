import {
  IMPORT_SOURCE,
  type LineMemory,
  type LoadMemories,
  type LoadOrders,
  type LoadReports,
} from '#spreadsheets';
import { eventKey, type PlantReader } from '#store';

// What the rules of an import ask of the store.

export const storedLines =
  ({ orders }: PlantReader): LoadOrders =>
  (ids) =>
    orders.withLines(ids);

export const lineMemories =
  ({ sheets }: PlantReader): LoadMemories =>
  (ids) =>
    sheets.memoriesOf<LineMemory>(ids);

export const loggedReports =
  ({ events }: PlantReader): LoadReports =>
  async (ids) => {
    const byKey = new Map(ids.map((id) => [eventKey({ source: IMPORT_SOURCE, id }), id]));
    const keys = [...byKey.keys()];
    const found = new Map<string, Record<string, unknown>>();
    for (const { key } of await events.retiredAmong(keys)) found.set(byKey.get(key) ?? '', {});
    for (const { source, id, data, time } of await events.concerning(keys)) {
      if (source === IMPORT_SOURCE)
        found.set(id, time === null ? data : { ...data, time: new Date(time).toISOString() });
    }
    return found;
  };
