import * as fs from 'node:fs';
import { delimiter, dirname, join, relative } from 'node:path';
import { findBinaryPackage, preparePrograms } from './binaries.js';
import { serverAccount } from './cluster.js';
import { installLauncher, scratchFolder, spawnOwner } from './embedded.fixture.js';
import { installedPrograms } from './installed.js';

const scratch = scratchFolder();

function newFolder(name: string) {
  const folder = fs.mkdtempSync(join(scratch, name));
  fs.chmodSync(folder, 0o755);
  return folder;
}

describe('the search of the PATH', () => {
  /** The `bin` of programs that only tell their version. */
  function build(version: string, { names = ['postgres', 'initdb'], folder = 'build-', mode = 0o755 } = {}) {
    const bin = join(newFolder(folder), 'bin');
    fs.mkdirSync(bin);
    for (const name of names) {
      fs.writeFileSync(join(bin, name), `#!/bin/sh\necho '${name} (PostgreSQL) ${version}'\n`, { mode });
    }
    return bin;
  }
  const found = async (...entries: string[]) =>
    (await installedPrograms(undefined, entries.join(delimiter)))?.folder;

  it('takes the first of version 18', async () => {
    const first = build('18.1 (Debian 18.1-1)');
    expect(await found(first, build('18.6'))).toBe(dirname(first));
  });

  it('follows a link to where the other programs are', async () => {
    const [bin, links] = [build('18.6'), newFolder('links-')];
    fs.symlinkSync(join(bin, 'postgres'), join(links, 'postgres'));
    expect(await found(links)).toBe(dirname(bin));
  });

  it.each<[string, () => string]>([
    ['an older version', () => build('15.18')],
    ['a newer version', () => build('19.0')],
    ['a beta', () => build('18beta1')],
    ['a server without initdb', () => build('18.6', { names: ['postgres'] })],
    ['programs that may not be run', () => build('18.6', { mode: 0o644 })],
    ['a folder that initdb cannot run from', () => build('18.6', { folder: 'a$b-' })],
    ['a relative entry', () => relative('.', build('18.6'))],
    ['a folder that is not there', () => join(scratch, 'missing')],
  ])('passes over %s', async (_, entry) => {
    const good = build('18.6');
    expect(await found(entry())).toBeUndefined();
    expect(await found(entry(), good)).toBe(dirname(good));
  });
});

describe('a PostgreSQL on the PATH', () => {
  const BIN = "SELECT setting FROM pg_config WHERE name = 'BINDIR'";
  let installedBin: string;
  let packageBin: string;

  beforeAll(async () => {
    const account = await serverAccount(join(scratch, 'no cluster'));
    const { folder } = await preparePrograms(await findBinaryPackage(), account);
    packageBin = join(folder, 'bin');
    let installed = (await installedPrograms(account))?.folder;
    if (!installed) {
      // On a machine that has none, a copy of the package's is one.
      installed = newFolder('installed-');
      fs.cpSync(folder, installed, { recursive: true, verbatimSymlinks: true });
    }
    installedBin = join(installed, 'bin');
  });

  it.each([
    ['it', [true, false, true]],
    ['the package', [false, true, false]],
  ])('is preferred, and takes turns with the package on a folder that %s made', async (_, turns) => {
    const folder = join(newFolder('data-'), 'data');
    for (const [turn, isOnPath] of turns.entries()) {
      const owner = spawnOwner(folder, { env: { PATH: isOnPath ? installedBin : '' } });
      await owner.ready();
      expect(await owner.ask(BIN)).toEqual([{ setting: isOnPath ? installedBin : packageBin }]);
      await owner.ask('CREATE TABLE IF NOT EXISTS stage (name text PRIMARY KEY)');
      await owner.ask(`INSERT INTO stage VALUES (upper('expedição ${turn}'))`);
      expect(await owner.ask('SELECT name FROM stage ORDER BY name')).toEqual(
        turns.slice(0, turn + 1).map((_, each) => ({ name: `EXPEDIÇÃO ${each}` })),
      );
      await owner.stop();
    }
  });

  it('is enough where the package is not installed, and is asked for there', async () => {
    const launcherFolder = installLauncher(newFolder('install-'));
    const folder = join(newFolder('data-'), 'data');
    await expect(spawnOwner(folder, { launcherFolder, env: { PATH: '' } }).ready()).rejects.toThrow(
      /is not installed.*put PostgreSQL 18 on the PATH/,
    );
    const owner = spawnOwner(folder, { launcherFolder, env: { PATH: installedBin } });
    await owner.ready();
    expect(await owner.ask(BIN)).toEqual([{ setting: installedBin }]);
    await owner.stop();
  });
});
