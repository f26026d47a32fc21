import { z } from 'zod';
import { stageId } from '../fields.js';
import { PLANNING_METHODS } from '../plant.js';

export const CAPACITY_POLICIES = ['constant', 'workers', 'bank', 'both'] as const;
export const STUDY_TOPICS = ['methods', 'period-lengths', 'double-periods'] as const;

export const studyDesignSchema = z
  .strictObject({
    periods: z
      .int()
      .min(5)
      .max(2_000)
      .default(40)
      .describe("How long orders arrive, in the plant's periods."),
    seeds: z.int().min(1).max(30).default(1),
    firstSeed: z.int().min(0).max(1e9).default(1),
    load: z
      .number()
      .min(0.1)
      .max(1.5)
      .default(0.9)
      .describe("Demand as a share of the busiest stage's minutes."),
    methods: z.array(z.enum(PLANNING_METHODS)).min(1).max(12).default(['auto', 'edd', 'h1f']),
    policies: z.array(z.enum(CAPACITY_POLICIES)).min(1).max(4).default(['constant', 'both']),
    periodLengths: z
      .array(z.number().min(0.25).max(10))
      .max(8)
      .default([])
      .describe("Multiples of the plant's period, each run with the first method and the last policy."),
    doublePeriods: z
      .array(z.array(stageId).max(50))
      .max(8)
      .default([])
      .describe('Each entry lists the stages that get two periods; [] is none. Run like periodLengths.'),
    iterations: z.int().min(1).max(1e6).default(200).describe("The solver's effort at each roll."),
  })
  .meta({ id: 'StudyDesign' });

const measuresSchema = z
  .object({
    tardiness: z.number().describe('Σ weight × time late.'),
    hindsightTardiness: z
      .number()
      .describe(
        'That of one plan made with all orders known, and with no breakdowns or scrap. It is no bound.',
      ),
    worstLateness: z.number().describe('The longest time that any order was late.'),
    onTimeRate: z.number().describe('0 to 1.'),
    leadTime: z.number().describe("The mean time from an order's arrival to its finish."),
    workInProgress: z.number().describe('The mean number of lots on the floor.'),
    utilisation: z.number().describe('Standard minutes of output ÷ paid minutes.'),
    overtimeMinutes: z.number().describe('Minutes beyond capacity and workers, drawn from the hours bank.'),
    expressShare: z.number().describe('The share of listed items that were express.'),
  })
  .meta({ id: 'Measures', description: "Times are in the plant's own periods, whatever length was tried." });

const variantSchema = z
  .object({
    topic: z.enum(STUDY_TOPICS),
    method: z.enum(PLANNING_METHODS),
    policy: z.enum(CAPACITY_POLICIES),
    periodLength: z.number(),
    doubled: z.array(z.string()).describe('The stages whose span is over 1.'),
    mean: measuresSchema,
    bySeed: z.array(measuresSchema),
    overdueOrders: z
      .array(z.number())
      .describe("At the end of each of the plant's periods; the seeds' mean."),
  })
  .meta({ id: 'StudyVariant' });

export const studySchema = z
  .object({
    plant: z.string(),
    design: studyDesignSchema,
    orders: z.number().describe('In one run; the mean over the seeds.'),
    variants: z.array(variantSchema),
  })
  .meta({ id: 'Study' });

export type CapacityPolicy = (typeof CAPACITY_POLICIES)[number];
export type StudyDesign = z.output<typeof studyDesignSchema>;
export type Measures = z.output<typeof measuresSchema>;
export type StudyVariant = z.output<typeof variantSchema>;
export type Study = z.output<typeof studySchema>;
