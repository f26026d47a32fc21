import { valuesOption } from '#contracts';
import { fitsInRequest, leavesAnswers, queryOf, UNTOUCHED, withOption, withValue } from './reading.js';

const sent = (reading) => Object.entries(queryOf(reading)).filter(([, value]) => value !== undefined);

test('an untouched file is sent with no option, since most kinds refuse those of orders', () => {
  expect(sent(UNTOUCHED)).toEqual([]);
});

test.each(['Box', 'a,b', 'a=b', 'a:b', '5%', '%2C'])(
  'a typed answer for %s replaces a chosen one',
  (written) => {
    const value = { kind: 'unit', written } as const;
    const chosen = withOption(UNTOUCHED, 'values', valuesOption([{ ...value, means: '6' }]));
    expect(sent(withValue(chosen, value, '18'))).toEqual([
      ['values', valuesOption([{ ...value, means: '18' }])],
    ]);
  },
);

test('columns share sizes and dates, but no other field', () => {
  const given = 'A=sizes,B=sizes,C=quantityByDate,D=quantityByDate,E=due,F=due';
  expect(queryOf(withOption(UNTOUCHED, 'columns', given)).columns).toBe(given.replace('E=due,', ''));
});

test('a label, overwriting and ending orders leave nothing to remember', () => {
  const once = withOption({ ...UNTOUCHED, overwrite: true, missing: 'close' }, 'label', 'night');
  const lasting = withOption(once, 'durations', 'minutes');
  expect([once, lasting, { ...lasting, remember: false }].map(leavesAnswers)).toEqual([false, true, false]);
});

test('answers are measured as they are sent', () => {
  const fits = (written) => fitsInRequest(withValue(UNTOUCHED, { kind: 'product', written }, 'boot'));
  expect(['c'.repeat(2000), 'ç'.repeat(2000)].map(fits)).toEqual([true, false]);
});
