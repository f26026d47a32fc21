import { firstOf, type ImportOptions, type MissingOrders, quote, Refusal } from '#contracts';
import { phrases } from '#language';
import {
  emptiedCellNotes,
  endingOfMissing,
  type Findings,
  missingOrders,
  OrderImport,
  type Sheet,
  type Verdict,
} from '#spreadsheets';
import type { StoredContext } from '#store';
import { type ImportRun, ROWS_A_TRANSACTION } from './import-run.js';
import { lineMemories, loggedReports, storedLines } from './loaders.js';

const text = phrases('sheetBook');

const NAMED_ORDERS = 10;

export type Judged = Findings & { verdicts: Verdict[] };

async function takeRows(
  run: ImportRun,
  sheet: Sheet,
  context: StoredContext,
  options: ImportOptions,
): Promise<Judged> {
  const orders = new OrderImport(sheet, context, Date.now(), options);
  const verdicts = await run.inParts(orders.parts(ROWS_A_TRANSACTION), (part, reader) =>
    orders.judge(part, reader.context, storedLines(reader), lineMemories(reader), loggedReports(reader)),
  );
  const { missing: action } = options;
  if (!action && !sheet.dateGrid) return { verdicts };
  return run.store.read(run.plant, async (reader) => {
    const open = (await reader.orders.briefs()).map(({ order }) => order);
    const { listed, unidentifiedRow: row } = orders;
    if (!action) return { verdicts, notes: sheet.dateGrid && emptiedCellNotes(sheet.dateGrid, open, listed) };
    const book = { open: row === undefined ? open : [], listed };
    const missing = await missingOrders(
      action,
      book,
      reader.context,
      storedLines(reader),
      lineMemories(reader),
    );
    return { verdicts, missing, notes: row === undefined ? [] : [text.unidentified({ row })] };
  });
}

/** Gives those that were still open. */
async function end(run: ImportRun, { action, orders }: MissingOrders): Promise<MissingOrders['orders']> {
  const ended = new Set<string>();
  for (let start = 0; start < orders.length; start += ROWS_A_TRANSACTION) {
    const ids = orders.slice(start, start + ROWS_A_TRANSACTION).map(({ order }) => order);
    await run.store.write(run.plant, async (writer) => {
      const memories = await lineMemories(writer)(ids);
      const endings = (await writer.orders.byIds(ids)).flatMap((order) =>
        endingOfMissing(action, order, memories.get(order.id), writer.context),
      );
      await run.apply(writer, endings);
      for (const [id] of endings.flatMap(({ memories = [] }) => memories)) ended.add(id);
    });
  }
  return orders.filter(({ order }) => ended.has(order));
}

/** Orders that a full book lacks are ended only if they are just those that a preview has named. */
export async function importOrders(
  run: ImportRun,
  sheet: Sheet,
  context: StoredContext,
  options: ImportOptions,
): Promise<Judged> {
  const previewed =
    options.missing && !run.isPreview ? await takeRows(run.asPreview(), sheet, context, options) : undefined;
  const { missing, notes } = previewed ?? {};
  if (missing && missing.orders.length > 0 && missing.confirm !== options.confirm) {
    const { action, orders } = missing;
    const names = firstOf(
      orders.map(({ order }) => quote(order)),
      NAMED_ORDERS,
    );
    const why = options.confirm === undefined ? text.unconfirmed : text.otherOrders;
    throw new Refusal(409, why({ action, count: orders.length, orders: names }), { missing });
  }
  if (options.saveAliases) await run.saveAliases(sheet.mappings);
  if (!missing) return takeRows(run, sheet, context, options);
  const { verdicts } = await takeRows(run, sheet, context, { overwrite: options.overwrite });
  return { verdicts, notes, missing: { ...missing, orders: await end(run, missing) } };
}
