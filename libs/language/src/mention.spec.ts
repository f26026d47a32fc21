import { englishSection } from './catalogue.js';
import { inLanguage, mention, type Naming, phrases, say, worded } from './index.js';

const TIMES = {
  3: { startsAt: '2031-01-08T10:00:00Z', endsAt: '2031-01-08T19:00:00Z' },
  4: { startsAt: '2031-01-13T03:00:00Z', endsAt: '2031-01-18T03:00:00Z' },
  260: { startsAt: '2032-01-06T01:00:00Z', endsAt: '2032-01-06T09:00:00Z' },
};

const plantWith = (periodKind?): Naming => ({
  clock: () => ({ timeZone: 'America/Sao_Paulo', periodKind }),
  timesOf: (period) => TIMES[period],
  placeName: (id) => (id === 'cut' ? 'Cutting {x}' : undefined),
  partName: (id) => (id === 'hide' ? 'Calf leather' : undefined),
});

const realNow = Date.now;
beforeAll(() => void (Date.now = () => Date.parse('2031-01-07T12:00:00Z')));
afterAll(() => void (Date.now = realNow));

test.each([
  ['en', 'day', mention.period('in', 3), 'on Wed 8 Jan'],
  ['en', 'day', mention.period('by', 260), 'by Mon 5 Jan 2032'],
  ['en', 'day', mention.period('in', 9), 'in period 9'],
  ['en', 'day', mention.period('from', null), 'from period –'],
  ['en', 'shift', mention.period('before', 3), 'before Wed 8 Jan 07:00'],
  ['en', 'week', mention.period('in', 4), 'in the week of 13 Jan – 17 Jan'],
  ['en', 'day', mention.period('in', 3, '2031-01-08'), 'on Wed 8 Jan'],
  ['en', undefined, mention.period('in', 3, '2031-01-08'), 'in period 3 (8 Jan 2031)'],
  ['pt-BR', 'day', mention.period('before', 3), 'antes de qua. 08/01'],
  ['pt-BR', undefined, mention.period('before', 3), 'antes do período 3'],
  ['es', 'week', mention.period('until', 4), 'hasta la semana del 13/1 – 17/1'],
  ['en', 'day', mention.length(2), '2 days'],
  ['en', 'half-day', mention.length(2), '2 periods'],
  ['pt-BR', 'shift', mention.length(1), '1 turno'],
  ['en', 'day', mention.place('cut'), 'Cutting {x}'],
  ['en', 'day', mention.place('gone'), 'gone'],
  ['en', 'day', mention.part('hide', '"hide"'), 'Calf leather'],
  ['pt-BR', 'day', mention.date('2031-02-01'), '1 de fev. de 2031'],
  ['en', 'day', mention.date('2031-02-01T00:30'), '1 Feb 2031 00:30'],
  ['en', 'day', mention.date('2031-02-01T00:30:00.000Z'), '31 Jan 2031 21:30'],
  ['en', 'day', mention.date('no date'), 'no date'],
])('in %s, by the %s, a person gets %j as "%s"', (language, kind, about, text) => {
  expect(say(about, language, plantWith(kind))).toBe(text);
});

test.each([
  [mention.period('in', 3, '2031-01-08'), 'in period 3 (2031-01-08)'],
  [mention.length(1), '1 period'],
  [mention.place('cut'), 'cut'],
  [mention.part('hide', '"hide"'), '"hide"'],
  [mention.date('2031-02-01T00:30:00.000Z'), '2031-02-01T00:30:00.000Z'],
])('a program gets %j as "%s"', (about, text) => {
  expect(say(about)).toBe(text);
});

test('every form has its day, its week and its number, in each language', () => {
  const { length, withDate, ...forms } = englishSection('server', 'periodMention');
  for (const language of ['en', 'pt-BR', 'es'])
    for (const form of Object.keys(forms)) {
      const [day, week, number] = ['day', 'week', undefined].map((kind) =>
        say(mention.period(form as never, 4), language, plantWith(kind)),
      );
      expect([day, week]).toEqual([/^\D+13\D/, /^\D+13.* – 17/].map((date) => expect.stringMatching(date)));
      expect(number).toMatch(/^\D+ 4$/);
    }
});

test('a stored text gets its dates when it leaves, under the same code', () => {
  const message = phrases('late').finish({ period: mention.period('in', 3), late: mention.length(2) });
  const stored = JSON.parse(JSON.stringify(worded({ message })));
  expect([undefined, {}, plantWith('day')].map((naming) => inLanguage(stored, 'en', naming))).toEqual([
    { code: 'late.finish', message: 'It finishes in period 3, 2 periods late.' },
    { code: 'late.finish', message: 'It finishes in period 3, 2 periods late.' },
    { code: 'late.finish', message: 'It finishes on Wed 8 Jan, 2 days late.' },
  ]);
});

test('a time outside any plant says that it is in UTC', () => {
  expect(say(mention.date('2031-02-01T00:30:00.000Z'), 'en', {})).toBe('1 Feb 2031 00:30 UTC');
});
