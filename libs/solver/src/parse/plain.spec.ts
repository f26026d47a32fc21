import { parseProblem, ProblemError, solve } from '../index.js';

const stages = [
  { id: 'cut', capacity: 100 },
  { id: 'stitch', capacity: [100, 0, 100] },
];
const order = { id: 'A', due: 2, minutes: { cut: 70 } };
const withOrder = (change) => ({ stages, orders: [{ ...order, ...change }] });
const withStage = (change) => ({ stages: [{ ...stages[0], ...change }], orders: [] });

describe('parseProblem', () => {
  it.each([
    [[], 'The problem is a list of 0, but must be an object with "stages" and "orders".'],
    [{ stages }, 'The problem: orders is missing, but must be a list of orders.'],
    [{ stages: [], orders: [] }, 'stages is a list of 0, but must have at least one stage.'],
    [{ stages, orders: [], cycles: 0 }, 'cycles is 0, but must be at least 1.'],
    [{ stages, orders: [], hours_bank: {} }, 'unknown field "hours_bank". Did you mean "hoursBank"?'],
    [
      { stages, orders: [], polyvalent: { workers: 1.5, minutesPerWorker: 1 } },
      'polyvalent.workers is 1.5, but must be a whole number.',
    ],
    [
      { stages, orders: [], hoursBank: { maxPerPeriod: 1, opening: { sew: 1 } } },
      'opening names the unknown stage "sew"',
    ],
    [{ stages: [stages[0], stages[0]], orders: [] }, 'Stage "cut": duplicate id'],
    [withStage({ capacity: [5, -1] }), 'Stage "cut": capacity[1] is -1, but must not be negative.'],
    [withStage({ capacity: undefined }), 'Stage "cut": capacity is missing'],
    [withStage({ span: 0 }), 'Stage "cut": span is 0, but must be at least 1.'],
    [{ stages, orders: [order, null] }, 'Order number 2 is null, but must be an object.'],
    [{ stages, orders: [order, order] }, 'Order "A": duplicate id, used by number 1 and number 2.'],
    [withOrder({ id: 1042 }), 'Order number 1: id is 1042, but must be text'],
    [withOrder({ due: '2' }), 'Order "A": due is "2", but must be a finite whole number.'],
    [withOrder({ minutes: { cut: -5 } }), 'Order "A": minutes.cut is -5, but must not be negative.'],
    [
      withOrder({ minutes: { cut: Infinity } }),
      'Order "A": minutes.cut is Infinity, but must be a finite number.',
    ],
    [withOrder({ minutes: { cut: NaN } }), 'Order "A": minutes.cut is NaN, but must be a finite number.'],
    [
      withOrder({ minutes: { sew: 5 } }),
      'Order "A": minutes names the unknown stage "sew". The stages are "cut", "stitch".',
    ],
    [withOrder({ minutes: JSON.parse('{"__proto__": 5}') }), 'the unknown stage "__proto__"'],
    [withOrder({ spans: { stitch: -1 } }), 'Order "A": spans.stitch is -1, but must not be negative.'],
    [
      withOrder({ spans: { cut: 0 } }),
      'Order "A": spans.cut is 0, but it cannot skip a stage where it has 70 min of work.',
    ],
    [
      withOrder({ minutes: {}, spans: { cut: 0, stitch: 0 } }),
      'Order "A": spans is 0 at every stage, but at least one stage must remain.',
    ],
    [withOrder({ wieght: 5 }), 'Order "A": unknown field "wieght". Did you mean "weight"?'],
  ])('names place, value and cause: %#', (input, message) => {
    expect(() => parseProblem(input)).toThrow(ProblemError);
    expect(() => parseProblem(input)).toThrow(message);
  });

  it("ignores the user's own fields", () => {
    expect(parseProblem(withOrder({ customer: 'Acme', height: 3 }))).toEqual(withOrder({}));
  });

  it('shows the first faults of many', () => {
    const orders = Array.from({ length: 30 }, (_, id) => ({ id: `${id}`, minutes: {} }));
    expect(() => parseProblem({ stages, orders })).toThrow(/Order "9".*\n… and 20 more\.$/);
  });
});

describe('pins that cannot hold', () => {
  const second = { ...order, id: 'B', pinned: 4 };
  const cases = [
    [withOrder({ pinned: 1 }), 'A', 'it cannot finish before period 2'],
    [withOrder({ pinned: 2, minutes: { stitch: 1 } }), 'A', 'at stitch in period 2, which is closed'],
    [
      { stages, orders: [{ ...order, pinned: 4 }, second] },
      'B',
      'needs 70 min at cut in period 3, which has 30 left beside other pinned orders',
    ],
    [
      { ...withOrder({ pinned: 3, minutes: { cut: 110 } }), hoursBank: { maxPerPeriod: 10 } },
      'A',
      'overdraws the hours bank',
    ],
    [{ ...withOrder({ pinned: 9 }), cycles: 2 }, 'A', 'the horizon ends with period 4'],
  ];

  it.each(cases)('are refused in a file: %#', async (problem, id, cause) => {
    await expect(solve(problem)).rejects.toThrow(new RegExp(`Order "${id}": .*${cause}`));
  });

  it.each(cases)('are reported in a live plant: %#', async (problem, id, cause) => {
    const { brokenPins } = await solve({ ...problem, goal: { kind: 'roll' } });
    expect(brokenPins).toEqual([{ id, reason: expect.stringContaining(cause) }]);
  });
});
