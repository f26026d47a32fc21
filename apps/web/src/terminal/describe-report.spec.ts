import { setLanguage } from '../language/language.js';
import { describeTime } from './describe-report.js';

test("a time has its date unless it is of today in the plant's zone", () => {
  setLanguage('en');
  const now = Date.parse('2027-03-09T02:00:00Z');
  const times = ['2027-03-08T12:00:00Z', '2027-03-08T02:30:00Z', '2027-03-01T12:00:00Z'];
  expect(times.map((time) => describeTime(time, now, 'America/Sao_Paulo'))).toEqual([
    '09:00',
    'Sun 7 Mar, 23:30',
    'Mon 1 Mar, 09:00',
  ]);
});
