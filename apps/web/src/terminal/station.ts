import {
  type ApiClient,
  applyReleaseChange,
  type FloorReports,
  type PlantSummary,
  type Receipt,
  type Release,
  type ReleaseChange,
  routes,
  type StreamMessage,
} from '#contracts';
import { isFinal } from '../api/session.js';
import { now } from '../browser/clock.js';
import { randomId } from '../browser/random-id.js';
import type { Shelf } from '../browser/storage.js';
import { type Change, changesAfter } from './changes.js';
import { withReports } from './expected-release.js';
import { FinishedStore } from './finished-store.js';
import { capacityWithout, type FinishedWork, reportKey, withQueue } from './finished-work.js';
import { centreOf, type Deed, eventOf, type Report, sourceOf, type Undo } from './reports.js';

const RETRY_MS = 2_500;
const PATIENCE_MS = 20_000;
const REPORTS_A_REQUEST = 200;

/** Where a report is stored: with those to be sent, or with the notices of parked ones. */
type Tray = 'report' | 'parked';

/** What the server last said. */
export interface Known {
  summary: PlantSummary;
  release: Release;
  changes: Change[];
  heardAt: number;
}

export interface StationView {
  /** Its release already reflects the queue. */
  known: Known | undefined;
  isStale: boolean;
  /** Why the last contact failed. */
  error: unknown;
  queued: Report[];
  rejected: Report[];
  /** Delivered without effect, and not yet seen by the operator. */
  parked: Report[];
  /** The open period's reports from anywhere, with the queue. */
  finished: FinishedWork;
  /** This terminal's last report, while its period is open and nobody has undone it. */
  undoable: Report<Deed> | undefined;
  /** Whom new reports name. */
  operator: string | undefined;
  isDurable: boolean;
}

export const stationPrefix = (plant: string, stage: string): string => `station/${plant}/${stage}/`;

/**
 * A terminal's state, kept so that it survives a reload. The screen shows the server's release less the queue.
 * The release is replaced only at the moment that delivered reports leave the queue, so none is subtracted twice.
 */
export class Station {
  view: StationView;
  /** A stage has one queue, so that pairing a tablet anew strands no report that its token may send. */
  private readonly queuePrefix: string;
  private readonly prefix: string;
  private readonly listeners = new Set<() => void>();
  private known: Known | undefined;
  private readonly finished: FinishedStore;
  private isStale = true;
  private error: unknown;
  private running: Promise<void> | undefined;
  private isOwed = false;
  private isStopped = false;
  private retry: ReturnType<typeof setTimeout> | undefined;
  /** Changes from the stream that came during a sync. */
  private held: ReleaseChange[] = [];

  constructor(
    private readonly client: Pick<ApiClient, 'call'>,
    private readonly shelf: Shelf,
    readonly plant: string,
    readonly stage: string,
    /** The one that its token is bound to. */
    readonly centre?: string,
  ) {
    this.queuePrefix = stationPrefix(plant, stage);
    this.prefix = centre === undefined ? this.queuePrefix : `${this.queuePrefix}centre/${centre}/`;
    this.known = shelf.read<Known>(`${this.prefix}known`);
    this.finished = new FinishedStore(
      (limit) =>
        client.call(routes.listFloorReports, {
          plant,
          stage,
          query: { centre, limit },
          signal: AbortSignal.timeout(PATIENCE_MS),
        }),
      shelf,
      `${this.prefix}finished`,
      sourceOf(stage),
    );
    this.view = this.look();
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  report(deed: Deed): void {
    this.shelf.write(`${this.prefix}last`, this.enqueue(deed));
    this.changed();
  }

  /** One that was undone while the operator was being asked, or whose period has closed, is left alone. */
  undo(report: Report<Deed>): void {
    const { known, finished, undoable } = this.look();
    const isLast = undoable !== undefined && this.isSame(undoable, report);
    const listed = finished.reports.find((each) => this.isSame(each, report));
    const of = isLast ? undoable : listed;
    if (!known || !of || listed?.isUndone) return;
    const minutes =
      of.kind === 'breakdown' ? capacityWithout(of, known.release, finished.reports) : undefined;
    this.enqueue({ kind: 'undo', of, minutes });
    if (isLast) this.shelf.remove(`${this.prefix}last`);
    this.changed();
  }

  /** Asks for a further page of the period's reports. */
  fetchMore(): void {
    this.finished.addPage();
    void this.sync();
  }

  setOperator(operator: string | undefined): void {
    if (operator) this.shelf.write(`${this.prefix}operator`, operator);
    else this.shelf.remove(`${this.prefix}operator`);
    this.publish();
  }

  resend(report: Report): void {
    this.keep({ ...report, rejection: undefined });
    this.changed();
  }

  forget(report: Report): void {
    this.shelf.remove(this.keyOf(report));
    this.publish();
  }

  acknowledgeParked(report: Report): void {
    this.shelf.remove(this.keyOf(report, 'parked'));
    this.publish();
  }

  /** The changes of one centre, or else all. */
  acknowledge(centre?: string): void {
    const changes = this.known?.changes.filter((change) => (centre ?? change.centre) !== change.centre) ?? [];
    if (this.known) this.remember({ ...this.known, changes });
    this.publish();
  }

  hear(message: StreamMessage): void {
    if (message.type === 'release') {
      if (message.data.stage === this.stage) this.revise(message.data);
    } else if (['ready', 'reset', 'roll', 'plant'].includes(message.type)) void this.sync();
  }

  /** Shows a change to the queue, made here or in another tab, and sends what waits. */
  changed(): void {
    this.publish();
    if (this.view.queued.length > 0) void this.sync();
  }

  /** Delivers the queue and then fetches the release. It never rejects, and retries by itself. */
  sync(): Promise<void> {
    this.isOwed = true;
    return (this.running ??= this.syncWhileOwed());
  }

  stop(): void {
    this.isStopped = true;
    this.finished.stop();
    clearTimeout(this.retry);
  }

  private async syncWhileOwed(): Promise<void> {
    clearTimeout(this.retry);
    do {
      this.isOwed = false;
      try {
        await this.exchange();
        [this.isStale, this.error] = [false, undefined];
      } catch (error) {
        // The release was current until the first failure, however long ago it last changed.
        if (this.known && !this.isStale) this.remember({ ...this.known, heardAt: now() });
        [this.isStale, this.error] = [true, error];
      }
      this.publish();
    } while (this.isOwed && !this.isStale && !this.isStopped);
    this.running = undefined;
    if (this.isStopped) return;
    const held = this.held.splice(0);
    if (this.isStale) this.retry = setTimeout(() => void this.sync(), RETRY_MS);
    else for (const change of held) this.revise(change);
  }

  private async exchange(): Promise<void> {
    const { plant, stage, centre } = this;
    const { queued } = this.look();
    const delivered: Report[] = [];
    for (let from = 0; from < queued.length; from += REPORTS_A_REQUEST) {
      delivered.push(...(await this.deliver(queued.slice(from, from + REPORTS_A_REQUEST))));
    }
    const signal = AbortSignal.timeout(PATIENCE_MS);
    const [summary, release, reports] = await Promise.all([
      this.client.call(routes.getStatus, { plant, signal }),
      this.client.call(routes.getRelease, { plant, stage, query: { centre }, signal }),
      this.finished.fetch(),
    ]);
    const removed = this.held.flatMap((change) => change.removed);
    const { known } = this;
    const changes = known
      ? changesAfter(known.changes, withReports(known.release, delivered), release, removed)
      : [];
    this.remember({ summary, release, changes, heardAt: now() });
    this.rememberFinished(reports, delivered);
    for (const report of delivered) this.shelf.remove(this.keyOf(report));
  }

  /** A change to the lists may be another terminal's report. */
  private fetchFinishedSoon(): void {
    this.finished.fetchSoon((reply) => {
      this.rememberFinished(reply, this.reports());
      this.publish();
    });
  }

  private rememberFinished(reply: FloorReports, own: readonly Report[]): void {
    for (const report of this.finished.keep(reply, own).reports)
      if (report.isUndone && !report.source) this.shelf.remove(this.keyOf(report, 'parked'));
  }

  private isSame(a: Report, b: Report): boolean {
    const source = sourceOf(this.stage);
    return reportKey(a, source) === reportKey(b, source);
  }

  /** Gives the reports that went in. The others are set aside with their reason, so that they block nothing. */
  private async deliver(reports: Report[]): Promise<Report[]> {
    const { rejected, parked = [] } = await this.client
      .call(routes.postEvents, {
        plant: this.plant,
        body: reports.map((report) => eventOf(report, this.stage)),
        signal: AbortSignal.timeout(PATIENCE_MS),
      })
      .catch((error: unknown): Pick<Receipt, 'rejected' | 'parked'> => {
        if (!isFinal(error)) throw error;
        const listed = error.extensions.rejected as Receipt['rejected'] | undefined;
        return { rejected: listed ?? reports.map(({ id }, index) => ({ id, index, reason: error.message })) };
      });
    const reasons = new Map(rejected.map(({ index, reason }) => [reports[index], reason]));
    const last = this.shelf.read<Report>(`${this.prefix}last`);
    for (const [report, rejection] of reasons) {
      this.keep({ ...report, rejection });
      if (report.id === last?.id) this.shelf.remove(`${this.prefix}last`);
    }
    const parkings = new Map(parked.map(({ index, reason }) => [reports[index], reason]));
    return reports
      .filter((report) => !reasons.has(report))
      .map((report) => this.noteParking(report, parkings.get(report)));
  }

  /** A parked report leaves the queue like any other, so its notice is kept apart until it is seen or undone. */
  private noteParking(report: Report, parked: string | undefined): Report {
    if (report.kind === 'undo') this.shelf.remove(this.keyOf(report.of, 'parked'));
    if (parked === undefined) return report;
    const marked = { ...report, parked };
    this.keep(marked);
    this.shelf.write(this.keyOf(report, 'parked'), marked);
    if (this.shelf.read<Report>(`${this.prefix}last`)?.id === report.id)
      this.shelf.write(`${this.prefix}last`, marked);
    return marked;
  }

  private revise(change: ReleaseChange): void {
    const { known } = this;
    const isIdle = known && !this.running && !this.isStale && this.look().queued.length === 0;
    const release = isIdle ? applyReleaseChange(known.release, change) : undefined;
    // New minutes wait for the reports, or a breakdown that was undone elsewhere could give them back twice.
    if (known && release && release.capacityMinutes === known.release.capacityMinutes) {
      if (release.revision !== known.release.revision) this.fetchFinishedSoon();
      const changes = changesAfter(known.changes, known.release, release, change.removed);
      this.remember({ ...known, release, changes, heardAt: now() });
      return this.publish();
    }
    this.held.push(change);
    if (!this.running) void this.sync();
  }

  private enqueue(deed: Deed | Undo): Report {
    // Times set the sequence of the queue and of changes of capacity, so none runs backwards, whatever clocks say.
    const earlier = [
      ...this.reports(),
      ...this.view.finished.reports.filter(({ kind }) => kind === 'breakdown'),
    ];
    const time = new Date(Math.max(now(), ...earlier.map((each) => Date.parse(each.time) + 1))).toISOString();
    const period = this.known?.release.period ?? 0;
    const report = { period, ...deed, id: randomId(), time, operator: this.view.operator };
    this.keep(report);
    return report;
  }

  /** Each report has its own key, so that two tabs cannot overwrite each other's queue. */
  private keyOf({ id }: Report, tray: Tray = 'report'): string {
    return `${this.queuePrefix}${tray}/${id}`;
  }

  private keep(report: Report): void {
    this.shelf.write(this.keyOf(report), report);
  }

  private reports(tray: Tray = 'report'): Report[] {
    return this.shelf
      .keysUnder(`${this.queuePrefix}${tray}/`)
      .flatMap((key) => this.shelf.read<Report>(key) ?? [])
      .filter((report) => this.centre === undefined || (centreOf(report) ?? this.centre) === this.centre)
      .sort((a, b) => Date.parse(a.time) - Date.parse(b.time));
  }

  private remember(known: Known): void {
    this.known = known;
    this.shelf.write(`${this.prefix}known`, known);
  }

  private look(): StationView {
    const { known, isStale, error } = this;
    const reports = this.reports();
    const queued = reports.filter(({ rejection }) => rejection === undefined);
    const period = known?.release.period ?? 0;
    const finished = withQueue(this.finished.work, queued, period, sourceOf(this.stage));
    const last = this.shelf.read<Report<Deed>>(`${this.prefix}last`);
    const isUndoable =
      last?.period === period && !finished.reports.some((each) => each.isUndone && this.isSame(each, last));
    return {
      known: known && { ...known, release: withReports(known.release, queued) },
      isStale,
      error,
      queued,
      rejected: reports.filter(({ rejection }) => rejection !== undefined),
      parked: this.reports('parked'),
      finished,
      undoable: isUndoable ? last : undefined,
      operator: this.shelf.read<string>(`${this.prefix}operator`),
      isDurable: this.shelf.isDurable,
    };
  }

  private publish(): void {
    this.view = this.look();
    for (const listener of this.listeners) listener();
  }
}
