import { localDate, plainDate } from '../../language/format.js';
import { setLanguage } from '../../language/language.js';
import { PeriodWords } from './period-words.js';
import { plainText } from './server-text.js';

const timeZone = 'America/Sao_Paulo';
const wordsOf = (periodKind, endsAt, onUnknown?) =>
  new PeriodWords(
    { periodKind, timeZone },
    [{ period: 3, startsAt: '2027-03-02T01:00:00Z', endsAt }],
    onUnknown,
  );
const [days, shifts] = ['day', 'shift'].map((kind) => wordsOf(kind, '2027-03-02T09:00:00Z'));
const weeks = wordsOf('week', '2027-03-06T03:00:00Z');

beforeEach(() => setLanguage('en'));

it('puts a period into a sentence by its date, or by its number if it has none', () => {
  expect([days.say('on', 3), shifts.say('by', 3), days.say('before', 9)]).toEqual([
    'on Mon 1 Mar',
    'by Mon 1 Mar, 22:00',
    'before period 9',
  ]);
  setLanguage('pt-BR');
  expect([days.say('before', 3), days.say('before', 9)]).toEqual([
    'antes de seg. 01/03',
    'antes do período 9',
  ]);
});

it("gives a date field the period's own day and time, in the plant's zone", () => {
  expect([days, shifts, weeks].map((each) => [each.typed(3, 'startsAt'), each.typed(3, 'endsAt')])).toEqual([
    ['2027-03-01', '2027-03-01'],
    ['2027-03-01T22:00', '2027-03-02T06:00'],
    ['2027-03-01', '2027-03-05'],
  ]);
});

it('asks for the times that it lacks', () => {
  const asked: number[] = [];
  const asking = wordsOf('day', '2027-03-02T09:00:00Z', (period) => asked.push(period));
  expect([asking.short(3), asking.short(400)]).toEqual(['Mon 1 Mar', 'P400']);
  expect(asked).toEqual([400]);
});

it.each([
  '2027-03-06',
  '2027-03-06T23:30',
  '2027-03-07T01:00:00Z',
  '2027-03-07T03:00:00+02:00',
  '2027-03-05T23:00:00-10:00',
])("shows the due date %s on the plant's day", (due) => {
  expect([plainDate(due, timeZone), localDate(due, timeZone), days.short(due).slice(0, 9)]).toEqual([
    '6 Mar 2027',
    '2027-03-06',
    'Sat 6 Mar',
  ]);
});

it("puts the screens' words into the server's texts, but not into a user's", () => {
  setLanguage('pt-BR');
  expect(plainText('data.good x; data.order "data.good" y pbc.order.reopened.')).toBe(
    '“boas” x; “pedido” "data.good" y “Reaberto”.',
  );
  expect(
    plainText('quantity x; minutes.cut y; stages[0].id z', days, ['quantity', 'minutes.cut', 'stages[0].id']),
  ).toBe('“quantidade” x; “minutos: cut” y; stages[0].id z');
  expect(plainText('no período 3, e no período 30', days)).toBe('no período 3 (seg. 01/03), e no período 30');
});
