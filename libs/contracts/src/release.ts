import { z } from 'zod';
import { centre } from './fields.js';
import { operationsLeftSchema } from './order.js';
import { peopleSchema } from './plan.js';
import { periodSchema } from './plant.js';

export const LISTS = ['express', 'bottleneck', 'normal'] as const;

export const componentNeedSchema = z.object({
  component: z.string(),
  name: z.string().optional(),
  kind: z.enum(['make', 'buy']),
  quantity: z.number(),
  unit: z.string().nullable(),
});

const mark = (meaning: string): z.ZodOptional<z.ZodLiteral<true>> =>
  z.literal(true).optional().describe(meaning);

export const itemSchema = z
  .object({
    order: z.string(),
    lot: z.int(),
    centre: centre.describe('In a stage that has centres. Those that work side by side have an item each.'),
    quantity: z.number().describe('Units that remain.'),
    minutes: z.number().describe('Work that remains.'),
    setupMinutes: z
      .number()
      .optional()
      .describe(
        'Under family set-ups: the part of its minutes that is set-up, until its first unit is through.',
      ),
    savedSetupMinutes: z
      .number()
      .optional()
      .describe('The part of its set-up that others of its family pay for.'),
    available: z.number().describe('Of the units that remain, those that upstream has finished.'),
    list: z.enum(LISTS),
    sequence: z
      .int()
      .describe('Its place in the list. It holds for the period, unless the items at risk change.'),
    overdue: z.int().describe('Periods since its stay ended.'),
    stayEnds: z.int().describe('The last period of its stay in this stage.'),
    family: z.string().nullable(),
    product: z.string().nullable(),
    customer: z.string().nullable(),
    productName: z.string().optional(),
    details: z.record(z.string(), z.string()).optional(),
    unit: z.string().optional(),
    decimals: z.int().optional().describe('How many its quantities may have. Left out for whole units.'),
    operations: operationsLeftSchema.optional(),
    expedited: mark('Its order is expedited, so it heads the express list.'),
    atRisk: mark('The cell cannot finish everything and its order would go late, so it heads its list.'),
    rework: mark('It has units that were sent back.'),
    reworkQuantity: z.number().optional().describe('How many of the units that remain were sent back.'),
    dormant: mark('It has had no report for too long, or waits for such work. It holds no capacity.'),
    ahead: mark('Its lot got here before its stay.'),
    components: z
      .array(componentNeedSchema)
      .optional()
      .describe('What the remaining units take at this stage, through all levels of the bill.'),
  })
  .meta({ id: 'Item' });

const cellHead = {
  workers: z.int().describe('Polyvalent workers placed here for the period.'),
  people: peopleSchema,
  capacityMinutes: z.number().describe('Without workers and bank.'),
  bankMinutes: z.number().describe('Extra minutes to work against the hours bank.'),
};

export const releaseHeadSchema = z.object({
  plant: z.string(),
  stage: z.string(),
  centre: centre.describe('If one centre was asked for. The figures and items are then its own.'),
  ...periodSchema.shape,
  revision: z.int().describe("Rises with every change to this stage's release, across periods too."),
  ...cellHead,
  centres: z
    .array(z.object({ centre: z.string(), ...cellHead }))
    .optional()
    .describe("In a stage that has centres. The stage's figures are their sums."),
});

export const releaseSchema = releaseHeadSchema
  .extend({ express: z.array(itemSchema), bottleneck: z.array(itemSchema), normal: z.array(itemSchema) })
  .meta({ id: 'Release' });

export const releaseChangeSchema = releaseHeadSchema.extend({
  whole: z.boolean().describe('True when `changed` holds every item, as it does after a roll.'),
  changed: z.array(itemSchema),
  removed: z.array(
    z.object({ order: z.string(), lot: z.int(), centre, reason: z.enum(['done', 'withdrawn']) }),
  ),
});

export type Item = z.output<typeof itemSchema>;
export type ReleaseHead = z.output<typeof releaseHeadSchema>;
export type Release = z.output<typeof releaseSchema>;
export type ReleaseChange = z.output<typeof releaseChangeSchema>;

/** Expedited items head their list, and dormant ones end it. */
export const rankOf = (item: { expedited?: boolean; dormant?: boolean }): number =>
  item.dormant ? 1 : item.expedited ? -1 : 0;

/** Then come those at risk, and the longest overdue. */
export const inListSequence = (a: Item, b: Item): number =>
  rankOf(a) - rankOf(b) ||
  Number(!a.atRisk) - Number(!b.atRisk) ||
  (a.atRisk ? 0 : b.overdue - a.overdue) ||
  a.sequence - b.sequence ||
  // Centres that work side by side give a lot's items one place.
  Number((a.centre ?? '') > (b.centre ?? '')) - Number((a.centre ?? '') < (b.centre ?? ''));

export function assembleRelease(head: ReleaseHead, items: readonly Item[]): Release {
  const sorted = items.toSorted(inListSequence);
  const on = (list: Item['list']): Item[] => sorted.filter((item) => item.list === list);
  return { ...head, express: on('express'), bottleneck: on('bottleneck'), normal: on('normal') };
}

export const itemsOf = (release: Release): Item[] => LISTS.flatMap((list) => release[list]);

/** Tells apart the items of one stage. */
export const itemKeyOf = ({ order, lot, centre = '' }: Pick<Item, 'order' | 'lot' | 'centre'>): string =>
  `${lot}/${centre}/${order}`;

function headAt<Head extends ReleaseHead>(head: Head, centre: string): Head {
  const { people, ...stage } = head;
  const own = head.centres?.find((each) => each.centre === centre);
  return { ...stage, centre, workers: 0, capacityMinutes: 0, bankMinutes: 0, ...own } as Head;
}

/** A stage's release as one of its centres sees it. */
export function releaseAt(release: Release, centre: string): Release {
  return assembleRelease(
    headAt(release, centre),
    itemsOf(release).filter((item) => item.centre === centre),
  );
}

/** It may be empty. A centre gets every revision of its stage all the same, so that it can tell when it missed one. */
export function releaseChangeAt(change: ReleaseChange, centre: string): ReleaseChange {
  const isOwn = (item: { centre?: string }): boolean => item.centre === centre;
  return {
    ...headAt(change, centre),
    changed: change.changed.filter(isOwn),
    removed: change.removed.filter(isOwn),
  };
}

/** Brings a release up to date from the stream. Undefined means that a change was missed: fetch it again. */
export function applyReleaseChange(release: Release, change: ReleaseChange): Release | undefined {
  const { whole, changed, removed, ...head } = change;
  if (change.revision <= release.revision) return release;
  if (!whole && change.revision !== release.revision + 1) return undefined;
  const replaced = new Set([...changed, ...removed].map(itemKeyOf));
  const kept = whole ? [] : itemsOf(release).filter((item) => !replaced.has(itemKeyOf(item)));
  const latest = assembleRelease(head, [...kept, ...changed]);
  return release.centre === undefined ? latest : releaseAt(latest, release.centre);
}
