import { randomUUID } from 'node:crypto';
import { rm, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { z } from 'zod';
import { codeOf, parsedIfJson, textIfAny } from './folder.js';

export const LOCK_NAME = '.pbc-watch.lock';
export const ABANDONED_MS = 60_000;
const RENEW_MS = 5_000;

const holderSchema = z.object({ host: z.string(), pid: z.int().positive() });

function hasDied(lock: string): boolean {
  const holder = holderSchema.safeParse(parsedIfJson(lock)).data;
  if (holder?.host !== hostname()) return false;
  try {
    process.kill(holder.pid, 0);
    return false;
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}

/**
 * Lets the watchers of a folder, on any machine, import in turn. The holder keeps rewriting the lock, so one that stays
 * the same is abandoned. If two ever hold it, a file is sent twice, and the server finds its rows unchanged.
 */
export class Turn {
  private readonly path: string;
  private rival?: { lock: string; sinceMs: number };

  constructor(
    folder: string,
    private readonly now: () => number,
  ) {
    this.path = join(folder, LOCK_NAME);
  }

  /** False, with nothing done, while it is another watcher's turn. */
  async run(work: () => Promise<void>): Promise<boolean> {
    const id = randomUUID();
    let renewals = 0;
    const write = (flag: string): Promise<void> =>
      writeFile(this.path, JSON.stringify({ host: hostname(), pid: process.pid, id, renewals: renewals++ }), {
        flag,
      });
    const isOwn = async (): Promise<boolean> => (await textIfAny(this.path))?.includes(id) ?? false;
    const renew = async (): Promise<void> => {
      if (await isOwn()) await write('r+');
    };
    const release = async (): Promise<void> => {
      if (await isOwn()) await rm(this.path);
    };

    await this.clearIfAbandoned();
    try {
      await write('wx');
    } catch (error) {
      if (codeOf(error) === 'EEXIST') return false;
      throw error;
    }
    // A lock that can be neither renewed nor removed lapses.
    const renewing = setInterval(() => void renew().catch(() => undefined), RENEW_MS);
    try {
      await work();
      return true;
    } finally {
      clearInterval(renewing);
      await release().catch(() => undefined);
    }
  }

  private async clearIfAbandoned(): Promise<void> {
    const lock = await textIfAny(this.path);
    if (lock === undefined) return void (this.rival = undefined);
    if (this.rival?.lock !== lock) this.rival = { lock, sinceMs: this.now() };
    if (hasDied(lock) || this.now() - this.rival.sinceMs >= ABANDONED_MS)
      await rm(this.path, { force: true });
  }
}
