import { format, parse, resolve } from 'node:path';
import {
  check,
  counted,
  describeFaults,
  type ImportKind,
  type ImportReport,
  type PlantDocument,
  plantSchema,
  type ReadOptions,
  rounded,
} from '#contracts';
import { materialsOf } from '#desk';
import { dateOfDay, isPlaced, plantFaults, type Schedule, Timeline } from '#production';
import { OfflinePlant } from '#simulation';
import {
  judgeProducts,
  loadsTable,
  OrderImport,
  type OutTable,
  planTable,
  purchasesTable,
  readSheet,
  refuseIfUnsettled,
  releasesTable,
  reportOf,
  type Sheet,
  tableOf,
  writeTables,
} from '#spreadsheets';
import { show } from '../print.js';
import { readDocument } from '../read-document.js';
import { formatOf, readSheetFile, writeSheetFile } from './files.js';
import { aboutFile, noteLines, readOptionsIn, rowLines } from './reading.js';

export interface PlanFlags extends ReadOptions {
  plant: string;
  products?: string;
  out?: string;
  start?: string;
  method?: PlantDocument['method'];
  timeLimit?: number;
  iterations?: number;
  json?: boolean;
}

interface Reading {
  file: string;
  report: ImportReport;
}

function refuseIfFaulty(file: string, plant: PlantDocument): void {
  const faults = plantFaults(plant);
  if (faults.length > 0) throw new Error(`${file}: ${describeFaults(faults.slice(0, 20))}.`);
}

async function readPlant({ plant: file, start, method }: PlanFlags): Promise<PlantDocument> {
  const checked = check(plantSchema, await readDocument(file));
  if (!checked.ok) throw new Error(`${file}: ${describeFaults(checked.faults, 'the plant')}.`);
  const plant = { ...checked.value, method: method ?? checked.value.method };
  if (start !== undefined) {
    if (!plant.calendar) throw new Error(`--start needs a calendar, and ${file} has none.`);
    plant.calendar = { ...plant.calendar, start };
  }
  refuseIfFaulty(file, plant);
  return plant;
}

function read(
  kind: ImportKind,
  file: string,
  plant: PlantDocument,
  options: ReadOptions,
  now: number,
): Promise<Sheet> {
  return aboutFile(file, async () => {
    const context = { plant, timeline: new Timeline(plant, [], now) };
    const sheet = await readSheet(kind, await readSheetFile(file), context, options);
    refuseIfUnsettled(sheet);
    return sheet;
  });
}

function outputFor(file: string, flags: PlanFlags): string {
  const { dir, name } = parse(file);
  const out = flags.out ?? (file === '-' ? 'plan.xlsx' : format({ dir, name: `${name}-plan`, ext: '.xlsx' }));
  if (out === '-' && flags.json) throw new Error('--json and --out - would both print. Choose one.');
  if (out !== '-' && [file, flags.products].some((input) => input && resolve(input) === resolve(out))) {
    throw new Error(`--out would overwrite ${out}, which is an input. Choose another name.`);
  }
  return out;
}

function tellOf({ file, report }: Reading): void {
  const lines = [
    ...noteLines(report),
    ...rowLines('skipped', report.skipped),
    ...rowLines('rejected', report.rejected),
  ];
  if (lines.length > 0) console.error([`${file}:`, ...lines].join('\n  '));
}

/** So that whoever gets only the workbook sees what the plan leaves out. */
function leftOutTables(readings: readonly Reading[]): OutTable[] {
  const rows = readings.flatMap(({ file, report }) =>
    [...report.rejected, ...report.skipped].sort((a, b) => a.row - b.row).map((row) => ({ ...row, file })),
  );
  const table = tableOf('Left out', rows, [
    ['File', ({ file }) => parse(file).base],
    ['Row', ({ row }) => row],
    ['Reason', ({ reason }) => reason],
  ]);
  return rows.length > 0 ? [table] : [];
}

function describe(
  { lots, lateOrders, tardiness, unplannable }: Schedule,
  timeline: Timeline,
  out: string,
): string {
  const last = lots.reduce((most, { finishPeriod }) => Math.max(most, finishPeriod ?? 0), 1);
  const [first, end] = [timeline.slotOf(1), timeline.slotOf(last)];
  const dates = first && end ? ` (${dateOfDay(first.firstDay)} to ${dateOfDay(end.lastDay)})` : '';
  const ordersAmong = (some: readonly { order: string }[]): number =>
    new Set(some.map(({ order }) => order)).size;
  const inLots = lots.length > ordersAmong(lots) ? ` as ${lots.length} lots` : '';
  return [
    `Planned ${counted(ordersAmong(lots), 'order')}${inLots} in periods 1 to ${last}${dates}: ${lateOrders} late, tardiness ${rounded(tardiness)}.`,
    ...(unplannable.length > 0
      ? [`${counted(ordersAmong(unplannable), 'order')} cannot be planned; the plan's last rows say why.`]
      : []),
    ...(first && first.endsAt < Date.now()
      ? ['Period 1 is in the past. --start plans from another day.']
      : []),
    ...(out === '-' ? [] : [`Wrote ${out}.`]),
  ].join('\n');
}

export async function planOnce(file: string, flags: PlanFlags): Promise<void> {
  const now = Date.now();
  const out = outputFor(file, flags);
  const outFormat = formatOf(out);
  const plant = await readPlant(flags);
  const readings: Reading[] = [];
  if (flags.products !== undefined) {
    const { decimal, encoding } = flags;
    const sheet = await read('products', flags.products, plant, { decimal, encoding }, now);
    const { verdicts, products } = await judgeProducts(sheet, plant);
    plant.products = products;
    refuseIfFaulty(flags.products, plant);
    readings.push({ file: flags.products, report: reportOf(sheet, verdicts, false) });
  }

  const { iterations, timeLimit = iterations === undefined ? plant.rollSeconds : undefined } = flags;
  const offline = new OfflinePlant(
    plant,
    { timeLimitMs: timeLimit && timeLimit * 1000, iterations, seed: 1 },
    now,
  );
  const sheet = await read('orders', file, plant, readOptionsIn(flags), now);
  const verdicts = await new OrderImport(sheet, offline.state, now).judge(
    sheet.records,
    offline.state,
    async () => [],
  );
  const report = reportOf(sheet, verdicts, false);
  readings.push({ file, report });
  if (!flags.json || report.created === 0) readings.forEach(tellOf);
  if (report.created === 0) throw new Error(`${file} has no order to plan.`);

  await offline.send(verdicts.flatMap(({ events = [] }) => events));
  await offline.roll();
  const { state, lastRoll } = offline;
  if (!lastRoll) throw new Error('The plant did not roll.');
  const { planning, schedule } = lastRoll.opening;
  const { purchases } = materialsOf(planning, schedule);
  const tables = [
    planTable(state, schedule, [...offline.orders.values()].filter(isPlaced)),
    loadsTable(state, schedule.cells),
    releasesTable(await Promise.all(plant.stages.map(({ id }) => offline.release(id)))),
    ...(purchases.length > 0 ? [purchasesTable(state, purchases)] : []),
    ...leftOutTables(readings),
  ];
  await writeSheetFile(out, await writeTables(tables, outFormat, plant.locale));

  const { tardiness, lateOrders, lots, cells, unplannable } = schedule;
  const { rejected, skipped, notes } = report;
  const products = readings.length > 1 ? { rejectedProducts: readings[0].report.rejected } : {};
  const reply = {
    file: out,
    tardiness,
    lateOrders,
    orders: lots,
    cells,
    unplannable,
    rejected,
    skipped,
    notes,
    ...products,
  };
  if (out === '-') console.error(describe(schedule, state.timeline, out));
  else show(flags, reply, () => describe(schedule, state.timeline, out));
  if (readings.some((reading) => reading.report.rejected.length > 0)) process.exitCode = 1;
}
