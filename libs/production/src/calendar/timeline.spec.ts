import fc from 'fast-check';
import { capacityOf } from '../capacity.js';
import { plantFaults } from '../plant-faults.js';
import { plantOf, contextOf } from '../plant.fixture.js';
import type { PlantContext } from '../plant-context.js';
import { dateOfDay, dayOfDate } from './days.js';
import { Timeline } from './timeline.js';

const DAY = ['07:00-11:00', '12:00-16:00'];
const weekdays = (windows: string[]) => ({
  mon: windows,
  tue: windows,
  wed: windows,
  thu: windows,
  fri: windows,
});
const everyDay = (windows: string[]) => ({ ...weekdays(windows), sat: windows, sun: windows });

/** 1 March 2027 is a Monday. */
const withCalendar = (calendar: object, timeZone = 'UTC', now?: string) =>
  contextOf(
    {
      timeZone,
      rollMode: 'clock',
      stages: [{ id: 'cut', capacity: 960 }],
      calendar: { start: '2027-03-01', hours: weekdays(DAY), ...calendar },
    },
    now,
  );

const utc = (instant: number) => new Date(instant).toISOString().slice(5, 16).replace('T', ' ');

/** Each period as `start → end capacity`, in UTC. */
function periods(context: PlantContext, count: number) {
  const capacity = capacityOf(context, []);
  return Array.from({ length: count }, (_, index) => {
    const { startsAt, endsAt } = context.timeline.slotOf(index + 1)!;
    return `${utc(startsAt)} → ${utc(endsAt)} ${capacity(context.plant.stages[0], index + 1)}`;
  });
}

const edited = (context: PlantContext, open: number, next: PlantContext): PlantContext => ({
  plant: next.plant,
  timeline: new Timeline(
    next.plant,
    context.timeline.advancedTo(open, 0).opened,
    context.timeline.anchoredAt,
  ),
});

test('consecutive holidays and the weekend after them hold no period', () => {
  const context = withCalendar({ holidays: ['2027-03-03', { from: '2027-03-04', to: '2027-03-08' }] });
  expect(periods(context, 3)).toEqual([
    '03-01 07:00 → 03-01 16:00 960',
    '03-02 07:00 → 03-02 16:00 960',
    '03-09 07:00 → 03-09 16:00 960',
  ]);
  expect(
    ['2027-03-02', '2027-03-03', '2027-03-08', '2027-03-09'].map((date) => context.timeline.duePeriod(date)),
  ).toEqual([2, 2, 2, 3]);
  expect(context.timeline.startPeriod('2027-03-03')).toBe(3);
});

test('a short Friday has less capacity', () => {
  const context = withCalendar({ hours: { ...weekdays(DAY), fri: ['07:00-13:00'] } });
  expect(periods(context, 6).slice(3)).toEqual([
    '03-04 07:00 → 03-04 16:00 960',
    '03-05 07:00 → 03-05 13:00 720',
    '03-08 07:00 → 03-08 16:00 960',
  ]);
});

test('a night shift belongs to the day it starts, for holidays and due dates alike', () => {
  const context = withCalendar({
    period: 'shift',
    hours: weekdays(['14:00-22:00', '22:00-06:00']),
    holidays: ['2027-03-02'],
  });
  expect(periods(context, 3)).toEqual([
    '03-01 14:00 → 03-01 22:00 960',
    '03-01 22:00 → 03-02 06:00 960',
    '03-03 14:00 → 03-03 22:00 960',
  ]);
  expect(context.timeline.duePeriod('2027-03-01')).toBe(2);
});

test('a night shift may pause after midnight', () => {
  const context = withCalendar({ hours: weekdays(['22:00-02:00', '03:00-07:00']) });
  expect(periods(context, 1)).toEqual(['03-01 22:00 → 03-02 07:00 960']);
});

describe('daylight saving in Berlin', () => {
  const around = (start: string, windows: string[], period = 'day') =>
    periods(withCalendar({ start, period, hours: everyDay(windows) }, 'Europe/Berlin'), 3);

  test('spring makes a day of 23 hours', () => {
    expect(around('2027-03-27', ['00:00-24:00'])).toEqual([
      '03-26 23:00 → 03-27 23:00 960',
      '03-27 23:00 → 03-28 22:00 920',
      '03-28 22:00 → 03-29 22:00 960',
    ]);
  });

  test('autumn makes a day of 25 hours', () => {
    expect(around('2027-10-30', ['00:00-24:00'])).toEqual([
      '10-29 22:00 → 10-30 22:00 960',
      '10-30 22:00 → 10-31 23:00 1000',
      '10-31 23:00 → 11-01 23:00 960',
    ]);
  });

  test('the night shift is an hour shorter in spring and an hour longer in autumn', () => {
    expect(around('2027-03-27', ['22:00-06:00'])[0]).toBe('03-27 21:00 → 03-28 04:00 840');
    expect(around('2027-10-30', ['22:00-06:00'])[0]).toBe('10-30 20:00 → 10-31 05:00 1080');
  });

  test('shifts that meet at a time that is skipped, or happens twice, still meet', () => {
    const shifts = ['00:00-02:30', '02:30-05:00'];
    expect(around('2027-03-28', shifts, 'shift').slice(0, 2)).toEqual([
      '03-27 23:00 → 03-28 01:30 960',
      '03-28 01:30 → 03-28 03:00 576',
    ]);
    expect(around('2027-10-31', shifts, 'shift').slice(0, 2)).toEqual([
      '10-30 22:00 → 10-31 00:30 960',
      '10-31 00:30 → 10-31 04:00 1344',
    ]);
  });
});

test("a time with an offset falls on the plant's date", () => {
  const { timeline } = withCalendar({}, 'Asia/Tokyo');
  expect(
    ['2027-03-01T20:00:00Z', '2027-03-01T20:00:00', '2027-03-01T20:00:00+09:00'].map((due) =>
      timeline.duePeriod(due),
    ),
  ).toEqual([2, 1, 1]);
});

test('half days part at the break, and at the middle of a day without one', () => {
  const context = withCalendar({ period: 'half-day', hours: { mon: DAY, tue: ['07:00-11:00'], wed: DAY } });
  expect(periods(context, 4)).toEqual([
    '03-01 07:00 → 03-01 11:00 960',
    '03-01 12:00 → 03-01 16:00 960',
    '03-02 07:00 → 03-02 09:00 480',
    '03-02 09:00 → 03-02 11:00 480',
  ]);
});

test('a week loses the capacity of its holidays, and a date within it is due the week before', () => {
  const context = withCalendar({
    period: 'week',
    holidays: ['2027-03-12', { from: '2027-03-15', to: '2027-03-19' }],
  });
  expect(periods(context, 3)).toEqual([
    '03-01 07:00 → 03-05 16:00 960',
    '03-08 07:00 → 03-11 16:00 768',
    '03-22 07:00 → 03-26 16:00 960',
  ]);
  expect(['2027-03-10', '2027-03-11'].map((date) => context.timeline.duePeriod(date))).toEqual([1, 2]);
});

test("overrides open a Saturday and set one stage's minutes", () => {
  const overrides = [
    { date: '2027-03-06', hours: ['07:00-11:00'] },
    { date: '2027-03-05', stage: 'cut', minutes: 100 },
  ];
  expect(periods(withCalendar({ overrides }), 6).slice(4)).toEqual([
    '03-05 07:00 → 03-05 16:00 100',
    '03-06 07:00 → 03-06 11:00 480',
  ]);
});

test('dates before period 1 count back over working days', () => {
  const { timeline } = withCalendar({});
  const dates = ['2027-02-28', '2027-02-26', '2027-02-25', '2027-02-19'];
  expect(dates.map((date) => timeline.duePeriod(date))).toEqual([0, 0, -1, -5]);
  expect(dates.map((date) => timeline.advancedTo(7, 0).duePeriod(date))).toEqual([0, 0, -1, -5]);
});

test('with no start, period 1 is the first that has not ended', () => {
  const first = (now: string) => periods(withCalendar({ start: undefined }, 'UTC', now), 1)[0].slice(0, 5);
  expect(['2027-03-05T15:59:00Z', '2027-03-05T16:00:00Z'].map(first)).toEqual(['03-05', '03-08']);
});

describe('editing the calendar', () => {
  test('renumbers no past period', () => {
    const before = withCalendar({});
    const after = edited(
      before,
      3,
      withCalendar({ holidays: ['2027-03-02', '2027-03-04'], hours: weekdays(['08:00-16:00']) }),
    );
    expect(periods(after, 4)).toEqual([...periods(before, 3), '03-05 08:00 → 03-05 16:00 960']);
    expect(after.timeline.duePeriod('2027-03-02')).toBe(2);
  });

  test.each([
    [['05:00-13:00', '13:00-21:00'], '03-01 13:00'],
    [['07:00-15:00', '15:00-23:00'], '03-01 15:00'],
  ])('to shifts %j neither repeats nor drops one', (shifts, next) => {
    const context = (windows: string[]) => withCalendar({ period: 'shift', hours: weekdays(windows) });
    expect(
      periods(edited(context(['06:00-14:00', '14:00-22:00']), 1, context(shifts)), 2)[1].slice(0, 11),
    ).toBe(next);
  });
});

describe('the clock', () => {
  const next = (context: PlantContext, now: string) => {
    const { period, startsAt } = context.timeline.nextByClock(Date.parse(now))!;
    return `${period} at ${utc(startsAt)}`;
  };

  test('opens the period that is running, and never one that has ended', () => {
    const context = withCalendar({});
    expect(next(context, '2027-03-03T09:00:00Z')).toBe('3 at 03-03 07:00');
    expect(next(context, '2027-03-06T09:00:00Z')).toBe('6 at 03-08 07:00');
  });

  test('runs around the clock where there is no calendar', () => {
    const context = contextOf({ rollMode: 'clock' });
    expect(next(context, '2027-03-02T01:00:00Z')).toBe('4 at 03-02 00:00');
    expect(context.timeline.duePeriod('2027-03-02')).toBe(6);
  });
});

test('on any calendar, periods follow one another and a due date is the last period of that day or before', () => {
  const windows = fc.constantFrom(
    [],
    DAY,
    ['22:00-06:00'],
    ['06:00-14:00', '14:00-22:00', '22:00-06:00'],
    ['09:00-12:30'],
  );
  const date = fc.integer({ min: 0, max: 400 }).map((days) => dateOfDay(dayOfDate('2027-01-01') + days));
  const calendar = fc.record({
    start: date,
    period: fc.constantFrom('shift', 'half-day', 'day', 'week'),
    hours: fc.record({ mon: fc.constant(DAY), wed: windows, fri: windows, sat: windows, sun: windows }),
    holidays: fc.array(date, { maxLength: 40 }),
  });
  const zone = fc.constantFrom(
    'UTC',
    'America/Santiago',
    'Australia/Lord_Howe',
    'Pacific/Kiritimati',
    'Europe/London',
  );
  fc.assert(
    fc.property(calendar, zone, date, fc.nat(30), (given, timeZone, due, open) => {
      const { plant, timeline } = withCalendar(given, timeZone);
      expect(plantFaults(plant)).toEqual([]);
      const later = timeline.advancedTo(open, 0);
      for (let period = 1; period < 40; period++) {
        expect(timeline.slotOf(period)!.endsAt).toBeLessThanOrEqual(timeline.slotOf(period + 1)!.startsAt);
        expect(later.slotOf(period)).toEqual(timeline.slotOf(period));
      }
      const period = timeline.duePeriod(due);
      if (period >= 0) expect(timeline.slotOf(period + 1)!.lastDay).toBeGreaterThan(dayOfDate(due));
      if (period >= 1) expect(timeline.slotOf(period)!.lastDay).toBeLessThanOrEqual(dayOfDate(due));
      expect(later.duePeriod(due)).toBe(period);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test.each([
  [{ hours: {} }, 'calendar.hours has no working window on any weekday'],
  [
    { hours: { mon: ['07:00-12:00', '11:00-15:00'] } },
    'calendar.hours.mon has overlapping windows "07:00-12:00" and "11:00-15:00"',
  ],
  [
    { hours: { mon: ['13:00-17:00', '07:00-12:00'] } },
    'calendar.hours.mon has "13:00-17:00" and "07:00-12:00" out of sequence',
  ],
  [
    { hours: { sun: ['22:00-08:00'], mon: DAY } },
    'calendar.hours.sun ends after mon starts at "07:00-11:00"',
  ],
  [{ holidays: [{ from: '2027-03-05', to: '2027-03-01' }] }, 'calendar.holidays[0] must last 1 to 366 days'],
  [
    { overrides: [{ date: '2027-03-06', stage: 'cut', minutes: 60 }] },
    'calendar.overrides[0] gives minutes on 2027-03-06, which has no working hours',
  ],
  [
    { overrides: [{ date: '2027-03-02', hours: ['20:00-08:00'] }] },
    'calendar.overrides[0] overlaps a day next to 2027-03-02',
  ],
  [
    { overrides: [{ date: '2027-03-02', stage: 'glue', minutes: 1 }] },
    'calendar.overrides[0].stage names "glue"',
  ],
])('%j is refused', (calendar, reason) => {
  expect(
    plantFaults(plantOf({ calendar: { hours: weekdays(DAY), ...calendar } })).map(
      ({ field, message }) => `${field} ${message}`,
    ),
  ).toEqual([expect.stringContaining(reason)]);
});
