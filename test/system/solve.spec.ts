import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DEFAULT_TIME_LIMIT_MS, METHODS } from '#solver';

const BOOK = `
stages:
  - { id: cut, capacity: 100 }
  - { id: stitch, capacity: 100 }
hoursBank: { maxPerPeriod: 10 }
orders:
  - { id: A, due: 2, minutes: { cut: 110, stitch: 70 } }
  - { id: "B\\e[2J", due: 2, minutes: { cut: 50 } }
  - { id: C, due: 2, minutes: { stitch: 610 } }
`;

const PLANT = `
stages:
  - { id: mould, capacity: 100, machines: 2 }
  - { id: sew, centres: [{ id: left, capacity: 60 }, { id: right, capacity: 40 }] }
maxSpan: 2
polyvalent: { minutesPerWorker: 10, people: [{ id: Ann, stages: [left] }] }
orders:
  - { id: A1, lotOf: A, due: 3, minutes: { mould: 80, sew: 70 } }
  - { id: A2, lotOf: A, due: 3, minutes: { right: 30 } }
`;

const pbcSolve = (input, ...flags) =>
  spawnSync(process.execPath, ['dist/apps/cli/src/main.js', 'solve', '-', ...flags], {
    input,
    encoding: 'utf8',
  });

it('prints only the plan on standard output, and writes the model on request', () => {
  const folder = mkdtempSync(join(tmpdir(), 'pbc-solve-'));
  try {
    const { stdout, stderr, status } = pbcSolve(BOOK, '--json', '--export-lp', join(folder, 'model.lp'));
    expect(status).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({
      tardiness: 1,
      bound: 1,
      optimal: true,
      unplannable: [{ id: 'C' }],
    });
    expect(stderr).toContain('Solved by auto');
    expect(readFileSync(join(folder, 'model.lp'), 'utf8')).toContain('Subject To');
  } finally {
    rmSync(folder, { recursive: true });
  }
});

it('prints tables for a person, with ids as plain text', () => {
  const { stdout } = pbcSolve(BOOK);
  expect(stdout).toMatch(
    /110 \/ 100.*Hours bank balance.*130.*C: It needs 610 min.*Tardiness 1 \(proven optimal\)/s,
  );
  expect(stdout).not.toContain('\x1b');
});

it.each(['auto', 'mip'])('shows centres, lots, longer stays and people as %s plans them', (method) => {
  const { stdout } = pbcSolve(PLANT, '--method', method);
  expect(stdout).toMatch(/A1 .* A .* left .* 2 periods at mould/);
  expect(stdout).toMatch(/Period .* mould .* left .* right/);
  expect(stdout).toMatch(/70 \/ 60 \+ 1 worker.*People.* 3 .* left .* Ann .*Tardiness 0/s);
});

it.each([
  [PLANT.replace('stages: [left]', 'stages: [mid]'), [], 'names the unknown stage or centre "mid"'],
  [BOOK.replace('cut: 50', 'cut: -50'), [], 'minutes.cut is -50, but must not be negative'],
  [BOOK.replace('id: C,', 'id: C, pinned: 2,'), [], 'Order "C": It is pinned to period 2'],
  [BOOK, ['--time-limit', 'soon'], 'must be a number of seconds'],
])('refuses bad input without a stack trace: %#', (input, flags, message) => {
  const { stdout, stderr, status } = pbcSolve(input, ...flags);
  expect({ stdout, status }).toEqual({ stdout: '', status: 1 });
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("its help gives the solver's own methods and time limit, though it does not load the solver", () => {
  const help = pbcSolve('', '--help').stdout.replace(/\s+/g, ' ');
  expect(help).toContain(`default: ${DEFAULT_TIME_LIMIT_MS / 1000}, or none`);
  expect(help).toContain(`choices: ${METHODS.map((method) => `"${method}"`).join(', ')}, default`);
});
