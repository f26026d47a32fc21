import type { PlantDocument } from '#contracts';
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

/** A column for each stage, unless no entry has such minutes. */
function stageColumns<T>(
  { plant }: PlantContext,
  entries: readonly T[],
  suffix: string,
  minutesOf: (entry: T) => ByStage<number> | undefined,
): Column<T>[] {
  if (!entries.some((entry) => minutesOf(entry))) return [];
  return plant.stages.map(({ id }) => [`${id} ${suffix}`, (entry) => atStage(minutesOf(entry), id)]);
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
    plant.stages.map(({ id }): Column<T> => [`${id} operations`, (entry) => cellOf(entry, id)]),
  );
}

/** A column for each centre that some entry has such minutes at. */
function centreColumns<T>(
  { plant }: PlantContext,
  entries: readonly T[],
  suffix: string,
  minutesOf: (entry: T) => ByStage<number> | undefined,
): Column<T>[] {
  const used = new Set(entries.flatMap((entry) => Object.keys(minutesOf(entry) ?? {})));
  return resourcesOf(plant)
    .filter(({ centre }) => centre !== undefined && used.has(centre))
    .map(({ id }) => [`${id} ${suffix}`, (entry) => atStage(minutesOf(entry), id)]);
}

function routingColumns<T extends { centres?: ByStage<string[]> | null; lotSize?: LotSizing | null }>(
  entries: readonly T[],
): Column<T>[] {
  return inUse(entries, [
    ['Centres', ({ centres }) => centres && listCell(Object.values(centres).flat())],
    ['Max lot size', ({ lotSize }) => lotSize?.max],
    ['Lot multiple', ({ lotSize }) => lotSize?.multiple],
  ]);
}

/** It imports back unchanged. */
export function ordersTable(context: PlantContext, orders: readonly PlacedOrder[]): OutTable {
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
  return tableOf('Orders', sorted, [
    ['Order', ({ id }) => id],
    ['Product', ({ product }) => product],
    ['Quantity', ({ quantity }) => quantity],
    ['Due', ({ due }) => periodOrDate(due)],
    ['Customer', ({ customer }) => customer],
    ['Weight', ({ weight }) => weight],
    ['Family', ({ family }) => family],
    ['Earliest start', ({ earliestStart }) => periodOrDate(earliestStart)],
    ...stageColumns(context, sorted, 'minutes', ({ minutes }) => minutes),
    ...stageColumns(context, sorted, 'lead minutes', ({ leadMinutes }) => leadMinutes),
    ['Pinned', ({ pinned }) => periodOrDate(pinned)],
    ['Shortfall tolerance', ({ shortfallTolerance }) => shortfallTolerance],
    ['Status', ({ phase }) => phase],
    ['Good', ({ good }) => good],
    ['Shortfall', ({ shortfall }) => shortfall],
    ['Unit', ({ unit }) => unit],
    ...operationColumns(context, sorted, ({ operations }) => operations),
    ...detailColumns(sorted),
    ...centreColumns(context, sorted, 'minutes', ({ minutes }) => minutes),
    ...routingColumns(sorted),
  ]);
}

/** It imports back unchanged. */
export function productsTable(context: PlantContext, products: PlantDocument['products']): OutTable {
  return tableOf('Products', products, [
    ['Product', ({ id }) => id],
    ['Name', ({ name }) => name],
    ['Family', ({ family }) => (typeof family === 'string' ? family : null)],
    ...context.plant.stages.map(({ id }): Column<(typeof products)[number]> => [
      `${id} minutes`,
      ({ minutes }) => atStage(minutes, id),
    ]),
    ...stageColumns(context, products, 'setup minutes', ({ setupMinutes }) => setupMinutes),
    ...stageColumns(context, products, 'lead minutes', ({ leadMinutes }) => leadMinutes),
    ...operationColumns(context, products, ({ operations }) => operations),
    ['Unit', ({ unit }) => unit],
    ['Decimals', ({ decimals }) => decimals],
    ['Yield', (product) => product.yield],
    ['Shortfall tolerance', ({ shortfallTolerance }) => shortfallTolerance],
    ...centreColumns(context, products, 'minutes', ({ minutes }) => minutes),
    ...centreColumns(context, products, 'setup minutes', ({ setupMinutes }) => setupMinutes),
    ...routingColumns(products),
  ]);
}
