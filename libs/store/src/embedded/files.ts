import { statSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { isHeldOpen } from './system-errors.js';

const HELD_LIMIT_MS = 30_000;

/** Survives a rename, and differs in a copy. */
export function identityOf(path: string): string {
  const { dev, ino } = statSync(path, { bigint: true });
  return `${dev}:${ino}`;
}

/** Windows renames nothing that is open, and its virus scanner opens whatever is new. */
export async function renameWhenFree(from: string, to: string): Promise<void> {
  const startMs = performance.now();
  for (;;) {
    try {
      return await rename(from, to);
    } catch (error) {
      if (!isHeldOpen(error) || performance.now() - startMs > HELD_LIMIT_MS) throw error;
    }
    await sleep(100);
  }
}
