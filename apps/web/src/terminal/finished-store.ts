import { type FloorReports, LIMITS } from '#contracts';
import type { Shelf } from '../browser/storage.js';
import { type FinishedWork, finishedWorkOf } from './finished-work.js';
import type { Report } from './reports.js';

const A_PAGE = 200;
/** The reports of other terminals are fetched no more often than this. */
const PAUSE_MS = 2_000;

/** Fetches and keeps what has been reported at a station in the open period, by any terminal. */
export class FinishedStore {
  work: FinishedWork | undefined;
  private limit = A_PAGE;
  /** Counts the answers that were kept, so that a slow one does not replace a later one. */
  private kept = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private isStopped = false;

  constructor(
    private readonly ask: (limit: number) => Promise<FloorReports>,
    private readonly shelf: Shelf,
    private readonly key: string,
    /** That of this terminal's own events. */
    private readonly source: string,
  ) {
    this.work = shelf.read<FinishedWork>(key);
  }

  addPage(): void {
    this.limit = Math.min(LIMITS.floorReports, this.limit + A_PAGE);
  }

  fetch(): Promise<FloorReports> {
    return this.ask(this.limit);
  }

  /** If this fails, the station's next exchange makes up for it. */
  fetchSoon(onReply: (reply: FloorReports) => void): void {
    this.timer ??= setTimeout(() => {
      const { kept } = this;
      this.timer = undefined;
      this.fetch().then(
        (reply) => !this.isStopped && this.kept === kept && onReply(reply),
        () => undefined,
      );
    }, PAUSE_MS);
  }

  /** Only the first page is stored, to leave the browser's room to the queue. */
  keep(reply: FloorReports, own: readonly Report[]): FinishedWork {
    this.kept++;
    this.work = finishedWorkOf(reply, [...(this.work?.reports ?? []), ...own], this.source);
    const { period, reports, more } = this.work;
    this.shelf.write(this.key, {
      period,
      reports: reports.slice(0, A_PAGE),
      more: more || reports.length > A_PAGE,
    });
    return this.work;
  }

  stop(): void {
    this.isStopped = true;
    clearTimeout(this.timer);
  }
}
