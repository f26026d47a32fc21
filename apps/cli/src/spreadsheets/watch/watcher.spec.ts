import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { hostname, tmpdir } from 'node:os';
import { join } from 'node:path';
import { SHEET_LIMITS } from '#contracts';
import { writeResult } from './result.js';
import { ABANDONED_MS, LOCK_NAME } from './turn.js';
import { Watcher } from './watcher.js';

const SETTLE = 10_000;

let folder, nowMs, sent;
beforeEach(() => {
  [folder, nowMs, sent] = [fs.mkdtempSync(join(tmpdir(), 'pbc-watch-')), 0, []];
});
afterEach(() => fs.rmSync(folder, { recursive: true, force: true }));

const at = (name) => join(folder, name);

function drop(name, text, modifiedSeconds = 1_000) {
  fs.writeFileSync(at(name), text);
  fs.utimesSync(at(name), modifiedSeconds, modifiedSeconds);
}

/** A real folder, on a clock that the test moves. */
function start({ onSend = () => undefined, ...settings } = {}) {
  const watcher = new Watcher({
    folder,
    settleMs: SETTLE,
    signal: new AbortController().signal,
    now: () => nowMs,
    send: async (file, { bytes, sha256, stamp, modifiedMs }) => {
      await onSend(file);
      sent.push(`${file} ${bytes?.toString().trim()}`);
      const outcome = file.startsWith('bad') ? 'refused' : 'imported';
      return {
        file,
        kind: 'orders',
        plant: 'p',
        takenAt: '',
        modifiedAt: new Date(modifiedMs).toISOString(),
        sha256,
        stamp,
        outcome,
        reason: '',
      };
    },
    keep: (result) => writeResult(folder, result, {}),
    ...settings,
  });
  /** What is sent in a round after each of these pauses. */
  const after = async (...pauses) => {
    for (const pause of pauses) {
      nowMs += pause;
      await watcher.look();
      await watcher.takeSettled();
    }
    return sent.splice(0);
  };
  return { watcher, after, settle: () => after(0, SETTLE) };
}

test('what is there goes in oldest first and once, also after a restart, and leaves only its results', async () => {
  drop('a.csv', 'new\n', 2_000);
  drop('b.csv', 'old\n');
  const { after, settle } = start();
  expect(await after(0, SETTLE - 1)).toEqual([]);
  expect(await after(1)).toEqual(['b.csv old', 'a.csv new']);
  expect([await settle(), await start().settle()]).toEqual([[], []]);
  expect(fs.readdirSync(folder).sort()).toEqual(
    ['a.csv', 'b.csv'].flatMap((name) => [name, `${name}.result.json`, `${name}.result.txt`]),
  );
});

test('a writer that pauses, within a row or after it, is waited for', async () => {
  const { after } = start();
  drop('a.csv', '1\n');
  await after(0, SETTLE - 1);
  fs.appendFileSync(at('a.csv'), '12');
  await after(1, 5 * SETTLE);
  fs.appendFileSync(at('a.csv'), '0\n');
  expect(await after(SETTLE, SETTLE)).toEqual(['a.csv 1\n120']);
});

test('a change that a listing did not show is found before the file is sent', async () => {
  const { watcher, after } = start();
  drop('a.csv', '100\n');
  await watcher.look();
  drop('a.csv', '120\n');
  nowMs += SETTLE;
  await watcher.takeSettled();
  expect([sent.splice(0), await after(SETTLE)]).toEqual([[], ['a.csv 120']]);
});

test('a file under a temporary name is taken when it is renamed', async () => {
  const { settle } = start();
  drop('a.csv.tmp', '1\n');
  expect(await settle()).toEqual([]);
  fs.renameSync(at('a.csv.tmp'), at('a.csv'));
  expect(await settle()).toEqual(['a.csv 1']);
});

test.each([false, true])('a name is taken again only with other content; restarts: %s', async (restarts) => {
  const running = start();
  const nights = [];
  for (const [text, seconds] of [
    ['1', 5],
    ['1', 6],
    ['22', 6],
    ['1', 6],
  ]) {
    drop('a.csv', `${text}\n`, seconds);
    nights.push(await (restarts ? start() : running).settle());
  }
  expect(nights).toEqual([['a.csv 1'], [], ['a.csv 22'], ['a.csv 1']]);
});

test('a file that is overwritten while it is being sent is taken again', async () => {
  drop('a.csv', '1\n');
  const { settle } = start({ onSend: () => drop('a.csv', '22\n') });
  expect([await settle(), await settle()]).toEqual([['a.csv 1'], ['a.csv 22']]);
});

test('a refused file is taken again only on request', async () => {
  drop('bad.csv', '1\n');
  drop('good.csv', '2\n');
  const { settle } = start();
  await settle();
  expect([await settle(), await start().settle()]).toEqual([[], []]);
  fs.rmSync(at('bad.csv.result.json'));
  expect(await settle()).toEqual(['bad.csv 1']);
  const retrying = start({ retry: true });
  expect(await retrying.settle()).toEqual(['bad.csv 1']);
  drop('bad.csv', '1\n', 9);
  expect(await retrying.settle()).toEqual([]);
});

test('a retry sends no old book after a newer one, but does send an old floor sheet', async () => {
  drop('bad-monday.csv', '1\n', 1_000);
  drop('tuesday.csv', '2\n', 2_000);
  drop('bad-wednesday.csv', '3\n', 3_000);
  await start().settle();
  const { watcher, settle } = start({ retry: true, isRestated: true });
  expect(await settle()).toEqual(['bad-wednesday.csv 3']);
  expect([...watcher.hindrances]).toEqual([['bad-monday.csv', { kind: 'superseded' }]]);
  expect(await start({ retry: true }).settle()).toEqual(['bad-monday.csv 1', 'bad-wednesday.csv 3']);
});

test('while sending fails, nothing is marked as taken, and no file overtakes another', async () => {
  drop('a.csv', '1\n');
  drop('b.csv', '2\n');
  const failures = [new Error('away')];
  const { after, settle } = start({ onSend: () => failures.length > 0 && Promise.reject(failures.pop()) });
  await expect(settle()).rejects.toThrow('away');
  expect(fs.readdirSync(folder).sort()).toEqual(['a.csv', 'b.csv']);
  expect(await after(0)).toEqual(['a.csv 1', 'b.csv 2']);
});

test('a result that cannot be written is kept until it can, and holds up no other file', async () => {
  drop('a.csv', '1\n');
  drop('b.csv', '2\n');
  fs.mkdirSync(at('a.csv.result.txt'));
  const { watcher, settle } = start();
  expect([await settle(), await settle()]).toEqual([['a.csv 1', 'b.csv 2'], []]);
  expect([watcher.hindrances.get('a.csv').kind, fs.existsSync(at('a.csv.result.json'))]).toEqual([
    'unwritable',
    false,
  ]);
  fs.rmdirSync(at('a.csv.result.txt'));
  expect([await settle(), watcher.hindrances.size, fs.existsSync(at('a.csv.result.json'))]).toEqual([
    [],
    0,
    true,
  ]);
});

test('what cannot be taken is named, and a file over the limit is not held in memory', async () => {
  for (const name of ['a.csv', 'b.pdf', 'huge.csv']) drop(name, '1\n');
  fs.truncateSync(at('huge.csv'), SHEET_LIMITS.fileBytes + 1);
  fs.mkdirSync(at('a.csv.result.json'));
  fs.symlinkSync(at('b.pdf'), at('c.csv'));
  const { watcher, settle } = start();
  expect(await settle()).toEqual(['huge.csv undefined']);
  expect([...watcher.hindrances].map(([name, { kind }]) => `${name} ${kind}`).sort()).toEqual([
    'a.csv unreadable',
    'b.pdf unknown',
    'c.csv link',
  ]);
});

test('a share that goes away, or is empty for a while, comes back with nothing taken twice', async () => {
  drop('a.csv', '1\n');
  const { settle } = start();
  await settle();
  fs.renameSync(folder, `${folder}-away`);
  await expect(settle()).rejects.toMatchObject({ code: 'ENOENT' });
  fs.mkdirSync(folder);
  await settle();
  fs.renameSync(`${folder}-away`, folder);
  expect(await settle()).toEqual([]);
});

test('a stop lets the file in hand finish, and leaves the next', async () => {
  drop('a.csv', '1\n');
  drop('b.csv', '2\n');
  const stop = new AbortController();
  expect(await start({ signal: stop.signal, onSend: () => stop.abort() }).settle()).toEqual(['a.csv 1']);
  expect(await start().settle()).toEqual(['b.csv 2']);
});

test('two watchers take each file once between them', async () => {
  drop('a.csv', '1\n');
  drop('b.csv', '2\n');
  const second = start().watcher;
  const turns = [];
  await second.look();
  expect(await start({ onSend: async () => turns.push(await second.takeSettled()) }).settle()).toEqual([
    'a.csv 1',
    'b.csv 2',
  ]);
  expect([turns, await second.takeSettled(), sent]).toEqual([[false, false], true, []]);
});

test('what a killed watcher left does not hold up the next', async () => {
  drop('a.csv', '1\n');
  drop(LOCK_NAME, JSON.stringify({ host: hostname(), pid: spawnSync('true').pid }));
  drop('.pbc-result.tmp', '{');
  drop('a.csv.result.txt', 'Written just before the kill.');
  expect(await start().settle()).toEqual(['a.csv 1']);
  expect(fs.readdirSync(folder).sort()).toEqual(['a.csv', 'a.csv.result.json', 'a.csv.result.txt']);
});

test("another machine's lock holds for as long as it is renewed", async () => {
  const renew = (renewals) => drop(LOCK_NAME, JSON.stringify({ host: 'elsewhere', pid: 2 ** 30, renewals }));
  drop('a.csv', '1\n');
  renew(0);
  const { after } = start();
  await after(0, SETTLE, ABANDONED_MS - 1);
  renew(1);
  expect([await after(1, ABANDONED_MS - 1), await after(1)]).toEqual([[], ['a.csv 1']]);
});
