import { Controller } from '@nestjs/common';
import { type ImportKind, type ImportReport, Refusal, routes } from '#contracts';
import { Call, type CallTo, Route } from '#hosting';
import { phrases } from '#language';
import {
  CountImport,
  judgeBills,
  judgeProducts,
  ReceiptImport,
  refuseIfUnsettled,
  ReportImport,
  reportOf,
  type Sheet,
  SheetThreads,
  type Verdict,
} from '#spreadsheets';
import { Store, type StoredContext } from '#store';
import { editPlant } from '../edit-plant.js';
import { importOrders, type Judged } from './import-orders.js';
import { ImportRun, refuseIfFaulty, ROWS_A_TRANSACTION } from './import-run.js';
import { lineMemories, loggedReports, storedLines } from './loaders.js';

const text = phrases('sheetBook');

type ImportCall = CallTo<typeof routes.importProducts>;

@Controller()
export class ImportsController {
  constructor(
    private readonly store: Store,
    private readonly threads: SheetThreads,
  ) {}

  @Route(routes.importOrders)
  orders(@Call() call: CallTo<typeof routes.importOrders>): Promise<ImportReport> {
    if (call.query.confirm !== undefined && !call.query.missing)
      throw new Refusal(422, text.nothingToConfirm);
    return this.import('orders', call, (run, sheet, context) =>
      importOrders(run, sheet, context, call.query),
    );
  }

  @Route(routes.importReports)
  reports(@Call() call: CallTo<typeof routes.importReports>): Promise<ImportReport> {
    return this.import('reports', call, async (run, sheet, context) => {
      if (call.query.saveAliases) await run.saveAliases(sheet.mappings);
      const reports = new ReportImport(sheet, context, Date.now(), call.query.label);
      return run.inParts(reports.parts(ROWS_A_TRANSACTION), (part, reader) =>
        reports.judge(part, reader.context, storedLines(reader), loggedReports(reader), lineMemories(reader)),
      );
    });
  }

  @Route(routes.importProducts)
  products(@Call() call: ImportCall): Promise<ImportReport> {
    return this.import('products', call, async ({ isPreview, record }, sheet, context) => {
      const judged = await judgeProducts(sheet, context.plant);
      if (isPreview) return judged.verdicts;
      return this.store.write(call.plant, async (writer) => {
        // Judged again, under the lock, only if the plant has been edited or rolled meanwhile.
        const { verdicts, products } =
          writer.context === context ? judged : await judgeProducts(sheet, writer.context.plant);
        await editPlant(writer, refuseIfFaulty({ ...writer.context.plant, products }), record.by);
        await record.add(writer, verdicts);
        return verdicts;
      });
    });
  }

  @Route(routes.importStock)
  stock(@Call() call: ImportCall): Promise<ImportReport> {
    return this.import('stock', call, (run, sheet, context) => {
      const counts = new CountImport(sheet, context, call.query.label);
      return run.inParts(counts.parts(ROWS_A_TRANSACTION), async (part, reader) =>
        counts.judge(part, reader.context, await reader.stock(), loggedReports(reader)),
      );
    });
  }

  @Route(routes.importReceipts)
  receipts(@Call() call: ImportCall): Promise<ImportReport> {
    return this.import('receipts', call, (run, sheet, context) => {
      const receipts = new ReceiptImport(sheet, context);
      return run.inParts(receipts.parts(ROWS_A_TRANSACTION), async (part, reader) =>
        receipts.judge(part, reader.context, await reader.stock(), (named) =>
          reader.stocks.purchasesFor(named),
        ),
      );
    });
  }

  @Route(routes.importBills)
  bills(@Call() call: ImportCall): Promise<ImportReport> {
    return this.import('bills', call, async ({ isPreview, record }, sheet, context) => {
      const judged = judgeBills(sheet, context.plant);
      if (isPreview) return judged.verdicts;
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
    { plant, bytes, access, query: { dryRun, remember, ...options } }: ImportCall,
    judge: (run: ImportRun, sheet: Sheet, context: StoredContext) => Promise<Verdict[] | Judged>,
  ): Promise<ImportReport> {
    const { context, layouts } = await this.store.read(plant, async (reader) => ({
      context: reader.context,
      layouts: remember ? await reader.sheets.layouts(kind) : [],
    }));
    const sheet = await this.threads.read(kind, bytes, context, options, { layouts });
    if (!dryRun) refuseIfUnsettled(sheet);
    if (sheet.questions.length > 0) return reportOf(sheet, [], dryRun);
    const judged = await judge(new ImportRun(this.store, plant, kind, access, dryRun), sheet, context);
    const { learnt } = sheet;
    if (learnt && remember && !dryRun)
      await this.store.write(plant, ({ sheets }) => sheets.saveLayout(learnt, new Date()));
    return Array.isArray(judged)
      ? reportOf(sheet, judged, dryRun)
      : reportOf(sheet, judged.verdicts, dryRun, judged);
  }
}
