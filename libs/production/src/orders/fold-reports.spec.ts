import fc from 'fast-check';
import { plantSchema } from '#contracts';
import { Timeline } from '../calendar/timeline.js';
import { foldReports } from './fold-reports.js';
import { type PlacedOrder, type Report, unknownOrder } from './order.js';
import { outputOf } from './output.js';
import { releaseLot } from './release-lot.js';
import { progressOf } from './progress.js';
import { detailOf } from './summary.js';

const plant = plantSchema.parse({ stages: ['cut', 'stitch'].map((id) => ({ id, capacity: 100 })) });
const context = { plant, timeline: new Timeline(plant, [], 0) };

function figuresOf(lotQuantities: number[], reports: Report[]) {
  const placed = { quantity: 20, due: 3, minutes: { cut: 20, stitch: 40 } };
  const order: PlacedOrder = { ...unknownOrder('A'), placed, reports };
  const draft = progressOf(context, { ...order, reports: [] });
  const lots = lotQuantities.map((quantity, index) =>
    releaseLot(draft, { ...draft.drafts[0], quantity }, index + 1),
  );
  const progress = progressOf(context, { ...order, lots });
  const output = outputOf(progress).map(({ stage, period, minutes }) => `${stage} ${period} ${minutes}`);
  return { detail: detailOf(context, progress), output: output.sort() };
}

const report = fc.record({
  source: fc.constantFrom('a', 'b'),
  id: fc.uuid(),
  time: fc.option(fc.nat(3), { nil: undefined }),
  at: fc.constant(0),
  stage: fc.constantFrom('cut', 'stitch'),
  good: fc.nat(8),
  scrap: fc.constantFrom(0, 0, 1, 4),
  lot: fc.constantFrom(undefined, undefined, undefined, 1, 2),
  period: fc.constantFrom(1, 1, 2),
});

it('leaves every figure of an order as it was, however often it is folded', () => {
  const lots = fc.array(fc.integer({ min: 1, max: 20 }), { maxLength: 3 });
  fc.assert(
    fc.property(lots, fc.array(report, { maxLength: 30, size: 'max' }), (quantities, reports) => {
      const before = figuresOf(quantities, reports);
      expect(figuresOf(quantities, foldReports(reports))).toEqual(before);
      expect(figuresOf(quantities, foldReports(foldReports(reports)))).toEqual(before);
    }),
    { seed: 1, numRuns: 500 },
  );
});

it('keeps one report for a stage and period without scrap', () => {
  const one = { source: 'a', stage: 'cut', good: 1, scrap: 0, period: 1 };
  const reports = Array.from({ length: 50 }, (_, index) => ({ ...one, id: `${index}` }));
  expect(foldReports(reports)).toMatchObject([{ stage: 'cut', good: 50, period: 1 }]);
});
