import { z } from 'zod';
import { centre, code, instant } from './fields.js';
import { periodSchema } from './plant.js';

export const peopleSchema = z
  .array(z.string())
  .optional()
  .describe('Who the workers are, if the pool names them.');

export const planCellSchema = z
  .object({
    stage: z.string(),
    centre,
    period: z.int(),
    capacityMinutes: z.number().describe('Without workers and bank.'),
    workers: z.int(),
    people: peopleSchema,
    workerMinutes: z.number(),
    bankMinutes: z.number().describe('Load beyond capacity and workers, drawn from the hours bank.'),
    bankBalanceMinutes: z.number().nullable().describe('After this period, before any settlement.'),
    workedMinutes: z.number().describe('Already reported; only in the open period.'),
    releasedMinutes: z.number().describe('Released work projected to be done here.'),
    draftMinutes: z.number(),
    spillMinutes: z.number().describe('Released work that is ready here but does not fit.'),
    lots: z.int(),
  })
  .meta({ id: 'Cell' });

export const plannedLotSchema = z
  .object({
    order: z.string(),
    lot: z.int(),
    quantity: z.number(),
    state: z.enum(['draft', 'released']),
    due: z.int(),
    startPeriod: z.int().describe('The period in which its batch enters the first stage.'),
    finishPeriod: z.int().nullable().describe('Null if it waits at a stage that never has capacity.'),
    centres: z
      .record(z.string(), z.string())
      .optional()
      .describe('By stage, the centre that was chosen for it.'),
  })
  .meta({ id: 'PlannedLot' });

export const planHeadSchema = z.object({
  period: z.int().describe('The open period.'),
  revision: z.int().describe('Rises whenever the plan changes.'),
  madeAt: instant.nullable(),
  method: z.string(),
  tardiness: z.number().describe('Σ weight × periods late, over open orders.'),
  draftTardiness: z.number().describe('The same over draft lots: the part that the solver decides.'),
  bound: z.number().describe('A proven lower bound on draftTardiness.'),
  optimal: z.boolean(),
  openOrders: z.int(),
  lateOrders: z.int(),
  movedLots: z.int().describe('Draft lots whose period changed in this revision.'),
});

export const planSchema = planHeadSchema
  .extend({
    current: z.boolean().describe('False while a replan is owed for newer events.'),
    periods: z.array(periodSchema),
    cells: z.array(planCellSchema),
    workers: z.array(
      z.object({ stage: z.string(), centre, period: z.int(), count: z.int(), people: peopleSchema }),
    ),
    unplannable: z.array(z.object({ order: z.string(), lot: z.int(), reason: z.string(), code })),
    orders: z.array(plannedLotSchema).describe('One entry for each open lot.'),
  })
  .meta({ id: 'Plan' });

export const cellLotSchema = plannedLotSchema.extend({
  centre,
  minutes: z.number().describe('Its work in this cell.'),
  unit: z.string().nullable(),
  product: z.string().nullable(),
  productName: z.string().nullable(),
  customer: z.string().nullable(),
});

const cellRecordSchema = z.object({
  stage: z.string(),
  centre,
  capacityMinutes: z.number(),
  workers: z.int(),
  people: peopleSchema,
  workerMinutes: z.number(),
  plannedMinutes: z.number(),
  outputMinutes: z.number().describe('Standard minutes of the work reported for the period.'),
  reportedMinutes: z.number().nullable().describe('From pbc.hours.reported.'),
  adherence: z.number().nullable().describe("The share of each item's planned work that was done, 0 to 1."),
  expressItems: z.int().describe('When the period opened.'),
  expressMinutes: z.number(),
  now: z
    .object({ items: z.int(), expressItems: z.int(), expressMinutes: z.number() })
    .optional()
    .describe('In the open period: what is left on its lists at this moment.'),
  bankPostedMinutes: z.number().nullable().describe('A credit is positive.'),
  bankBalanceMinutes: z.number().nullable().describe('After this period, before any settlement.'),
});

export const periodRecordSchema = periodSchema
  .extend({
    state: z.enum(['open', 'closed', 'missed']),
    openedAt: instant,
    releasedLots: z.int(),
    releasedUnits: z.number(),
    lotsInProgress: z.int(),
    unitsInProgress: z.number(),
    tardiness: z.number().describe('Of the plan made at the roll.'),
    finishedOrders: z.int(),
    finishedOnTime: z.int(),
    bankSettled: z.boolean(),
    stages: z.array(cellRecordSchema),
  })
  .meta({ id: 'PeriodRecord' });

export const absenceSchema = z
  .object({ person: z.string(), name: z.string().optional(), from: z.int(), to: z.int() })
  .meta({ id: 'Absence', description: 'Periods in a row for which one of the polyvalent people is out.' });

export type PersonAbsence = z.output<typeof absenceSchema>;
export type PlanHead = z.output<typeof planHeadSchema>;
export type PlanDocument = z.output<typeof planSchema>;
export type PlanCell = z.output<typeof planCellSchema>;
export type PlannedLot = z.output<typeof plannedLotSchema>;
export type CellLot = z.output<typeof cellLotSchema>;
export type PeriodRecord = z.output<typeof periodRecordSchema>;
