import { Controller, StreamableFile } from '@nestjs/common';
import {
  EXPORT_TABLES,
  type ExportTable,
  type Purchase,
  quote,
  Refusal,
  type Release,
  routes,
  SHEET_LIMITS,
  SHEET_MEDIA_TYPES,
} from '#contracts';
import { Call, type CallTo, Route } from '#hosting';
import { isPlaced, type PlacedOrder } from '#production';
import {
  billsTable,
  loadsTable,
  ordersTable,
  type OutTable,
  planTable,
  productsTable,
  purchasesTable,
  receiptsTable,
  releasesTable,
  SheetThreads,
  stockTable,
} from '#spreadsheets';
import { type PlantReader, Store } from '#store';
import { DeskWorkers } from '../desk/desk-workers.js';
import { readStock } from '../read-stock.js';
import { askedCentre, askedPlace, requireStage } from '../asked-place.js';

interface Wanted {
  isShown: (stage: string) => boolean;
  centre: string | undefined;
  purchases: readonly Purchase[];
  done: boolean;
}

type TableMaker = (reader: PlantReader, wanted: Wanted) => Promise<OutTable>;

async function doneOrders({ orders }: PlantReader): Promise<PlacedOrder[]> {
  const page = await orders.search({ status: 'done', sort: 'order', offset: 0, limit: SHEET_LIMITS.rows });
  if (page.total > page.orders.length)
    throw new Refusal(
      413,
      `${page.total} orders are done, which is more than the limit of ${SHEET_LIMITS.rows} rows.`,
    );
  return (await orders.byIds(page.orders.map(({ order }) => order))).filter(isPlaced);
}

const TABLES: Record<Exclude<ExportTable, 'all'>, TableMaker> = {
  async plan({ context, plans, orders }) {
    const { lots = [], body } = (await plans.parts('lots', 'body')) ?? {};
    return planTable(context, { lots, unplannable: body?.unplannable ?? [] }, await orders.open());
  },
  async loads({ context, plans }, { isShown, centre }) {
    const cells = (await plans.parts('body'))?.body.cells ?? [];
    return loadsTable(
      context,
      cells.filter((cell) => isShown(cell.stage) && (centre ?? cell.centre) === cell.centre),
    );
  },
  async releases(reader, { isShown, centre }) {
    const releases: Release[] = [];
    for (const { id } of reader.context.plant.stages)
      if (isShown(id)) releases.push(await reader.release(id));
    return releasesTable(releases, centre);
  },
  purchases: async ({ context }, { purchases }) => purchasesTable(context, purchases),
  orders: async (reader, { done }) =>
    ordersTable(reader.context, [...(await reader.orders.open()), ...(done ? await doneOrders(reader) : [])]),
  products: async ({ context }) => productsTable(context, context.plant.products),
  stock: async (reader) => stockTable(await readStock(reader)),
  receipts: async (reader) => receiptsTable(await reader.stock()),
  bills: async ({ context }) => billsTable(context.plant),
};

/** The workbook of everything has these only in a plant that uses them. */
const OPTIONAL_TABLES = ['stock', 'receipts', 'bills'];

@Controller()
export class ExportsController {
  constructor(
    private readonly store: Store,
    private readonly threads: SheetThreads,
    private readonly deskWorkers: DeskWorkers,
  ) {}

  @Route(routes.exportTable)
  async export(
    @Call() { plant, table, query, access }: CallTo<typeof routes.exportTable>,
  ): Promise<StreamableFile> {
    const { format, stage, done } = query;
    const makers = Object.entries(TABLES).filter(([name]) => table === 'all' || table === name);
    if (makers.length === 0) {
      throw new Refusal(404, `There is no table ${quote(table)}. Choose from ${EXPORT_TABLES.join(', ')}.`);
    }
    if (makers.length > 1 && format === 'csv')
      throw new Refusal(400, 'A CSV file holds one table. Name one, or take XLSX.');

    // Asked first, because the desk reads the plant in a transaction of its own.
    const hasPurchases = makers.some(([name]) => name === 'purchases');
    const purchases = hasPurchases
      ? (await this.deskWorkers.ask('materials', plant, () => ({}))).purchases
      : [];
    const { tables, locale, period } = await this.store.read(plant, async (reader) => {
      if (stage !== undefined) requireStage(reader.context.plant, stage);
      const centre =
        stage === undefined
          ? askedPlace(reader.context.plant, access, query.centre)?.centre
          : askedCentre(reader.context.plant, access, stage, query.centre);
      const wanted = { purchases, done, centre, isShown: (id: string) => id === (stage ?? id) };
      const made: OutTable[] = [];
      for (const [name, make] of makers) {
        const each = await make(reader, wanted);
        if (each.rows.length > 0 || table === name || !OPTIONAL_TABLES.includes(name)) made.push(each);
      }
      return { tables: made, locale: reader.context.plant.locale, period: reader.counters.period };
    });
    return new StreamableFile(await this.threads.write(tables, format, locale), {
      type: SHEET_MEDIA_TYPES[format] + (format === 'csv' ? '; charset=utf-8' : ''),
      disposition: `attachment; filename="${plant}-${table}-period-${period}.${format}"`,
    });
  }
}
