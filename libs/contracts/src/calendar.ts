import { z } from 'zod';
import { phrases, rule } from '#language';
import { date, minutes, stageId } from './fields.js';

const says = phrases('schema');

const window = z
  .string()
  .regex(/^([01]?\d|2[0-3]):[0-5]\d ?[-–] ?(([01]?\d|2[0-3]):[0-5]\d|24:00)$/, rule(says.notWindow))
  .describe('Local clock times. A window that ends at or before its start runs into the next day.');

const windows = z.array(window).max(12);

export const calendarSchema = z
  .strictObject({
    start: date.optional().describe('The first day of period 1. Default: the day the calendar is set.'),
    period: z.enum(['shift', 'half-day', 'day', 'week']).default('day'),
    hours: z.partialRecord(z.enum(['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun']), windows),
    holidays: z
      .array(
        z.union([date, z.strictObject({ from: date, to: date })], {
          error: rule(says.notHoliday({ range: '{ from, to }' })),
        }),
      )
      .max(2_000)
      .default([]),
    overrides: z
      .array(
        z
          .strictObject({
            date,
            hours: windows.optional().describe("The whole plant's windows on that day."),
            stage: stageId.optional(),
            minutes: minutes.optional().describe("That stage's work minutes on that day."),
          })
          .refine(
            ({ hours, stage, minutes }) =>
              hours
                ? stage === undefined && minutes === undefined
                : stage !== undefined && minutes !== undefined,
            rule(says.hoursOrMinutes),
          ),
      )
      .max(5_000)
      .default([]),
  })
  .meta({ id: 'Calendar' });
