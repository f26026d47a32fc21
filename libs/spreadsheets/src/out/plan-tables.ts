import { type Item, itemsOf, type PlanCell, type PlannedLot, type Purchase, type Release } from '#contracts';
import {
  type Period,
  type PlacedOrder,
  type PlantContext,
  type QuantityRules,
  quantityRulesOf,
  termsOf,
  tidy,
} from '#production';
import {
  type Column,
  dateColumn,
  detailColumns,
  inUse,
  listCell,
  type OutCell,
  type OutTable,
  periodOrDate,
  tableOf,
} from './table.js';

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
  const rulesOf = (order: string): QuantityRules => quantityRulesOf(context.plant, terms.get(order) ?? {});
  // A lot that cannot be planned has no quantity in the plan. It is its order's, unless that is cut into lots.
  const sizeOf = ({ order, quantity }: PlanLine): OutCell => {
    const whole = terms.get(order)?.quantity;
    return quantity ?? (whole && whole <= (rulesOf(order).lotSize?.max ?? whole) ? whole : null);
  };
  return tableOf('Plan', lines, [
    ['Order', ({ order }) => order],
    ['Lot', ({ lot }) => lot],
    ['Product', ({ order }) => terms.get(order)?.product],
    ['Customer', ({ order }) => terms.get(order)?.customer],
    ['Lot size', sizeOf],
    ['State', ({ state }) => state ?? 'unplannable'],
    ['Start period', ({ startPeriod }) => startPeriod],
    ...dateColumn<PlanLine>(context, 'Start date', 'firstDay', ({ startPeriod }) => startPeriod ?? null),
    ['Finish period', ({ finishPeriod }) => finishPeriod],
    ...dateColumn<PlanLine>(context, 'Finish date', 'lastDay', ({ finishPeriod }) => finishPeriod ?? null),
    ['Due period', dueOf],
    ...(context.timeline.hasDates ? [dueDate] : []),
    ['Periods late', ({ finishPeriod, due = 0 }) => finishPeriod && Math.max(0, finishPeriod - due)],
    ['Remark', ({ reason }) => reason],
    ...inUse(lines, [
      ['Unit', ({ order }) => rulesOf(order).unit],
      ['Centres', ({ centres }) => centres && listCell(Object.values(centres))],
    ]),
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
      ...inUse(cells, [
        ['Centre', ({ centre }) => centre],
        ['People', ({ people }) => listCell(people)],
      ]),
    ],
  );
}

/**
 * With `Good` and `Scrap` filled in, it imports back as floor reports.
 * @param only a centre. Its items keep their numbers in the stage, since those make the reports' ids.
 */
export function releasesTable(releases: readonly Release[], only?: string): OutTable {
  const lines = releases
    .flatMap((release) =>
      itemsOf(release).map((item: Item, index) => ({ ...item, release, place: index + 1 })),
    )
    .filter(({ centre }) => (only ?? centre) === centre);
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
    ['Operation', () => null],
    ['Operator', () => null],
    ['Product name', ({ productName }) => productName],
    ['Unit', ({ unit }) => unit],
    ['Rework', ({ reworkQuantity }) => reworkQuantity],
    ['Expedited', ({ expedited }) => (expedited ? 'yes' : null)],
    ['Dormant', ({ dormant }) => (dormant ? 'yes' : null)],
    ...inUse(lines, [
      [
        'Operations left',
        ({ operations }) => operations?.map(({ id, remaining }) => `${id} ${remaining}`).join('; '),
      ],
    ]),
    ...detailColumns(lines),
    ...inUse(lines, [
      ['Centre', ({ centre }) => centre],
      [
        'People',
        ({ release, centre }) =>
          listCell((release.centres?.find((each) => each.centre === centre) ?? release).people),
      ],
      ['Set-up minutes', ({ setupMinutes }) => setupMinutes],
      ['Set-up minutes saved', ({ savedSetupMinutes }) => savedSetupMinutes || null],
    ]),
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
