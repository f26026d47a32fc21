import { z } from 'zod';
import { EVENT_DATA, type EventType } from '../events.js';
import { code, minutesByStage, name, periodFromOneOrDate } from '../fields.js';
import { planSchema } from '../plan.js';
import { plantSchema } from '../plant.js';
import { shiftedOrderSchema } from './promise.js';

const cellRanges = z.array(EVENT_DATA['pbc.capacity.changed']).max(1_000).default([]);
const orderIds = z.array(name).max(5_000);

const eventsOf = <T extends EventType>(type: T): z.ZodOptional<z.ZodArray<(typeof EVENT_DATA)[T]>> =>
  z.array(EVENT_DATA[type]).max(5_000).optional();

const pinSchema = z.strictObject({
  order: name,
  pinned: periodFromOneOrDate.nullable().describe('Its finish. null removes the pin.'),
});

export const scenarioSchema = z
  .strictObject({
    id: name.max(100).optional().describe('Applying the same id again sends no event twice.'),
    usualCapacity: minutesByStage
      .optional()
      .describe(
        "Replaces the capacity of these stages or centres for good. A stage's centres share its minutes.",
      ),
    capacity: cellRanges.describe('Sets the minutes of a stage or centre in each period of a range.'),
    overtime: cellRanges.describe('Adds minutes to a stage or centre in each period of a range.'),
    polyvalent: plantSchema.shape.polyvalent.nullable().describe('Replaces the pool; null removes it.'),
    hoursBank: plantSchema.shape.hoursBank.nullable().describe('Replaces the bank; null removes it.'),
    absences: eventsOf('pbc.person.absent'),
    countStock: eventsOf('pbc.stock.counted'),
    expectReceipts: eventsOf('pbc.stock.expected').describe('Adds receipts, or moves those that are known.'),
    receiveStock: eventsOf('pbc.stock.received'),
    addOrders: z.array(EVENT_DATA['pbc.order.placed']).max(5_000).default([]),
    removeOrders: orderIds.default([]),
    reopenOrders: orderIds.optional(),
    resumeOrders: orderIds.optional(),
    splitOrders: eventsOf('pbc.order.split'),
    returnWork: eventsOf('pbc.work.returned'),
    moveWork: eventsOf('pbc.work.moved'),
    pinOrders: z.array(pinSchema).max(5_000).optional(),
    expediteOrders: orderIds.optional(),
    holdOrders: orderIds.optional(),
    closeOrders: orderIds.optional(),
  })
  .meta({ id: 'Scenario' });

export const whatIfQuery = z.strictObject({
  seconds: z.coerce.number().min(0.01).max(10).default(1).describe("The solver's time for each side."),
});

const outcomeSchema = z
  .object({
    tardiness: z.number(),
    openOrders: z.int(),
    lateOrders: z.int(),
    mostPeriodsLate: z.int(),
    unplannableOrders: z.int(),
    lastFinish: z.int().nullable(),
    workerPeriods: z.int().describe('Polyvalent workers placed, summed over the periods.'),
    bankMinutes: z.number().describe('Drawn from the hours bank.'),
    cells: planSchema.shape.cells.describe('The first 60 periods.'),
  })
  .meta({ id: 'Outcome' });

export const comparisonSchema = z
  .object({
    period: z.int().describe('The open period.'),
    before: outcomeSchema.describe('The plant as it is, solved with the same effort.'),
    after: outcomeSchema,
    shiftedOrders: z.int().describe('Orders whose finish differs, added and removed ones included.'),
    orders: z.array(shiftedOrderSchema).describe('The 500 of them whose tardiness changes most.'),
    explanation: z.string(),
    code,
  })
  .meta({ id: 'Comparison' });

export const appliedScenarioSchema = z
  .object({ plantEdited: z.boolean(), accepted: z.int().describe('Events.'), duplicates: z.int() })
  .meta({ id: 'AppliedScenario' });

export type ScenarioInput = z.input<typeof scenarioSchema>;
export type Scenario = z.output<typeof scenarioSchema>;
export type ScenarioOutcome = z.output<typeof outcomeSchema>;
export type Comparison = z.output<typeof comparisonSchema>;
export type AppliedScenario = z.output<typeof appliedScenarioSchema>;
