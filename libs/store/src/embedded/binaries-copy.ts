import { randomBytes } from 'node:crypto';
import { chmodSync, copyFileSync, lstatSync, mkdirSync, readdirSync, type Stats } from 'node:fs';
import { mkdir, mkdtemp, readdir, realpath, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, isAbsolute, join } from 'node:path';
import { phrases, WordedError } from '#language';
import { renameWhenFree } from './files.js';
import { assertRunnableFrom, IS_WINDOWS } from './programs.js';
import { claimNewFolder, isClaimed, localAppData } from './windows/rights.js';

const text = phrases('embeddedServer');

const WRITABLE_BY_OTHERS = 0o022;
const STICKY = 0o1000;
const ABANDONED_AFTER_MS = 3_600_000;

/** Where a copy may live, best first. Temporary folders come last: they are swept while a server runs. */
export function copyPlaces(): string[] {
  // The first has the user's name in it, which may have an accent.
  if (IS_WINDOWS) return [localAppData(), process.env.ProgramData ?? 'C:\\ProgramData'];
  const { XDG_CACHE_HOME, HOME } = process.env;
  const cache = process.getuid?.() === 0 ? '/var/cache' : XDG_CACHE_HOME || join(HOME ?? '', '.cache');
  return [...new Set([cache, '/var/tmp', tmpdir(), '/tmp'])].filter((place) => isAbsolute(place));
}

/**
 * Finds or makes a copy of the binaries in `place` that passes `check`. Its name is random, so nobody can take
 * it first, and a later start knows it by its owner, which nobody can forge.
 */
export async function usableCopy(
  binaries: { folder: string; label: string },
  place: string,
  check: (folder: string) => Promise<void>,
): Promise<string> {
  await mkdir(place, { recursive: true, mode: 0o755 });
  const parent = await realpath(place);
  if (IS_WINDOWS) assertRunnableFrom(parent);
  else assertNobodyElseCanReplace(parent);
  const prefix = `pbc-postgres-${binaries.label}-`;

  const findCopy = async (): Promise<string | undefined> =>
    (await ownFolders(parent, prefix)).find((folder) => isComplete(binaries.folder, folder));
  const earlier = await findCopy();
  if (earlier) {
    await check(earlier);
    return earlier;
  }

  await removeAbandoned(await ownFolders(parent, `.${prefix}`));
  const unfinished = await mkdtemp(join(parent, `.${prefix}`));
  try {
    if (IS_WINDOWS) await claimNewFolder(unfinished);
    copyTree(binaries.folder, unfinished);
    await check(unfinished);
    const madeMeanwhile = await findCopy();
    if (madeMeanwhile) return madeMeanwhile;
    const copy = join(parent, prefix + randomBytes(8).toString('hex'));
    await renameWhenFree(unfinished, copy);
    return copy;
  } finally {
    await rm(unfinished, { recursive: true, force: true, maxRetries: 5 });
  }
}

function assertNobodyElseCanReplace(folder: string): void {
  const { uid, mode } = lstatSync(folder);
  const hasTrustedOwner = uid === 0 || uid === process.getuid?.();
  if (!hasTrustedOwner || (mode & WRITABLE_BY_OTHERS && !(mode & STICKY))) {
    throw new WordedError(text.unsafePlace({ folder }));
  }
  if (dirname(folder) !== folder) assertNobodyElseCanReplace(dirname(folder));
}

async function ownFolders(parent: string, prefix: string): Promise<string[]> {
  return (await readdir(parent))
    .filter((name) => name.startsWith(prefix))
    .map((name) => join(parent, name))
    .filter((path) => {
      if (IS_WINDOWS) return isClaimed(path);
      const stats = statsOf(path);
      return stats?.isDirectory() && stats.uid === process.getuid?.() && !(stats.mode & WRITABLE_BY_OTHERS);
    });
}

async function removeAbandoned(folders: string[]): Promise<void> {
  for (const folder of folders) {
    const ageMs = Date.now() - (statsOf(folder)?.mtimeMs ?? Date.now());
    if (ageMs > ABANDONED_AFTER_MS) await rm(folder, { recursive: true, force: true });
  }
}

// The walks are synchronous: over a thousand small files that is several times faster, and nothing else runs yet.

/** A sweep of old files or a power cut can leave a copy with files missing or empty. */
function isComplete(original: string, copy: string): boolean {
  return readdirSync(original, { withFileTypes: true }).every((entry) => {
    const [from, to] = [join(original, entry.name), join(copy, entry.name)];
    if (entry.isDirectory()) return isComplete(from, to);
    return !entry.isFile() || statsOf(to)?.size === lstatSync(from).size;
  });
}

/** Leaves out links. Whatever the umask, all may read the copy and only we may write to it. */
function copyTree(original: string, copy: string): void {
  chmodSync(copy, 0o700);
  for (const entry of readdirSync(original, { withFileTypes: true })) {
    const [from, to] = [join(original, entry.name), join(copy, entry.name)];
    if (entry.isDirectory()) {
      mkdirSync(to);
      copyTree(from, to);
    } else if (entry.isFile()) {
      copyFileSync(from, to);
      chmodSync(to, 0o755);
    }
  }
  chmodSync(copy, 0o755);
}

function statsOf(path: string): Stats | undefined {
  return lstatSync(path, { throwIfNoEntry: false });
}
