import { inLanguage, phraseOf, say } from '#language';
import { parseProblem, ProblemError, repairPlan } from './index.js';

const stages = [{ id: 'cut', capacity: 100 }];
const order = { id: 'A', due: 2, minutes: { cut: 120.5 } };

function refusalOf(input): ProblemError {
  try {
    repairPlan(parseProblem(input));
  } catch (error) {
    if (error instanceof ProblemError) return error;
  }
  throw new Error('It was not refused.');
}

test.each([
  ['stages', stages],
  ['centres', [{ id: 'all', centres: stages }]],
])("a plan's reasons survive a thread and reach any language, with %s", (_, given) => {
  const problem = parseProblem({ stages: given, orders: [{ ...order, pinned: 1 }], goal: { kind: 'roll' } });
  expect(inLanguage(structuredClone(repairPlan(problem)), 'pt-BR')).toMatchObject({
    unplannable: [
      {
        code: 'solverUnplannable.tooLarge',
        reason: 'Precisa de 120,5 min por período em cut; um período tem no máximo 100.',
      },
    ],
    brokenPins: [{ code: 'solverPin.tooLarge', reason: expect.stringMatching(/^Está fixado no período 1 /) }],
  });
});

test('a refusal is English, with each fault and the whole in any language', () => {
  const error = refusalOf({ stages, orders: Array(12).fill({ ...order, minutes: { cut: -5 }, id: 7 }) });
  expect(error.faults[0]).toBe('Order number 1: id is 7, but must be text; put a number in quotes.');
  expect(error.faultPhrases[0]).toMatchObject({ code: 'solverRule.notText' });
  expect(say(phraseOf(error, 'message'), 'es')).toMatch(/^Pedido número 1: id es 7, pero .*\n… y 2 más\.$/s);
});

test('whatever field is wrong, no English is left in its fault', () => {
  const whole = {
    stages: [{ id: 'cut', span: 1, setups: 'family', centres: [{ id: 'c1', capacity: [100], machines: 1 }] }],
    orders: [
      { ...order, centres: { cut: ['c1'] }, pinned: 9, uses: [{ part: 'p', stage: 'cut', quantity: 1 }] },
    ],
    parts: [{ id: 'p', stock: 1, receipts: [{ period: 1, quantity: 1 }] }],
    polyvalent: { minutesPerWorker: 1, people: [{ id: 'w', stages: ['cut'], absent: [{ from: 1, to: 2 }] }] },
    hoursBank: { maxPerPeriod: 1, opening: { c1: 0 }, buildAhead: true },
    goal: { kind: 'replan', moveCost: 1 },
  };
  const spoilt = (value): unknown[] => [
    ...[undefined, null, -1.5, 1e30, 'x', [], {}],
    ...(typeof value === 'object' ? Object.keys(value) : []).flatMap((key) =>
      spoilt(value[key]).map((inner) => Object.assign(structuredClone(value), { [key]: inner })),
    ),
  ];
  const faults = spoilt(whole).flatMap((input) => {
    try {
      parseProblem(input);
      return [];
    } catch (error) {
      return error.faultPhrases;
    }
  });
  expect(faults.length).toBeGreaterThan(200);
  for (const language of ['pt-BR', 'es']) {
    const said = faults.map((fault) => say(fault, language));
    expect(said.filter((text) => /\b(must|but|is|the|expected|invalid|object)\b/i.test(text))).toEqual([]);
  }
});
