import { realpath } from 'node:fs/promises';
import { delimiter, dirname, isAbsolute, join } from 'node:path';
import { assertUsable, fileNameOf, type Account, type Programs } from './programs.js';

/** The first PostgreSQL on the PATH that is of our major version and that the account can run. */
export async function installedPrograms(
  account: Account | undefined,
  searchPath = process.env.PATH ?? '',
): Promise<Programs | undefined> {
  // A relative entry would make the choice depend on the folder that pbc is started in.
  for (const entry of searchPath.split(delimiter).filter((each) => isAbsolute(each))) {
    try {
      const server = await realpath(join(entry, fileNameOf('postgres')));
      const programs = { folder: dirname(dirname(server)), account };
      await assertUsable(programs);
      return programs;
    } catch {
      // A PostgreSQL that is there for other uses must not stop a start.
    }
  }
  return undefined;
}
