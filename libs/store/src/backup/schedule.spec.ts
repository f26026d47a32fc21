import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { backupName, backupsAmong, filesToPrune, isBackupDue } from './schedule.js';

const OURS = '0a1b2c3d';
const local = (day: number, hour: number, minute = 0) => new Date(2031, 0, day, hour, minute);
const at = (...hours: number[]) => hours.map((hour) => ({ hour, minute: 0 }));

test.each([
  ['there is none yet', at(2), undefined, local(8, 1), true],
  ['the time has not come', at(2), local(7, 2), local(8, 1, 59), false],
  ['the time has come', at(2), local(7, 2), local(8, 2), true],
  ['it is made, and the server restarts', at(2), local(8, 2), local(8, 2, 1), false],
  ['the machine was off at that time', at(2), local(7, 2), local(8, 7), true],
  ['it was off since before last night', at(23), local(1, 23), local(8, 7), true],
  ['the missed ones have been made up', at(2), local(8, 7), local(8, 23), false],
  ['the second time of the day has come', at(14, 2), local(8, 2), local(8, 14), true],
])('when %s', (_, times, newest, now, isDue) => {
  expect(isBackupDue(times, newest, now)).toBe(isDue);
});

test('a name is valid on Windows, and gives back its time', () => {
  fc.assert(
    fc.property(fc.integer({ min: 0, max: 4e9 }), (seconds) => {
      const madeAt = new Date(seconds * 1000);
      const name = backupName(OURS, madeAt);
      expect(name).toMatch(/^pbc-[\w.-]+\.pbc\.gz$/);
      expect(backupsAmong([name], OURS, madeAt)).toEqual([{ name, madeAt }]);
    }),
    { seed: 1 },
  );
});

test("only this database's older backups and half-written files are pruned", () => {
  const [old, kept, made, future] = [1, 2, 3, 20].map((day) => backupName(OURS, local(day, 2)));
  const theirs = backupName('ffffffff', local(1, 2));
  const spared = [
    ...[kept, made, future, theirs, `${theirs}.01234567.partial`, 'monday.pbc.gz.01234567.partial'],
    ...['monday.pbc.gz', `${old}.copy`, `copy of ${old}`, old.replace(/-\d\d-\d\dT/, '-13-45T')],
  ];
  const names = [...spared, old, `${old}.01234567.partial`];
  expect(filesToPrune(names, OURS, { name: made, madeAt: local(3, 2) }, 2)).toEqual(names.slice(-2));
});

test('a file from a clock that was far ahead does not hold backups off, and one from a replica does', () => {
  const [near, far] = [local(8, 2, 5), local(20, 2)].map((time) => backupName(OURS, time));
  expect(backupsAmong([far, near], OURS, local(8, 2)).map(({ name }) => name)).toEqual([near]);
});

// A process's time zone cannot be changed from within jest.
test('a time that the clocks skip or repeat still gives one backup a day', () => {
  const script = `const isBackupDue = ${isBackupDue.toString()};
    let [newest, made] = [new Date(2031, 0, 1), 0];
    for (let now = +newest; now < +new Date(2032, 0, 1); now += 900_000)
      if (isBackupDue([{ hour: 2, minute: 30 }], newest, new Date(now))) [newest, made] = [new Date(now), made + 1];
    console.log(String(made));`;
  const env = { ...process.env, TZ: 'Europe/Madrid' };
  expect(execFileSync(process.execPath, ['-e', script], { env, encoding: 'utf8' }).trim()).toBe('365');
});
