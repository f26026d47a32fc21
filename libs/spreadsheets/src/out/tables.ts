import {
  type Item,
  itemsOf,
  type PlanCell,
  type PlannedLot,
  type PlantDocument,
  type Purchase,
  type Release,
} from '#contracts';
import {
  atStage,
  dateOfDay,
  groupBy,
  type Period,
  type PlacedOrder,
  type PlantContext,
  termsOf,
  tidy,
} from '#production';

/** A date is `YYYY-MM-DD`. */
export type OutCell = string | number | { date: string } | null | undefined;

export interface OutTable {
  name: string;
  headers: string[];
  rows: OutCell[][];
}

type Column<T> = [header: string, valueOf: (entry: T) => OutCell];

export function tableOf<T>(name: string, entries: readonly T[], columns: readonly Column<T>[]): OutTable {
  return {
    name,
    headers: columns.map(([header]) => header),
    rows: entries.map((entry) => columns.map(([, valueOf]) => valueOf(entry))),
  };
}

const periodOrDate = (value: Period | string | null | undefined): OutCell =>
  typeof value === 'string' && value.length === 10 ? { date: value } : value;

/** A column for the first or last day of a period, in a plant whose periods have dates. */
export function dateColumn<T>(
  { timeline }: PlantContext,
  header: string,
  edge: 'firstDay' | 'lastDay',
  periodOf: (entry: T) => Period | null,
): Column<T>[] {
  const dates = new Map<Period | null, OutCell>([[null, null]]);
  const dateOf = (entry: T): OutCell => {
    const period = periodOf(entry);
    if (period !== null && !dates.has(period)) {
      const slot = timeline.slotOf(period);
      dates.set(period, slot && { date: dateOfDay(slot[edge]) });
    }
    return dates.get(period);
  };
  return timeline.hasDates ? [[header, dateOf]] : [];
}

export interface PlanParts {
  lots: readonly PlannedLot[];
  unplannable: readonly { order: string; lot: number; reason: string }[];
}

type PlanLine = Partial<PlannedLot> & { order: string; reason?: string };

/** One row a lot. Its quantity is headed `Lot size`, so that the plan cannot be imported as orders by mistake. */
export function planTable(
  context: PlantContext,
  { lots, unplannable }: PlanParts,
  orders: readonly PlacedOrder[],
): OutTable {
  const terms = new Map(orders.map((order) => [order.id, termsOf(order)]));
  const lines: PlanLine[] = [
    ...lots.toSorted((a, b) => a.startPeriod - b.startPeriod || a.due - b.due),
    ...unplannable,
  ];
  const dueOf = ({ order, due }: PlanLine): Period | undefined => {
    const stated = terms.get(order)?.due;
    return due ?? (stated === undefined ? undefined : context.timeline.duePeriod(stated));
  };
  const dueDate: Column<PlanLine> = [
    'Due date',
    ({ order }) => {
      const due = terms.get(order)?.due;
      return typeof due === 'string' ? periodOrDate(due) : null;
    },
  ];
  return tableOf('Plan', lines, [
    ['Order', ({ order }) => order],
    ['Lot', ({ lot }) => lot],
    ['Product', ({ order }) => terms.get(order)?.product],
    ['Customer', ({ order }) => terms.get(order)?.customer],
    ['Lot size', ({ order, quantity }) => quantity ?? terms.get(order)?.quantity],
    ['State', ({ state }) => state ?? 'unplannable'],
    ['Start period', ({ startPeriod }) => startPeriod],
    ...dateColumn<PlanLine>(context, 'Start date', 'firstDay', ({ startPeriod }) => startPeriod ?? null),
    ['Finish period', ({ finishPeriod }) => finishPeriod],
    ...dateColumn<PlanLine>(context, 'Finish date', 'lastDay', ({ finishPeriod }) => finishPeriod ?? null),
    ['Due period', dueOf],
    ...(context.timeline.hasDates ? [dueDate] : []),
    ['Periods late', ({ finishPeriod, due = 0 }) => finishPeriod && Math.max(0, finishPeriod - due)],
    ['Remark', ({ reason }) => reason],
  ]);
}

export function loadsTable(context: PlantContext, cells: readonly PlanCell[]): OutTable {
  const loadOf = (cell: PlanCell): number =>
    tidy(cell.workedMinutes + cell.releasedMinutes + cell.draftMinutes);
  const usage = (cell: PlanCell): OutCell => {
    const available = cell.capacityMinutes + cell.workerMinutes;
    return available > 0 ? Math.round((1000 * loadOf(cell)) / available) / 10 : null;
  };
  return tableOf(
    'Loads',
    cells.toSorted((a, b) => a.period - b.period),
    [
      ['Period', ({ period }) => period],
      ...dateColumn<PlanCell>(context, 'Date', 'firstDay', ({ period }) => period),
      ['Stage', ({ stage }) => stage],
      ['Capacity minutes', ({ capacityMinutes }) => capacityMinutes],
      ['Workers', ({ workers }) => workers],
      ['Worker minutes', ({ workerMinutes }) => workerMinutes],
      ['Bank minutes', ({ bankMinutes }) => bankMinutes],
      ['Load minutes', loadOf],
      ['Load %', usage],
      ['Worked minutes', ({ workedMinutes }) => workedMinutes],
      ['Released minutes', ({ releasedMinutes }) => releasedMinutes],
      ['Draft minutes', ({ draftMinutes }) => draftMinutes],
      ['Spill minutes', ({ spillMinutes }) => spillMinutes],
      ['Lots', ({ lots }) => lots],
    ],
  );
}

/** With `Good` and `Scrap` filled in, it imports back as floor reports. */
export function releasesTable(releases: readonly Release[]): OutTable {
  const lines = releases.flatMap((release) =>
    itemsOf(release).map((item: Item, index) => ({ ...item, release, place: index + 1 })),
  );
  return tableOf('Releases', lines, [
    ['Period', ({ release }) => release.period],
    ['Stage', ({ release }) => release.stage],
    ['Sequence', ({ place }) => place],
    ['List', ({ list }) => list],
    ['Order', ({ order }) => order],
    ['Lot', ({ lot }) => lot],
    ['Product', ({ product }) => product],
    ['Family', ({ family }) => family],
    ['Customer', ({ customer }) => customer],
    ['Remaining', ({ quantity }) => quantity],
    ['Available', ({ available }) => available],
    ['Minutes', ({ minutes }) => minutes],
    ['Good', () => null],
    ['Scrap', () => null],
    ['Report', ({ release, place }) => `${release.stage} r${release.revision} no ${place}`],
  ]);
}

export function purchasesTable(context: PlantContext, purchases: readonly Purchase[]): OutTable {
  return tableOf('Purchases', purchases, [
    ['Material', ({ component }) => component],
    ['Name', ({ name }) => name],
    ['Quantity', ({ quantity }) => quantity],
    ['Unit', ({ unit }) => unit],
    ['Order in period', ({ startPeriod }) => startPeriod],
    ...dateColumn<Purchase>(context, 'Order on', 'firstDay', ({ startPeriod }) => startPeriod),
    ['Needed in period', ({ period }) => period],
    ...dateColumn<Purchase>(context, 'Needed on', 'firstDay', ({ period }) => period),
  ]);
}

type ByStageOf<T> = (entry: T) => Readonly<Record<string, number>> | undefined;

/** A column for each stage, unless no entry has such minutes. */
function stageColumns<T>(
  { plant }: PlantContext,
  entries: readonly T[],
  suffix: string,
  minutesOf: ByStageOf<T>,
): Column<T>[] {
  if (!entries.some((entry) => minutesOf(entry))) return [];
  return plant.stages.map(({ id }) => [`${id} ${suffix}`, (entry) => atStage(minutesOf(entry), id)]);
}

/** It imports back unchanged. */
export function ordersTable(context: PlantContext, orders: readonly PlacedOrder[]): OutTable {
  const lines = orders.map((order) => {
    const terms = termsOf(order);
    const totals = Object.entries(terms.unitMinutes ?? {}).map(
      ([stage, each]) => [stage, tidy(each * terms.quantity)] as const,
    );
    return { ...terms, id: order.id, minutes: terms.unitMinutes && Object.fromEntries(totals) };
  });
  const byDue = groupBy(lines, ({ due }) => context.timeline.duePeriod(due));
  const sorted = [...byDue]
    .sort(([a], [b]) => a - b)
    .flatMap(([, same]) => same.sort((a, b) => (a.id < b.id ? -1 : 1)));
  return tableOf('Orders', sorted, [
    ['Order', ({ id }) => id],
    ['Product', ({ product }) => product],
    ['Quantity', ({ quantity }) => quantity],
    ['Due', ({ due }) => periodOrDate(due)],
    ['Customer', ({ customer }) => customer],
    ['Weight', ({ weight }) => weight],
    ['Family', ({ family }) => family],
    ['Earliest start', ({ earliestStart }) => periodOrDate(earliestStart)],
    ...stageColumns(context, sorted, 'minutes', ({ minutes }) => minutes),
    ...stageColumns(context, sorted, 'lead minutes', ({ leadMinutes }) => leadMinutes),
  ]);
}

/** It imports back unchanged. */
export function productsTable(context: PlantContext, products: PlantDocument['products']): OutTable {
  return tableOf('Products', products, [
    ['Product', ({ id }) => id],
    ['Name', ({ name }) => name],
    ['Family', ({ family }) => (typeof family === 'string' ? family : null)],
    ...context.plant.stages.map(({ id }): Column<(typeof products)[number]> => [
      `${id} minutes`,
      ({ minutes }) => atStage(minutes, id),
    ]),
    ...stageColumns(context, products, 'setup minutes', ({ setupMinutes }) => setupMinutes),
    ...stageColumns(context, products, 'lead minutes', ({ leadMinutes }) => leadMinutes),
  ]);
}
