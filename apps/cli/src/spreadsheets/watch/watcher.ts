import { lstat, readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { isEnded } from './ending.js';
import { codeOf, type Content, readContent, stampOf } from './folder.js';
import { recordNameOf, roleOf } from './names.js';
import { readRecord, type Recorded, type Result } from './result.js';
import { settled, type Sighting } from './settling.js';
import { Turn } from './turn.js';

/** What keeps one file waiting, or out, while the others go on. */
export type Hindrance =
  { kind: 'unknown' | 'link' | 'superseded' } | { kind: 'unreadable' | 'unwritable'; error: unknown };

export interface Watch {
  folder: string;
  settleMs: number;
  patterns?: readonly string[];
  /** Takes once more each file whose result has faults. */
  retry?: boolean;
  /** A later file says again what an earlier one said, so retrying the earlier would undo it. */
  isRestated?: boolean;
  signal: AbortSignal;
  now(): number;
  /** Fails, and so ends the round, unless the outcome is the file's own doing. */
  send(name: string, content: Content): Promise<Result>;
  keep(result: Result): Promise<void>;
}

/** It keeps nothing that a restart needs: the results in the folder say what has been taken. */
export class Watcher {
  readonly waiting = new Map<string, Sighting>();
  readonly hindrances = new Map<string, Hindrance>();
  /** The stamps of the files that need no further look. */
  private readonly taken = new Map<string, string>();
  /** Results that could not be written yet. Their files are not sent again. */
  private readonly unwritten = new Map<string, Result>();
  private readonly retried = new Set<string>();
  private readonly turn: Turn;
  private latestImported?: string;

  constructor(private readonly watch: Watch) {
    this.turn = new Turn(watch.folder, () => watch.now());
  }

  /** Lists the folder, since a share sends no notice of changes. */
  async look(): Promise<void> {
    const entries = await readdir(this.watch.folder, { withFileTypes: true });
    const names = new Set(entries.filter((entry) => !entry.isDirectory()).map(({ name }) => name));
    for (const known of [this.waiting, this.hindrances, this.taken, this.unwritten, this.retried]) {
      for (const name of known.keys()) if (!names.has(name)) known.delete(name);
    }
    if (this.watch.retry && this.watch.isRestated)
      this.latestImported ??= await this.findLatestImported(
        [...names].filter((name) => names.has(recordNameOf(name))),
      );
    for (const name of names) {
      if (this.watch.signal.aborted) return;
      if (!names.has(recordNameOf(name))) this.taken.delete(name);
      const role = roleOf(name, this.watch.patterns);
      if (role === 'unknown') this.hindrances.set(name, { kind: 'unknown' });
      if (role === 'sheet') await this.reading(name, () => this.lookAt(name));
    }
  }

  /** Imports the files that have settled. False if they wait for another watcher. */
  async takeSettled(): Promise<boolean> {
    const due = settled(this.waiting.values(), this.watch.now(), this.watch.settleMs);
    if (due.length === 0) return true;
    return this.turn.run(async () => {
      for (const sighting of due) {
        if (this.watch.signal.aborted) return;
        const content = await this.reading(sighting.name, () => this.contentIfDue(sighting));
        if (content) await this.take(sighting.name, content);
        else if (this.waiting.has(sighting.name)) return;
      }
    });
  }

  /** Fails if no result could be left in the folder. */
  async checkWritable(): Promise<void> {
    await this.turn.run(() => Promise.resolve());
  }

  private async reading<T>(name: string, work: () => Promise<T>): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      this.waiting.delete(name);
      // A name that is not UTF-8 is listed, but cannot be opened.
      if (codeOf(error) !== 'ENOENT' || name.includes('\ufffd'))
        this.hindrances.set(name, { kind: 'unreadable', error });
      return undefined;
    }
  }

  private async recordOf(name: string): Promise<Recorded | undefined> {
    const record = await readRecord(this.watch.folder, name);
    const isToRetry = this.watch.retry && record?.outcome !== 'imported' && !this.retried.has(name);
    return isToRetry && !this.isSuperseded(record) ? undefined : record;
  }

  private isSuperseded(record: Recorded | undefined): boolean {
    return record?.modifiedAt !== undefined && record.modifiedAt < (this.latestImported ?? '');
  }

  private async findLatestImported(names: Iterable<string>): Promise<string> {
    let latest = '';
    for (const name of names) {
      const { outcome = '', modifiedAt = '' } =
        (await this.reading(name, () => readRecord(this.watch.folder, name))) ?? {};
      if (['imported', 'partial'].includes(outcome) && modifiedAt > latest) latest = modifiedAt;
    }
    return latest;
  }

  private async lookAt(name: string): Promise<void> {
    const path = join(this.watch.folder, name);
    const stats = await lstat(path);
    // A result quotes its file, so a link could show what only the watcher may read.
    if (!stats.isFile()) {
      this.waiting.delete(name);
      return void this.hindrances.set(name, { kind: 'link' });
    }
    const stamp = stampOf(stats);
    if (stamp === (this.waiting.get(name)?.stamp ?? this.taken.get(name))) return;
    const record = await this.recordOf(name);
    if (record?.stamp !== stamp) {
      const content = await readContent(path, false);
      if (record?.sha256 !== content.sha256) return this.wait(name, content);
    }
    this.markTaken(name, stamp);
    if (record.outcome !== 'imported' && this.isSuperseded(record))
      this.hindrances.set(name, { kind: 'superseded' });
  }

  /** The content is compared too: a copy may set a file's size first, and a share may give old times. */
  private async contentIfDue({ name, sha256, stamp }: Sighting): Promise<Content | undefined> {
    const content = await readContent(join(this.watch.folder, name), true);
    if (content.sha256 !== sha256 || content.stamp !== stamp) return void this.wait(name, content);
    // Another watcher may have taken it meanwhile.
    if ((await this.recordOf(name))?.sha256 === sha256) return void this.markTaken(name, stamp);
    return content;
  }

  private async take(name: string, content: Content): Promise<void> {
    const earlier = this.unwritten.get(name);
    const result = earlier?.sha256 === content.sha256 ? earlier : await this.watch.send(name, content);
    try {
      await this.watch.keep(result);
      this.retried.add(name);
      this.markTaken(name, content.stamp);
    } catch (error) {
      this.unwritten.set(name, result);
      this.waiting.delete(name);
      this.hindrances.set(name, { kind: 'unwritable', error });
    }
  }

  private wait(name: string, { stamp, modifiedMs, sha256, bytes }: Content): void {
    this.taken.delete(name);
    const sinceMs = this.watch.now();
    this.waiting.set(name, { name, stamp, modifiedMs, sha256, isEnded: !bytes || isEnded(bytes), sinceMs });
  }

  private markTaken(name: string, stamp: string): void {
    for (const known of [this.waiting, this.hindrances, this.unwritten]) known.delete(name);
    this.taken.set(name, stamp);
  }
}
