import { Controller, StreamableFile } from '@nestjs/common';
import {
  EXPORT_TABLES,
  type ExportTable,
  type Purchase,
  quote,
  Refusal,
  type Release,
  routes,
  SHEET_MEDIA_TYPES,
} from '#contracts';
import { Call, type CallTo, Route } from '#hosting';
import {
  loadsTable,
  ordersTable,
  type OutTable,
  planTable,
  productsTable,
  purchasesTable,
  releasesTable,
  SheetThreads,
} from '#spreadsheets';
import { type PlantReader, Store } from '#store';
import { Clerks } from '../desk/clerks.js';
import { requireStage } from '../plants.controller.js';

interface Wanted {
  isShown: (stage: string) => boolean;
  purchases: readonly Purchase[];
}

type TableMaker = (reader: PlantReader, wanted: Wanted) => Promise<OutTable>;

const TABLES: Record<Exclude<ExportTable, 'all'>, TableMaker> = {
  async plan({ shop, plans, orders }) {
    const { lots = [], body } = (await plans.parts('lots', 'body')) ?? {};
    return planTable(shop, { lots, unplannable: body?.unplannable ?? [] }, await orders.open());
  },
  async loads({ shop, plans }, { isShown }) {
    const cells = (await plans.parts('body'))?.body.cells ?? [];
    return loadsTable(
      shop,
      cells.filter(({ stage }) => isShown(stage)),
    );
  },
  async releases(reader, { isShown }) {
    const releases: Release[] = [];
    for (const { id } of reader.shop.plant.stages) if (isShown(id)) releases.push(await reader.release(id));
    return releasesTable(releases);
  },
  purchases: async ({ shop }, { purchases }) => purchasesTable(shop, purchases),
  orders: async ({ shop, orders }) => ordersTable(shop, await orders.open()),
  products: async ({ shop }) => productsTable(shop, shop.plant.products),
};

@Controller()
export class ExportsController {
  constructor(
    private readonly store: Store,
    private readonly threads: SheetThreads,
    private readonly clerks: Clerks,
  ) {}

  @Route(routes.exportTable)
  async export(@Call() { plant, table, query }: CallTo<typeof routes.exportTable>): Promise<StreamableFile> {
    const { format, stage } = query;
    const makers = Object.entries(TABLES).filter(([name]) => table === 'all' || table === name);
    if (makers.length === 0) {
      throw new Refusal(404, `There is no table ${quote(table)}. Choose from ${EXPORT_TABLES.join(', ')}.`);
    }
    if (makers.length > 1 && format === 'csv')
      throw new Refusal(400, 'A CSV file holds one table. Name one, or take XLSX.');

    // Asked first, because the desk reads the plant in a transaction of its own.
    const hasPurchases = makers.some(([name]) => name === 'purchases');
    const purchases = hasPurchases ? (await this.clerks.ask('materials', plant, () => ({}))).purchases : [];
    const wanted = { purchases, isShown: (id: string) => id === (stage ?? id) };
    const { tables, locale, period } = await this.store.read(plant, async (reader) => {
      if (stage !== undefined) requireStage(reader, stage);
      const made: OutTable[] = [];
      for (const [, make] of makers) made.push(await make(reader, wanted));
      return { tables: made, locale: reader.shop.plant.locale, period: reader.counters.period };
    });
    return new StreamableFile(await this.threads.write(tables, format, locale), {
      type: SHEET_MEDIA_TYPES[format] + (format === 'csv' ? '; charset=utf-8' : ''),
      disposition: `attachment; filename="${plant}-${table}-period-${period}.${format}"`,
    });
  }
}
