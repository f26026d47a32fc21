import { randomUUID } from 'node:crypto';
import type { Report } from '#production';

/** About 40 MB. */
const MOST_REPORTS = 250_000;

/**
 * Spares reading an order's whole log for each new report. Every list of reports gets an id of its own, which
 * the order's row holds. An id never names another list, so no rollback, replica or restore makes an entry wrong.
 */
class ReportCache {
  private readonly ids = new WeakMap<readonly Report[], string>();
  /** The latest list of each order, the least recently stored first. */
  private readonly lists = new Map<string, Report[]>();
  private size = 0;

  /** The id to store with an order that has these reports. */
  idFor(plant: string, order: string, reports: Report[]): string | null {
    if (reports.length === 0) return null;
    return this.ids.get(reports) ?? this.put(plant, order, randomUUID(), reports);
  }

  get(plant: string, order: string, id: string | null): Report[] | undefined {
    if (id === null) return [];
    const reports = this.lists.get(`${plant}/${order}`);
    return reports && this.ids.get(reports) === id ? reports : undefined;
  }

  put(plant: string, order: string, id: string, reports: Report[]): string {
    const key = `${plant}/${order}`;
    this.drop(key);
    this.ids.set(reports, id);
    this.lists.set(key, reports);
    this.size += reports.length;
    if (this.size > MOST_REPORTS) this.halve();
    return id;
  }

  private halve(): void {
    for (const key of this.lists.keys()) if (this.size > MOST_REPORTS / 2) this.drop(key);
  }

  private drop(key: string): void {
    this.size -= this.lists.get(key)?.length ?? 0;
    this.lists.delete(key);
  }
}

export const reportCache = new ReportCache();
