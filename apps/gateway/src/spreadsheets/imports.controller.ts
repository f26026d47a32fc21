import { Controller } from '@nestjs/common';
import { type Doer, type ImportKind, type ImportReport, routes } from '#contracts';
import { Call, type CallTo, refusalFor, Route } from '#hosting';
import { applyMessages } from '#ingestion';
import { plantFaults } from '#production';
import {
  CountImport,
  IMPORT_SOURCE,
  judgeBills,
  judgeProducts,
  type LoadReports,
  OrderImport,
  ReceiptImport,
  refuseIfUnsettled,
  ReportImport,
  reportOf,
  type Sheet,
  type SheetRecord,
  SheetThreads,
  type Verdict,
} from '#spreadsheets';
import { eventKey, type PlantReader, type PlantWriter, Store, type StoredContext } from '#store';
import { editPlant } from '../edit-plant.js';
import { ImportRecord } from '../manager/import-record.js';

type ImportCall = CallTo<typeof routes.importOrders>;

/** Between transactions, the floor's reports and the roll get the plant's lock. */
const ROWS_A_TRANSACTION = 1_000;

const loggedReports =
  ({ events }: PlantReader): LoadReports =>
  async (ids) => {
    const logged = await events.concerning(ids.map((id) => eventKey({ source: IMPORT_SOURCE, id })));
    return new Map(logged.filter(({ source }) => source === IMPORT_SOURCE).map(({ id, data }) => [id, data]));
  };

/** The rows were judged in this transaction by the rules of ingestion, so none of their events is a dead letter. */
async function apply(writer: PlantWriter, verdicts: readonly Verdict[], by: Doer): Promise<void> {
  const origin = `Import, token ${by.actor}`;
  const messages = verdicts.flatMap(({ events = [] }) =>
    events.map((event) => ({ origin, by, value: event, event: { ok: true, value: event } as const })),
  );
  if (messages.length === 0) return;
  for (const outcome of await applyMessages(writer, messages)) {
    if (outcome.kind === 'rejected')
      throw new Error(`An imported row passed its checks, but ${outcome.reason}.`);
  }
}

@Controller()
export class ImportsController {
  constructor(
    private readonly store: Store,
    private readonly threads: SheetThreads,
  ) {}

  @Route(routes.importOrders)
  orders(@Call() call: ImportCall): Promise<ImportReport> {
    return this.import('orders', call, (sheet, context, record) => {
      const orders = new OrderImport(sheet, context, Date.now());
      return this.inParts(call, record, orders.parts(ROWS_A_TRANSACTION), (part, reader) =>
        orders.judge(part, reader.context, (ids) => reader.orders.byIds(ids)),
      );
    });
  }

  @Route(routes.importReports)
  reports(@Call() call: ImportCall): Promise<ImportReport> {
    return this.import('reports', call, (sheet, context, record) => {
      const reports = new ReportImport(sheet, context, Date.now(), call.query.label);
      return this.inParts(call, record, reports.parts(ROWS_A_TRANSACTION), (part, reader) =>
        reports.judge(part, reader.context, (ids) => reader.orders.byIds(ids), loggedReports(reader)),
      );
    });
  }

  @Route(routes.importProducts)
  products(@Call() call: ImportCall): Promise<ImportReport> {
    return this.import('products', call, async (sheet, context, record) => {
      const judged = await judgeProducts(sheet, context.plant);
      if (call.query.dryRun) return judged.verdicts;
      return this.store.write(call.plant, async (writer) => {
        // Judged again, under the lock, only if the plant has been edited or rolled meanwhile.
        const { verdicts, products } =
          writer.context === context ? judged : await judgeProducts(sheet, writer.context.plant);
        const document = { ...writer.context.plant, products };
        const faults = plantFaults(document);
        if (faults.length > 0) throw refusalFor(422, faults.slice(0, 20));
        await editPlant(writer, document, record.by);
        await record.add(writer, verdicts);
        return verdicts;
      });
    });
  }

  @Route(routes.importStock)
  stock(@Call() call: ImportCall): Promise<ImportReport> {
    return this.import('stock', call, (sheet, context, record) => {
      const counts = new CountImport(sheet, context, call.query.label);
      return this.inParts(call, record, counts.parts(ROWS_A_TRANSACTION), async (part, reader) =>
        counts.judge(part, reader.context, await reader.stock(), loggedReports(reader)),
      );
    });
  }

  @Route(routes.importReceipts)
  receipts(@Call() call: ImportCall): Promise<ImportReport> {
    return this.import('receipts', call, (sheet, context, record) => {
      const receipts = new ReceiptImport(sheet, context);
      return this.inParts(call, record, receipts.parts(ROWS_A_TRANSACTION), async (part, reader) =>
        receipts.judge(part, reader.context, await reader.stock(), (named) =>
          reader.stocks.purchasesFor(named),
        ),
      );
    });
  }

  @Route(routes.importBills)
  bills(@Call() call: ImportCall): Promise<ImportReport> {
    return this.import('bills', call, async (sheet, context, record) => {
      const judged = judgeBills(sheet, context.plant);
      if (call.query.dryRun) return judged.verdicts;
      return this.store.write(call.plant, async (writer) => {
        const { verdicts, document } =
          writer.context === context ? judged : judgeBills(sheet, writer.context.plant);
        await editPlant(writer, document, record.by);
        await record.add(writer, verdicts);
        return verdicts;
      });
    });
  }

  private async import(
    kind: ImportKind,
    { plant, bytes, access, query: { dryRun, ...options } }: ImportCall,
    judge: (sheet: Sheet, context: StoredContext, record: ImportRecord) => Promise<Verdict[]>,
  ): Promise<ImportReport> {
    const context = await this.store.read(plant, (reader) => reader.context);
    const sheet = await this.threads.read(kind, bytes, context, options);
    if (!dryRun) refuseIfUnsettled(sheet);
    return reportOf(
      sheet,
      sheet.questions.length > 0 ? [] : await judge(sheet, context, new ImportRecord(kind, access)),
      dryRun,
    );
  }

  /** Each part is compared and applied atomically. An import that is cut short is finished by sending it again. */
  private async inParts(
    { plant, query }: ImportCall,
    record: ImportRecord,
    parts: Iterable<SheetRecord[]>,
    judge: (part: SheetRecord[], reader: PlantReader) => Promise<Verdict[]>,
  ): Promise<Verdict[]> {
    const all: Verdict[] = [];
    const waiting = [...parts];
    const takeNext = async (): Promise<void> => {
      const part = waiting.shift() ?? [];
      const verdicts = query.dryRun
        ? await this.store.read(plant, (reader) => judge(part, reader))
        : await this.store.write(plant, async (writer) => {
            const judged = await judge(part, writer);
            await apply(writer, judged, record.by);
            await record.add(writer, judged);
            return judged;
          });
      for (const { events, ...verdict } of verdicts) all.push(verdict);
    };
    const takeAll = async (): Promise<void> => {
      while (waiting.length > 0) await takeNext();
    };

    while (waiting.length > 0) {
      await takeNext();
      // Replanning half a file is wasted work, so the planner's lock for it is taken as soon as it is free. Rolls go on.
      if (!query.dryRun && waiting.length > 0)
        await this.store.exclusively(`replan/${plant}`, 'skip', takeAll);
    }
    return all;
  }
}
