import { existsSync } from 'node:fs';
import { readFile, symlink } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, join, relative } from 'node:path';
import { causeOf } from '#contracts';
import { joined, phrases, type Text, WordedError } from '#language';
import { copyPlaces, usableCopy } from './binaries-copy.js';
import { assertUsable, IS_WINDOWS, MAJOR_VERSION, type Account, type Programs } from './programs.js';
import { unlessMissing } from './system-errors.js';

const text = phrases('embeddedServer');

const USE_OWN_SERVER = text.useOwn({ version: MAJOR_VERSION });

/** The installed `@embedded-postgres/<platform>` package. */
export interface BinaryPackage {
  /** Holds `bin`, `lib` and `share`. */
  folder: string;
  /** Tells apart the copies of different platforms and versions. */
  label: string;
  /** The symbolic links that npm cannot pack, relative to `folder`. */
  links: { path: string; pointsTo: string }[];
}

export async function findBinaryPackage(
  platform = `${IS_WINDOWS ? 'windows' : process.platform}-${process.arch}`,
): Promise<BinaryPackage> {
  const name = `@embedded-postgres/${platform}`;
  let root: string;
  try {
    root = dirname(dirname(createRequire(import.meta.url).resolve(name)));
  } catch (cause) {
    throw new WordedError(text.noPackage({ name, otherwise: USE_OWN_SERVER }), { cause });
  }
  const folder = join(root, 'native');
  const { version } = JSON.parse(await readFile(join(root, 'package.json'), 'utf8')) as { version: string };
  const linkList = (await unlessMissing(readFile(join(folder, 'pg-symlinks.json'), 'utf8'))) ?? '[]';
  const links = (JSON.parse(linkList) as { source: string; target: string }[]).map(({ source, target }) => ({
    path: relative('native', target),
    pointsTo: relative(dirname(target), source),
  }));
  return { folder, label: `${platform}-${version}`, links };
}

/** The programs where they are installed if the account can run them there, or else a copy. */
export async function preparePrograms(
  binaries: BinaryPackage,
  account: Account | undefined,
  places = copyPlaces(),
): Promise<Programs> {
  const check = async (folder: string): Promise<void> => {
    await addLinks(binaries, folder);
    await assertUsable({ folder, account });
  };

  const failures: Text[] = [];
  for (const place of [undefined, ...places]) {
    try {
      if (place) return { folder: await usableCopy(binaries, place, check), account };
      await check(binaries.folder);
      return { folder: binaries.folder, account };
    } catch (error) {
      failures.push(joined([`  ${place ?? binaries.folder}:`, causeOf(error)]));
    }
  }
  const refusal = IS_WINDOWS
    ? text.cannotRunOnWindows({ otherwise: USE_OWN_SERVER })
    : text.cannotRun({ user: account ? String(account.uid) : 'own', otherwise: USE_OWN_SERVER });
  throw new WordedError(joined([refusal, ...failures], '\n'));
}

/** Does the work of the package's install script, which npm may have skipped. */
async function addLinks(binaries: BinaryPackage, folder: string): Promise<void> {
  for (const link of binaries.links) {
    const path = join(folder, link.path);
    if (existsSync(path)) continue;
    await symlink(link.pointsTo, path).catch((error: unknown) => {
      // Another start may have made it meanwhile.
      if (!existsSync(path)) throw error;
    });
  }
}
