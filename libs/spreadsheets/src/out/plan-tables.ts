import { type Item, itemsOf, type PlanCell, type PlannedLot, type Purchase, type Release } from '#contracts';
import { phraseOf, phrases, type Text } from '#language';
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

const sheetName = phrases('sheetName');
const header = phrases('sheetHeader');
const word = phrases('sheetWord');

export interface PlanParts {
  lots: readonly PlannedLot[];
  unplannable: readonly { order: string; lot: number; reason: string }[];
}

type PlanLine = Partial<PlannedLot> & { order: string; remark?: Text };

/** One row a lot. Its quantity is headed `Lot size`, so that the plan cannot be imported as orders by mistake. */
export function planTable(
  context: PlantContext,
  { lots, unplannable }: PlanParts,
  orders: readonly PlacedOrder[],
  language?: string,
): OutTable {
  const terms = new Map(orders.map((order) => [order.id, termsOf(order)]));
  const lines: PlanLine[] = [
    ...lots.toSorted((a, b) => a.startPeriod - b.startPeriod || a.due - b.due),
    ...unplannable.map((lot) => ({ ...lot, remark: phraseOf(lot, 'reason') })),
  ];
  const dueOf = ({ order, due }: PlanLine): Period | undefined => {
    const stated = terms.get(order)?.due;
    return due ?? (stated === undefined ? undefined : context.timeline.duePeriod(stated));
  };
  const dueDate: Column<PlanLine> = [
    header.dueDate,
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
  return tableOf(
    sheetName.plan,
    lines,
    [
      [header.order, ({ order }) => order],
      [header.lot, ({ lot }) => lot],
      [header.product, ({ order }) => terms.get(order)?.product],
      [header.customer, ({ order }) => terms.get(order)?.customer],
      [header.lotSize, sizeOf],
      [header.state, ({ state }) => word[state ?? 'unplannable']],
      [header.startPeriod, ({ startPeriod }) => startPeriod],
      ...dateColumn<PlanLine>(
        context,
        header.startDate,
        'firstDay',
        ({ startPeriod }) => startPeriod ?? null,
      ),
      [header.finishPeriod, ({ finishPeriod }) => finishPeriod],
      ...dateColumn<PlanLine>(
        context,
        header.finishDate,
        'lastDay',
        ({ finishPeriod }) => finishPeriod ?? null,
      ),
      [header.duePeriod, dueOf],
      ...(context.timeline.hasDates ? [dueDate] : []),
      [header.periodsLate, ({ finishPeriod, due = 0 }) => finishPeriod && Math.max(0, finishPeriod - due)],
      [header.remark, ({ remark }) => remark],
      ...inUse(lines, [
        [header.unit, ({ order }) => rulesOf(order).unit],
        [header.centres, ({ centres }) => centres && listCell(Object.values(centres))],
      ]),
    ],
    language,
  );
}

export function loadsTable(context: PlantContext, cells: readonly PlanCell[], language?: string): OutTable {
  const loadOf = (cell: PlanCell): number =>
    tidy(cell.workedMinutes + cell.releasedMinutes + cell.draftMinutes);
  const usage = (cell: PlanCell): OutCell => {
    const available = cell.capacityMinutes + cell.workerMinutes;
    return available > 0 ? Math.round((1000 * loadOf(cell)) / available) / 10 : null;
  };
  return tableOf(
    sheetName.loads,
    cells.toSorted((a, b) => a.period - b.period),
    [
      [header.period, ({ period }) => period],
      ...dateColumn<PlanCell>(context, header.date, 'firstDay', ({ period }) => period),
      [header.stage, ({ stage }) => stage],
      [header.capacityMinutes, ({ capacityMinutes }) => capacityMinutes],
      [header.workers, ({ workers }) => workers],
      [header.workerMinutes, ({ workerMinutes }) => workerMinutes],
      [header.bankMinutes, ({ bankMinutes }) => bankMinutes],
      [header.loadMinutes, loadOf],
      [header.loadPercent, usage],
      [header.workedMinutes, ({ workedMinutes }) => workedMinutes],
      [header.releasedMinutes, ({ releasedMinutes }) => releasedMinutes],
      [header.draftMinutes, ({ draftMinutes }) => draftMinutes],
      [header.spillMinutes, ({ spillMinutes }) => spillMinutes],
      [header.lots, ({ lots }) => lots],
      ...inUse(cells, [
        [header.centre, ({ centre }) => centre],
        [header.people, ({ people }) => listCell(people)],
      ]),
    ],
    language,
  );
}

/**
 * With `Good` and `Scrap` filled in, it imports back as floor reports.
 * @param only a centre. Its items keep their numbers in the stage, since those make the reports' ids.
 */
export function releasesTable(releases: readonly Release[], only?: string, language?: string): OutTable {
  const lines = releases
    .flatMap((release) =>
      itemsOf(release).map((item: Item, index) => ({ ...item, release, place: index + 1 })),
    )
    .filter(({ centre }) => (only ?? centre) === centre);
  return tableOf(
    sheetName.releases,
    lines,
    [
      [header.period, ({ release }) => release.period],
      [header.stage, ({ release }) => release.stage],
      [header.sequence, ({ place }) => place],
      [header.list, ({ list }) => word[list]],
      [header.order, ({ order }) => order],
      [header.lot, ({ lot }) => lot],
      [header.product, ({ product }) => product],
      [header.family, ({ family }) => family],
      [header.customer, ({ customer }) => customer],
      [header.remaining, ({ quantity }) => quantity],
      [header.available, ({ available }) => available],
      [header.minutes, ({ minutes }) => minutes],
      [header.good, () => null],
      [header.scrap, () => null],
      // The same in every language, so that work is not counted again from another's copy.
      [header.report, ({ release, place }) => `${release.stage} r${release.revision} no ${place}`],
      [header.operation, () => null],
      [header.operator, () => null],
      [header.productName, ({ productName }) => productName],
      [header.unit, ({ unit }) => unit],
      [header.rework, ({ reworkQuantity }) => reworkQuantity],
      [header.expedited, ({ expedited }) => (expedited ? word.yes : null)],
      [header.dormant, ({ dormant }) => (dormant ? word.yes : null)],
      ...inUse(lines, [
        [
          header.operationsLeft,
          ({ operations }) => operations?.map(({ id, remaining }) => `${id} ${remaining}`).join('; '),
        ],
      ]),
      ...detailColumns(lines),
      ...inUse(lines, [
        [header.centre, ({ centre }) => centre],
        [
          header.people,
          ({ release, centre }) =>
            listCell((release.centres?.find((each) => each.centre === centre) ?? release).people),
        ],
        [header.setupMinutes, ({ setupMinutes }) => setupMinutes],
        [header.setupMinutesSaved, ({ savedSetupMinutes }) => savedSetupMinutes || null],
      ]),
    ],
    language,
  );
}

export function purchasesTable(
  context: PlantContext,
  purchases: readonly Purchase[],
  language?: string,
): OutTable {
  return tableOf(
    sheetName.purchases,
    purchases,
    [
      [header.material, ({ component }) => component],
      [header.name, ({ name }) => name],
      [header.quantity, ({ quantity }) => quantity],
      [header.unit, ({ unit }) => unit],
      [header.orderInPeriod, ({ startPeriod }) => startPeriod],
      ...dateColumn<Purchase>(context, header.orderOn, 'firstDay', ({ startPeriod }) => startPeriod),
      [header.neededInPeriod, ({ period }) => period],
      ...dateColumn<Purchase>(context, header.neededOn, 'firstDay', ({ period }) => period),
    ],
    language,
  );
}

/** So that whoever gets only a plan's workbook sees which rows of its files it leaves out. */
export function leftOutTable(
  rows: readonly { file: string; row: number; reason: string }[],
  language?: string,
): OutTable {
  return tableOf(
    sheetName.leftOut,
    rows,
    [
      [header.file, ({ file }) => file],
      [header.row, ({ row }) => row],
      [header.reason, (row) => phraseOf(row, 'reason')],
    ],
    language,
  );
}
