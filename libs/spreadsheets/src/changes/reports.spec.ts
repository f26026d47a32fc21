import fc from 'fast-check';
import { NOW, contextOf, read } from '../sheets.fixture.js';
import { ReportImport } from './reports.js';

const context = contextOf();

/** Imports in parts of two rows, as a long file is, and gives how many reports the log then has. */
async function importInto(log: Map<string, Record<string, unknown>>, lines: string[]) {
  const reports = new ReportImport(await read(lines.join('\n'), {}, {}, 'reports'), context, NOW);
  const loadReports = async (ids: readonly string[]) => new Map([...log].filter(([id]) => ids.includes(id)));
  for (const part of reports.parts(2)) {
    for (const { outcome, events = [] } of await reports.judge(part, context, async () => [], loadReports)) {
      expect(outcome).toMatch(/created|unchanged/);
      for (const { id, data } of events) log.set(id, data);
    }
  }
  return log.size;
}

const row = fc.record({
  good: fc.constantFrom(1, 2),
  operation: fc.constantFrom('', 'trim'),
  operator: fc.constantFrom('', 'ana', 'rui'),
});

test.each([
  ['undated', '', ''],
  ['dated', ',Date', ',2027-02-26'],
])(
  'a growing sheet, %s, counts each row once, though it was first read without operators',
  async (_, head, when) => {
    const property = fc.asyncProperty(
      fc.array(row, { minLength: 1, maxLength: 8 }),
      fc.nat(8),
      async (rows, old) => {
        const log = new Map<string, Record<string, unknown>>();
        const withoutNames = rows.slice(0, old).map(({ good }) => `A,cut,${good}${when}`);
        if (old > 0) await importInto(log, [`Order,Stage,Good${head}`, ...withoutNames]);
        const header = `Order,Stage,Good,Operation,Operator${head}`;
        const lines = rows.map(
          ({ good, operation, operator }) => `A,cut,${good},${operation},${operator}${when}`,
        );
        expect(await importInto(log, [header, ...lines])).toBe(rows.length);
        expect(await importInto(log, [header, ...lines])).toBe(rows.length);
        expect(await importInto(log, [header, ...lines.toReversed()])).toBe(rows.length);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 150 });
  },
);
