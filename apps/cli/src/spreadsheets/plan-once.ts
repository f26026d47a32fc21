import { format, parse, resolve } from 'node:path';
import {
  check,
  faultsPhrase,
  type ImportKind,
  type ImportReport,
  type PlantDocument,
  plantSchema,
  type ReadOptions,
  rounded,
} from '#contracts';
import { materialsOf } from '#desk';
import { inLanguage, type Naming } from '#language';
import { installLanguages } from '#languages';
import {
  dateOfDay,
  isPlaced,
  namingOf,
  type PlantContext,
  plantFaults,
  type Schedule,
  Timeline,
} from '#production';
import { OfflinePlant } from '#simulation';
import {
  judgeProducts,
  leftOutTable,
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
  writeTables,
} from '#spreadsheets';
import { stamp } from '../dates.js';
import { askedLanguage, commandText, isForProgram, language, said } from '../language.js';
import { show } from '../print.js';
import { readDocument } from '../read-document.js';
import { latenessText } from '../wording.js';
import { formatOf, readSheetFile, writeSheetFile } from './files.js';
import { readOptionsIn } from './read-flags.js';
import { aboutFile, noteLines, rowLines, unknownValueLines } from './reading.js';

const text = commandText('planCommand');
const files = commandText('sheetFiles');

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
  if (faults.length > 0) throw new Error(`${file}: ${said(faultsPhrase(faults.slice(0, 20)))}.`);
}

async function readPlant({ plant: file, start, method }: PlanFlags): Promise<PlantDocument> {
  const checked = check(plantSchema, await readDocument(file));
  if (!checked.ok) throw new Error(`${file}: ${said(faultsPhrase(checked.faults, text.wholePlant))}.`);
  const plant = { ...checked.value, method: method ?? checked.value.method };
  if (start !== undefined) {
    if (!plant.calendar) throw new Error(text.noCalendar({ file }));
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
  naming: Naming | undefined,
): Promise<Sheet> {
  return aboutFile(
    file,
    async () => {
      const context = { plant, timeline: new Timeline(plant, [], now) };
      const sheet = await readSheet(kind, await readSheetFile(file), context, options);
      refuseIfUnsettled(sheet);
      return sheet;
    },
    naming,
  );
}

function outputFor(file: string, flags: PlanFlags): string {
  const { dir, name } = parse(file);
  const out = flags.out ?? (file === '-' ? 'plan.xlsx' : format({ dir, name: `${name}-plan`, ext: '.xlsx' }));
  if (out === '-' && flags.json) throw new Error(text.bothPrint);
  if (out !== '-' && [file, flags.products].some((input) => input && resolve(input) === resolve(out))) {
    throw new Error(text.overwrites({ file: out }));
  }
  return out;
}

function tellOf({ file, report }: Reading): void {
  const lines = [
    ...noteLines(report),
    ...rowLines('skipped', report.skipped),
    ...rowLines('rejected', report.rejected),
    ...unknownValueLines(report),
  ];
  if (lines.length > 0) console.error([`${file}:`, ...lines].join('\n  '));
}

function leftOutTables(readings: readonly Reading[]): OutTable[] {
  const rows = readings.flatMap(({ file, report }) =>
    [...report.rejected, ...report.skipped]
      .sort((a, b) => a.row - b.row)
      .map((row) => ({ ...row, file: parse(file).base })),
  );
  return rows.length > 0 ? [leftOutTable(rows, askedLanguage())] : [];
}

function describe(schedule: Schedule, { plant, timeline }: PlantContext, out: string): string {
  const { lots, lateOrders, tardiness, unplannable } = schedule;
  const last = lots.reduce((most, { finishPeriod }) => Math.max(most, finishPeriod ?? 0), 1);
  const [first, end] = [timeline.slotOf(1), timeline.slotOf(last)];
  const ordersAmong = (some: readonly { order: string }[]): number =>
    new Set(some.map(({ order }) => order)).size;
  const orders = ordersAmong(lots);
  const figures = {
    orders,
    lots: lots.length > orders ? lots.length : 0,
    last,
  };
  const lateness = latenessText({ timeZone: plant.timeZone, periodKind: plant.calendar?.period }, schedule);
  return [
    first && end
      ? text.plannedDays({
          ...figures,
          from: stamp(dateOfDay(first.firstDay)),
          to: stamp(dateOfDay(end.lastDay)),
        })
      : text.planned(figures),
    lateOrders > 0 ? `${lateness} ${text.tardiness({ tardiness: rounded(tardiness) })}` : lateness,
    ...(unplannable.length > 0 ? [text.unplannable({ count: ordersAmong(unplannable) })] : []),
    ...(first && first.endsAt < Date.now()
      ? [text.startsInPast({ date: stamp(dateOfDay(first.firstDay)) })]
      : []),
    ...(out === '-' ? [] : [files.wrote({ path: out })]),
  ].join('\n');
}

export async function planOnce(file: string, flags: PlanFlags): Promise<void> {
  // A file's headers need not be in its user's language.
  await installLanguages();
  const now = Date.now();
  const out = outputFor(file, flags);
  const outFormat = formatOf(out);
  const plant = await readPlant(flags);
  const readings: Reading[] = [];
  const naming = isForProgram(flags)
    ? undefined
    : namingOf({ plant, timeline: new Timeline(plant, [], now) });
  if (flags.products !== undefined) {
    const { decimal, encoding, durations } = flags;
    const sheet = await read(
      'products',
      flags.products,
      plant,
      { decimal, encoding, durations },
      now,
      naming,
    );
    const { verdicts, products } = await judgeProducts(sheet, plant);
    plant.products = products;
    refuseIfFaulty(flags.products, plant);
    readings.push({
      file: flags.products,
      report: inLanguage(reportOf(sheet, verdicts, false), language(), naming),
    });
  }

  const { iterations, timeLimit = iterations === undefined ? plant.rollSeconds : undefined } = flags;
  const offline = new OfflinePlant(
    plant,
    { timeLimitMs: timeLimit && timeLimit * 1000, iterations, seed: 1 },
    now,
  );
  const sheet = await read('orders', file, plant, readOptionsIn(flags), now, naming);
  const verdicts = await new OrderImport(sheet, offline.state, now).judge(
    sheet.records,
    offline.state,
    async () => [],
  );
  const report = inLanguage(reportOf(sheet, verdicts, false), language(), naming);
  readings.push({ file, report });
  if (!flags.json || report.created === 0) readings.forEach(tellOf);
  if (report.created === 0) throw new Error(text.noOrders({ file }));

  await offline.send(verdicts.flatMap(({ events = [] }) => events));
  await offline.roll();
  const { state, lastRoll } = offline;
  if (!lastRoll) throw new Error('The plant did not roll.');
  const { planning, schedule } = lastRoll.opening;
  const { purchases } = materialsOf(planning, schedule);
  const tables = [
    planTable(state, schedule, [...offline.orders.values()].filter(isPlaced), askedLanguage()),
    loadsTable(state, schedule.cells, askedLanguage()),
    releasesTable(
      await Promise.all(plant.stages.map(({ id }) => offline.release(id))),
      undefined,
      askedLanguage(),
    ),
    ...(purchases.length > 0 ? [purchasesTable(state, purchases, askedLanguage())] : []),
    ...leftOutTables(readings),
  ];
  await writeSheetFile(out, await writeTables(tables, outFormat, plant.locale));

  const { tardiness, lateOrders, lots, cells, unplannable } = schedule;
  const { rejected, skipped, notes, noteCodes, values } = report;
  const products = readings.length > 1 ? { rejectedProducts: readings[0].report.rejected } : {};
  const reply = {
    file: out,
    tardiness,
    lateOrders,
    orders: lots,
    cells,
    unplannable: inLanguage(unplannable, language(), naming),
    rejected,
    skipped,
    notes,
    noteCodes,
    values,
    ...products,
  };
  if (out === '-') console.error(describe(schedule, state, out));
  else show(flags, reply, () => describe(schedule, state, out));
  if (readings.some((reading) => reading.report.rejected.length > 0)) process.exitCode = 1;
}
