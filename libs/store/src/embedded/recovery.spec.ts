import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { findBinaryPackage, preparePrograms } from './binaries.js';
import { serverAccount } from './cluster.js';
import {
  kill,
  postmasterPid,
  processesOf,
  query,
  scratchFolder,
  spawnForTest,
  spawnOwner,
  start,
  until,
} from './embedded.fixture.js';
import { runningEmbeddedUrl } from './index.js';
import { readPidFile } from './postmaster.js';
import { listProcesses } from './process-list.js';
import { programPath } from './programs.js';

const scratch = scratchFolder();
const folder = join(scratch, 'data');
const cluster = join(folder, 'postgres');
const pidFile = join(cluster, 'postmaster.pid');
let commits = 0;

beforeAll(async () => {
  const { url, stop } = await start(folder);
  await query(url, 'CREATE TABLE commits ()');
  await stop();
});

async function ownerWithCommit() {
  const owner = spawnOwner(folder);
  const url = await owner.ready();
  await query(url, 'INSERT INTO commits DEFAULT VALUES');
  commits++;
  return { ...owner, url };
}

async function expectRestartWithAllCommits() {
  const { url } = await start(folder);
  expect(await query(url, 'TABLE commits')).toHaveLength(commits);
}

async function killWatcher() {
  const watchers = (await processesOf(folder)).filter(({ command }) => command.includes('pbc-watcher'));
  expect(watchers).toHaveLength(1);
  process.kill(watchers[0].pid, 'SIGKILL');
}

const commandOf = async (pid: number) =>
  (await listProcesses()).find((each) => each.pid === pid)?.command ?? '';

describe('after kill -9', () => {
  it("of the owner's process group, the server ends by itself and the folder is free", async () => {
    const owner = await ownerWithCommit();
    process.kill(-owner.child.pid!, 'SIGKILL');
    await until(async () => (await processesOf(folder)).length === 0);
    expect(await runningEmbeddedUrl(folder)).toBeUndefined();
    await expectRestartWithAllCommits();
  });

  it('of the owner, a start at once succeeds', async () => {
    (await ownerWithCommit()).child.kill('SIGKILL');
    await expectRestartWithAllCommits();
  });

  it('of the owner and the watcher, the next start ends the orphaned server', async () => {
    const owner = await ownerWithCommit();
    const orphan = postmasterPid(folder);
    await killWatcher();
    await kill(owner.child);
    expect(await query(owner.url, 'SELECT 1')).toHaveLength(1);
    expect(await runningEmbeddedUrl(folder)).toBeUndefined();
    await expectRestartWithAllCommits();
    expect(await commandOf(orphan)).not.toContain('cluster_name');
  });

  it('of the owner and the postmaster, the next start outwaits a busy backend', async () => {
    const owner = await ownerWithCommit();
    owner.child.stdin!.write('DO $$ BEGIN LOOP END LOOP; END $$');
    const busy = `SELECT pid FROM pg_stat_activity WHERE query LIKE 'DO %'`;
    await until(async () => (await query(owner.url, busy)).length === 1);
    const [backend] = await query(owner.url, busy);
    // Suspended, the owner cannot reap the postmaster or answer its death.
    owner.child.kill('SIGSTOP');
    process.kill(postmasterPid(folder), 'SIGKILL');
    await kill(owner.child);
    await expectRestartWithAllCommits();
    expect(await commandOf(backend.pid)).not.toContain('postgres: ');
  });

  it('of the postmaster, onCrash is called and the same process can start again', async () => {
    const crashes: Error[] = [];
    const { stop } = await start(folder, { onCrash: (error) => crashes.push(error) });
    process.kill(postmasterPid(folder), 'SIGKILL');
    await until(() => crashes.length > 0);
    await expectRestartWithAllCommits();
    await stop();
    expect(crashes.map((error) => error.message)).toEqual([
      expect.stringContaining('ended unexpectedly (signal SIGKILL)'),
    ]);
    expect(await runningEmbeddedUrl(folder)).toBeDefined();
  });

  it('in the first initdb, no half-made cluster is left', async () => {
    const fresh = join(scratch, 'fresh');
    const owner = spawnOwner(fresh);
    const unfinished = () => fs.readdirSync(fresh).filter((name) => name.includes('unfinished'));
    await until(
      () => fs.existsSync(fresh) && unfinished().some((name) => fs.existsSync(join(fresh, name, 'base'))),
    );
    await kill(owner.child);
    expect(fs.readdirSync(fresh)).not.toContain('postgres');
    expect(await query((await start(fresh)).url, 'SELECT 1')).toHaveLength(1);
    expect(unfinished()).toEqual([]);
  });
});

describe('a stale pid file', () => {
  it('may be empty', async () => {
    fs.writeFileSync(pidFile, '');
    await expectRestartWithAllCommits();
  });

  it.each([
    ["a stranger of the server's own user", 'echo $$; exec sleep 600'],
    ['a zombie that nobody reaps', 'sleep 0.1 & echo $!; exec sleep 600'],
  ])('may name %s, which gets no signal', async (_, script) => {
    const stranger = spawnForTest('/bin/sh', ['-c', script], {
      ...(await serverAccount(cluster)),
      cwd: cluster,
    });
    const pid = Number(String((await once(stranger.stdout!, 'data'))[0]));
    await until(async () => pid === stranger.pid || !/sleep [06]/.test(await commandOf(pid)));
    fs.writeFileSync(pidFile, `${pid}\n${cluster}\n0\n5432\n\n127.0.0.1\n\nready   \n`);
    await expectRestartWithAllCommits();
    expect(await commandOf(stranger.pid!)).toContain('sleep 600');
  });
});

it('leaves alone a server that was started by hand on the cluster', async () => {
  const programs = await preparePrograms(await findBinaryPackage(), await serverAccount(cluster));
  const sockets = fs.mkdtempSync(join(scratch, 's'));
  fs.chmodSync(sockets, 0o777);
  const mode = fs.statSync(folder).mode;
  fs.chmodSync(folder, 0o711);
  const byHand = spawnForTest(programPath(programs, 'postgres'), ['-D', cluster, '-h', '', '-k', sockets], {
    ...programs.account,
    env: { LC_ALL: 'C' },
    cwd: '/',
    stdio: 'ignore',
  });
  await until(async () => (await readPidFile(cluster))?.isReady);

  await expect(start(folder)).rejects.toThrow(`another postmaster (PID ${byHand.pid})`);

  expect(await readPidFile(cluster)).toMatchObject({ pid: byHand.pid, isReady: true });
  byHand.kill('SIGINT');
  await once(byHand, 'exit');
  fs.chmodSync(folder, mode);
});

it("keeps serving after Ctrl-C on the owner's process group, until stop()", async () => {
  const owner = await ownerWithCommit();
  process.kill(-owner.child.pid!, 'SIGINT');
  expect(await owner.next()).toEqual({ interrupted: true });
  expect(await owner.ask('SELECT 1 AS one FROM pg_sleep(0.2)')).toEqual([{ one: 1 }]);
  await owner.stop();
  await until(async () => (await processesOf(folder)).length === 0);
});

it('lets one of three processes that start at once have the folder, and names it to the others', async () => {
  const owners = [1, 2, 3].map(() => spawnOwner(folder));
  const answers = await Promise.all(owners.map((owner) => owner.next()));
  const winner = answers.findIndex((answer) => answer.url);
  const refusal = {
    error: expect.stringContaining(`in use by another pbc (pid ${owners[winner].child.pid})`),
  };
  expect(answers.toSpliced(winner, 1)).toEqual([refusal, refusal]);
  expect(await runningEmbeddedUrl(folder)).toBe(answers[winner].url);
  expect(await owners[winner].ask('TABLE commits')).toHaveLength(commits);
  await owners[winner].stop();
});
