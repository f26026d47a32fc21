import { execFileSync } from 'node:child_process';
import { targetOf } from './import-flags.js';
import { shellWord } from './read-flags.js';

test.each([
  [['a.csv'], {}, 'orders', 'a.csv'],
  [['reports', '-'], { saveAliases: true }, 'reports', '-'],
  [['products', 'orders'], { durations: 'minutes' }, 'products', 'orders'],
  [['a.csv'], { missing: 'close', confirm: 'x', overwrite: true, urgent: 'low' }, 'orders', 'a.csv'],
  [[], { watch: 'in', settle: 0 }, 'orders', 'in'],
  [['stock'], { watch: 'in', once: true }, 'stock', 'in'],
])('%j with %j imports %s from %s', (words, flags, kind, path) => {
  expect(targetOf(words, flags)).toEqual({ kind, path });
});

test.each([
  [[], {}, 'Name the file'],
  [['stock'], {}, 'as in pbc import stock stock.xlsx'],
  [['order', 'a.csv'], {}, 'but not "order"'],
  [['order'], { watch: 'in' }, 'but not "order"'],
  [['a.csv'], { watch: 'in' }, 'leave out "a.csv"'],
  [['orders', 'a'], { watch: 'in' }, 'leave out "a"'],
  [[], { watch: 'in', missing: 'close', confirm: 'x' }, '--missing cannot be used with --watch'],
  [[], { watch: 'in', dryRun: true }, '--dry-run cannot be used with --watch'],
  [['a.csv'], { settle: 0 }, '--settle needs --watch'],
  [['a.csv'], { confirm: 'x' }, '--confirm needs --missing'],
  [['reports', 'a.csv'], { missing: 'close' }, '--missing does not apply to reports, only to orders.'],
  [['reports'], { watch: 'in', overwrite: true }, '--overwrite does not apply to reports'],
  [
    ['stock', 'a.csv'],
    { saveAliases: true },
    '--save-aliases does not apply to stock, only to orders, reports.',
  ],
  [['products', 'a.csv'], { urgent: 'low' }, '--urgent does not apply to products'],
  [['bills', 'a.csv'], { durations: 'hours' }, '--durations does not apply to bills'],
])('%j with %j is refused: %s', (words, flags, message) => {
  expect(() => targetOf(words, flags)).toThrow(message);
});

test('a shell takes an offered flag as it stands', () => {
  const words = ['dmy', 'stage:Lathe 4=turn', '3/4" $HOME', "it's `pwd`", 'a\\b', 'x;y&z*', '', 'Seção (2)'];
  const line = words.map((word) => shellWord(word, 'linux')).join(' ');
  expect(execFileSync('sh', ['-c', `printf '%s\\n' ${line}`], { encoding: 'utf8' })).toBe(
    `${words.join('\n')}\n`,
  );
});
