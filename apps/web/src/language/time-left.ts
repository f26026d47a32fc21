import type { PlantSummary } from '#contracts';
import { clockTime, day, dayAndTime, duration } from './format.js';
import { screenText } from './text.js';

const text = screenText('timeLeft');

type Times = Pick<PlantSummary, 'period' | 'startsAt' | 'endsAt' | 'nextRollAt' | 'timeZone'>;

/** What can honestly be said of the open period's time. Only a period that is running has a countdown. */
export function timeLeft(times: Times, now: number): { label: string; value: string } {
  const { period, startsAt, endsAt, nextRollAt, timeZone } = times;
  if (period === 0)
    return { label: text.first, value: nextRollAt ? dayAndTime(nextRollAt, timeZone) : text.byHand };
  if (!startsAt || !endsAt) return { label: text.left, value: text.untilRoll };
  if (now < Date.parse(startsAt)) {
    const isOneDay = day(startsAt, timeZone) === day(endsAt, timeZone);
    const end = isOneDay ? clockTime(endsAt, timeZone) : dayAndTime(endsAt, timeZone);
    return { label: text.ahead, value: `${dayAndTime(startsAt, timeZone)}–${end}` };
  }
  const leftMs = Date.parse(endsAt) - now;
  if (leftMs > 0) return { label: text.left, value: duration(leftMs) };
  if (nextRollAt && Date.parse(nextRollAt) > now)
    return { label: text.next, value: dayAndTime(nextRollAt, timeZone) };
  return { label: text.ended, value: text.ago({ time: duration(-leftMs) }) };
}
