import type { PlantDocument } from '#contracts';
import { type Phrase, phrases } from '#language';
import {
  atStage,
  type ByStage,
  groupBy,
  type LotSizing,
  mapStages,
  type Operation,
  type PlacedOrder,
  type PlantContext,
  progressOf,
  resourcesOf,
  summaryOf,
  tidy,
} from '#production';
import { operationsText, operationsTimes } from '../values/operations.js';
import {
  type Column,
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

type HeaderAt = (values: { place: string }) => Phrase;

/** A column for each stage, unless no entry has such minutes. */
function stageColumns<T>(
  { plant }: PlantContext,
  entries: readonly T[],
  headerOf: HeaderAt,
  minutesOf: (entry: T) => ByStage<number> | undefined,
): Column<T>[] {
  if (!entries.some((entry) => minutesOf(entry))) return [];
  return plant.stages.map(({ id }) => [headerOf({ place: id }), (entry) => atStage(minutesOf(entry), id)]);
}

function operationColumns<T>(
  { plant }: PlantContext,
  entries: readonly T[],
  operationsOf: (entry: T) => ByStage<Operation[]> | undefined,
): Column<T>[] {
  const cellOf = (entry: T, stage: string): OutCell =>
    operationsText(atStage(operationsOf(entry), stage) ?? []);
  return inUse(
    entries,
    plant.stages.map(({ id }): Column<T> => [
      header.operationsAt({ place: id }),
      (entry) => cellOf(entry, id),
    ]),
  );
}

/** A column for each centre that some entry has such minutes at. */
function centreColumns<T>(
  { plant }: PlantContext,
  entries: readonly T[],
  headerOf: HeaderAt,
  minutesOf: (entry: T) => ByStage<number> | undefined,
): Column<T>[] {
  const used = new Set(entries.flatMap((entry) => Object.keys(minutesOf(entry) ?? {})));
  return resourcesOf(plant)
    .filter(({ centre }) => centre !== undefined && used.has(centre))
    .map(({ id }) => [headerOf({ place: id }), (entry) => atStage(minutesOf(entry), id)]);
}

function routingColumns<T extends { centres?: ByStage<string[]> | null; lotSize?: LotSizing | null }>(
  entries: readonly T[],
): Column<T>[] {
  return inUse(entries, [
    [header.centres, ({ centres }) => centres && listCell(Object.values(centres).flat())],
    [header.maxLot, ({ lotSize }) => lotSize?.max],
    [header.lotMultiple, ({ lotSize }) => lotSize?.multiple],
  ]);
}

/** It imports back unchanged. */
export function ordersTable(
  context: PlantContext,
  orders: readonly PlacedOrder[],
  language?: string,
): OutTable {
  const lines = orders.map((order) => {
    const progress = progressOf(context, order);
    const { terms, phase, rules, good } = progress;
    return {
      ...terms,
      id: order.id,
      phase,
      good,
      unit: rules.unit,
      shortfall: phase === 'done' ? summaryOf(context, progress).shortfall : null,
      minutes: terms.unitMinutes && mapStages(terms.unitMinutes, (each) => tidy(each * terms.quantity)),
      operations: operationsTimes(terms.unitOperations, terms.quantity),
    };
  });
  const byDue = groupBy(lines, ({ due }) => context.timeline.duePeriod(due));
  const sorted = [...byDue]
    .sort(([a], [b]) => a - b)
    .flatMap(([, same]) => same.sort((a, b) => (a.id < b.id ? -1 : 1)));
  return tableOf(
    sheetName.orders,
    sorted,
    [
      [header.order, ({ id }) => id],
      [header.product, ({ product }) => product],
      [header.quantity, ({ quantity }) => quantity],
      [header.due, ({ due }) => periodOrDate(due)],
      [header.customer, ({ customer }) => customer],
      [header.weight, ({ weight }) => weight],
      [header.family, ({ family }) => family],
      [header.earliestStart, ({ earliestStart }) => periodOrDate(earliestStart)],
      ...stageColumns(context, sorted, header.minutesAt, ({ minutes }) => minutes),
      ...stageColumns(context, sorted, header.leadMinutesAt, ({ leadMinutes }) => leadMinutes),
      [header.pinned, ({ pinned }) => periodOrDate(pinned)],
      [header.shortfallTolerance, ({ shortfallTolerance }) => shortfallTolerance],
      [header.status, ({ phase }) => word[phase]],
      [header.good, ({ good }) => good],
      [header.shortfall, ({ shortfall }) => shortfall],
      [header.unit, ({ unit }) => unit],
      ...operationColumns(context, sorted, ({ operations }) => operations),
      ...detailColumns(sorted),
      ...centreColumns(context, sorted, header.minutesAt, ({ minutes }) => minutes),
      ...routingColumns(sorted),
    ],
    language,
  );
}

/** It imports back unchanged. */
export function productsTable(
  context: PlantContext,
  products: PlantDocument['products'],
  language?: string,
): OutTable {
  return tableOf(
    sheetName.products,
    products,
    [
      [header.product, ({ id }) => id],
      [header.name, ({ name }) => name],
      [header.family, ({ family }) => (typeof family === 'string' ? family : null)],
      ...context.plant.stages.map(({ id }): Column<(typeof products)[number]> => [
        header.minutesAt({ place: id }),
        ({ minutes }) => atStage(minutes, id),
      ]),
      ...stageColumns(context, products, header.setupMinutesAt, ({ setupMinutes }) => setupMinutes),
      ...stageColumns(context, products, header.leadMinutesAt, ({ leadMinutes }) => leadMinutes),
      ...operationColumns(context, products, ({ operations }) => operations),
      [header.unit, ({ unit }) => unit],
      [header.decimals, ({ decimals }) => decimals],
      [header.yield, (product) => product.yield],
      [header.shortfallTolerance, ({ shortfallTolerance }) => shortfallTolerance],
      ...centreColumns(context, products, header.minutesAt, ({ minutes }) => minutes),
      ...centreColumns(context, products, header.setupMinutesAt, ({ setupMinutes }) => setupMinutes),
      ...routingColumns(products),
    ],
    language,
  );
}
