import { EVENT_TYPES } from '#contracts';
import { namesOf } from '../../language/places.js';
import { PeriodWords } from '../parts/period-words.js';
import { MARK, Sentences } from './sentences.js';

const summary = {
  timeZone: 'UTC',
  stages: [{ id: 'sew', name: 'Sewing', centres: [{ id: 'l1', name: 'Line 1' }] }],
  periodKind: 'day',
  people: [{ id: 'w1', name: 'Worker 1' }],
};
const periods = [1, 2].map((period) => {
  const [startsAt, endsAt] = ['08', '16'].map((hour) => `2027-03-0${period}T${hour}:00:00Z`);
  return { period, startsAt, endsAt };
});
const sentences = new Sentences({ ...namesOf(summary), when: new PeriodWords(summary, periods) }, (id) =>
  id.replace('op-', 'Operator '),
);

function said(given: object) {
  const entry = { actor: 'Office', via: null, ...given };
  const marked = { who: sentences.doerOf(entry), order: 'A' };
  return sentences
    .of(entry)
    .split(MARK)
    .map((piece, index) => (index % 2 ? marked[piece] : piece))
    .join('');
}

const event = (type: string, data: object, more = {}) =>
  said({ type: `pbc.${type}`, data, source: 'erp', stage: 'sew', centre: 'l1', unit: 'pairs', ...more });

test.each(EVENT_TYPES)('%s is a whole sentence that starts with who did it', (type) => {
  const numbers = { quantity: 1, good: 1, minutes: 1, due: 1, from: 1, period: 1 };
  const data = {
    ...numbers,
    to: '2027-03-02',
    into: 'B',
    id: 'e1',
    person: 'w1',
    part: 'glue',
    receipt: 'PO',
  };
  const sentence = event(type.slice(4), data, { undoes: null });
  expect(sentence).toMatch(/^Office \w.*\.$/);
  expect(sentence).not.toMatch(/undefined|NaN|null|[{}]/);
});

test('the operator comes before the token, and the token before the source', () => {
  const report = ' reported 1 pair of order A at Sewing · Line 1.';
  expect(event('work.completed', { good: 1, operator: 'op-1' })).toBe(`Operator 1${report}`);
  expect(event('work.completed', { good: 1 })).toBe(`Office${report}`);
  expect(event('work.completed', { good: 1 }, { actor: null })).toBe(`erp${report}`);
});

test('periods are given as dates, and people by name', () => {
  expect(event('person.absent', { person: 'w1', from: 1, to: '2027-03-02' })).toBe(
    'Office marked Worker 1 absent (Mon 1 Mar – Tue 2 Mar).',
  );
  expect(event('order.changed', { pinned: 2 }, { kind: 'move' })).toBe(
    'Office moved order A on the board (finish: Tue 2 Mar).',
  );
});

test('a roll names its token, the clock, or nobody', () => {
  const roll = { kind: 'roll', period: 1, releasedLots: 1 };
  expect([roll, { ...roll, actor: null, via: 'clock' }, { ...roll, actor: null }].map(said)).toEqual(
    ['Office opened a period', 'The clock opened a period', 'A period was opened'].map(
      (start) => `${start} (Mon 1 Mar), and 1 lot was released.`,
    ),
  );
});

test('an edit names each part once, whatever fields a plant has', () => {
  expect(said({ kind: 'edit', fields: ['stages', 'rollMode', 'calendar', 'maxSpan', 'constructor'] })).toBe(
    'Office changed the plant’s settings: stages, calendar and planning rules.',
  );
});
