import { Controller, Req, Res, StreamableFile } from '@nestjs/common';
import type { Request, Response } from 'express';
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
import { answerLanguage, Call, type CallTo, Route } from '#hosting';
import { phrases } from '#language';
import { isPlaced, type PlacedOrder } from '#production';
import {
  billsTable,
  exportName,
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

const text = phrases('sheetExport');

interface Wanted {
  isShown: (stage: string) => boolean;
  centre: string | undefined;
  purchases: readonly Purchase[];
  done: boolean;
  language: string;
}

type TableMaker = (reader: PlantReader, wanted: Wanted) => Promise<OutTable>;

async function doneOrders({ orders }: PlantReader): Promise<PlacedOrder[]> {
  const page = await orders.search({ status: 'done', sort: 'order', offset: 0, limit: SHEET_LIMITS.rows });
  if (page.total > page.orders.length)
    throw new Refusal(413, text.tooManyDone({ count: page.total, limit: SHEET_LIMITS.rows }));
  return (await orders.byIds(page.orders.map(({ order }) => order))).filter(isPlaced);
}

const TABLES: Record<Exclude<ExportTable, 'all'>, TableMaker> = {
  async plan({ context, plans, orders }, { language }) {
    const { lots = [], body } = (await plans.parts('lots', 'body')) ?? {};
    return planTable(context, { lots, unplannable: body?.unplannable ?? [] }, await orders.open(), language);
  },
  async loads({ context, plans }, { isShown, centre, language }) {
    const cells = (await plans.parts('body'))?.body.cells ?? [];
    return loadsTable(
      context,
      cells.filter((cell) => isShown(cell.stage) && (centre ?? cell.centre) === cell.centre),
      language,
    );
  },
  async releases(reader, { isShown, centre, language }) {
    const releases: Release[] = [];
    for (const { id } of reader.context.plant.stages)
      if (isShown(id)) releases.push(await reader.release(id));
    return releasesTable(releases, centre, language);
  },
  purchases: async ({ context }, { purchases, language }) => purchasesTable(context, purchases, language),
  orders: async (reader, { done, language }) =>
    ordersTable(
      reader.context,
      [...(await reader.orders.open()), ...(done ? await doneOrders(reader) : [])],
      language,
    ),
  products: async ({ context }, { language }) => productsTable(context, context.plant.products, language),
  stock: async (reader, { language }) => stockTable(await readStock(reader), language),
  receipts: async (reader, { language }) => receiptsTable(await reader.stock(), language),
  bills: async ({ context }, { language }) => billsTable(context.plant, language),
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
    @Req() request: Request,
    @Res({ passthrough: true }) response: Response,
  ): Promise<StreamableFile> {
    const { format, stage, done } = query;
    const language = answerLanguage(request, response);
    const makers = Object.entries(TABLES).filter(([name]) => table === 'all' || table === name);
    if (makers.length === 0) {
      throw new Refusal(404, text.unknownTable({ table: quote(table), tables: EXPORT_TABLES.join(', ') }));
    }
    if (makers.length > 1 && format === 'csv') throw new Refusal(400, text.oneTableInCsv);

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
      const wanted = { purchases, done, centre, language, isShown: (id: string) => id === (stage ?? id) };
      const made: OutTable[] = [];
      for (const [name, make] of makers) {
        const each = await make(reader, wanted);
        if (each.rows.length > 0 || table === name || !OPTIONAL_TABLES.includes(name)) made.push(each);
      }
      return { tables: made, locale: reader.context.plant.locale, period: reader.counters.period };
    });
    return new StreamableFile(await this.threads.write(tables, format, locale), {
      type: SHEET_MEDIA_TYPES[format] + (format === 'csv' ? '; charset=utf-8' : ''),
      disposition: `attachment; filename="${plant}-${exportName(table as ExportTable, period, language)}.${format}"`,
    });
  }
}
