import { quote } from '#contracts';
import { phrases } from '#language';
import { hasWork, lotsOf, type OrderProgress, type Plant, type Quantity, sumOf, tidy } from '#production';
import { ALL_DONE } from '../rows/cell-readers.js';
import type { SheetRecord } from '../rows/records.js';
import { placeWritten } from '../rows/stage-names.js';
import { stepTotal } from './step-total.js';
import type { RowFault } from './verdict.js';

const cellFault = phrases('sheetCell');
const rowText = phrases('sheetRow');

/** How far a row says that its order has got. The units are totals so far, delivered ones included. */
export interface WorkDone {
  /** By stage. */
  units: [string, Quantity][];
  /** Out of the last stage. */
  made?: Quantity;
  /** So many of the plant's stages are wholly done. */
  stages: number;
}

/** @param statusStage the stage that the row's status names, if it does */
export function workDoneIn(
  { values }: SheetRecord,
  plant: Plant,
  factor: number,
  statusStage: string | undefined,
): { done?: WorkDone; faults: RowFault[] } {
  const faults: RowFault[] = [];
  const indexOf = (stage: string | undefined): number => plant.stages.findIndex(({ id }) => id === stage);
  const named = (field: string): number => {
    if (values[field] === undefined) return -1;
    const index = indexOf(placeWritten(plant, String(values[field]))?.stage);
    if (index < 0) faults.push({ field, message: rowText.unknownStage({ stage: quote(values[field]) }) });
    return index;
  };
  const unitsIn = (field: string): Quantity | undefined => {
    const value = values[field];
    if (typeof value !== 'number') return undefined;
    if (value < 0) faults.push({ field, message: cellFault.negative({ value }) });
    return value > 0 ? tidy(value * factor) : undefined;
  };
  const ticked = plant.stages.findLastIndex(({ id }) => values[`done.${id}`] === ALL_DONE);
  const stages = Math.max(0, named('stage'), indexOf(statusStage), named('lastStage') + 1, ticked + 1);
  const units = plant.stages.flatMap(({ id }): WorkDone['units'] => {
    const count = unitsIn(`done.${id}`);
    return count === undefined ? [] : [[id, count]];
  });
  const made = unitsIn('made');
  return { done: stages > 0 || units.length > 0 || made ? { units, made, stages } : undefined, faults };
}

/** By stage, the units by which a row is ahead of the order's reports, or behind them if negative. */
export function unitsAhead(
  { units, made, stages }: WorkDone,
  progress: OrderProgress,
  deliveredBefore: Quantity,
): [stage: string, units: Quantity][] {
  const { plant, route, released, counts } = progress;
  const worked = route.filter(hasWork).map(({ stage }) => stage);
  const lots = lotsOf(progress);
  const written = new Map(units);
  return plant.stages.flatMap(({ id: stage }, index): [string, Quantity][] => {
    if (!worked.includes(stage)) return [];
    const good = stepTotal(lots, stage, 'good');
    const total = Math.max(written.get(stage) ?? 0, stage === worked.at(-1) ? (made ?? 0) : 0);
    const left = stepTotal(released.length > 0 ? released : lots, stage, 'remaining');
    const whole =
      index >= stages ? 0 : left > 0 ? good + left : Math.min(good, stepTotal(lots, stage, 'expected'));
    const wanted = tidy(Math.max(total - deliveredBefore, whole));
    // Units that only a later stage proves are reported too, or the sum here would fall short.
    const reported = sumOf(counts.reports, (report) => (report.stage === stage ? report.good : 0));
    const differs = wanted > Math.max(good, reported) || (wanted > 0 && wanted < reported);
    return differs ? [[stage, tidy(wanted - reported)]] : [];
  });
}
