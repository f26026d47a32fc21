import { groupBy, sumOf } from '../collections.js';
import type { Output } from '../orders/output.js';
import { type Instant, type Minutes, type Period, tidy } from '../units.js';
import { postingOf } from './bank.js';
import { type Cell, cellKey } from './state.js';

export interface HoursEntry {
  stage: string;
  period: Period;
  minutes: Minutes;
  time: Instant;
}

export function blankCell(stage: string, period: Period): Cell {
  return {
    stage,
    period,
    capacityMinutes: 0,
    workers: 0,
    workerMinutes: 0,
    bankMinutes: 0,
    inUse: false,
    listedMinutes: 0,
    plannedMinutes: 0,
    expressItems: 0,
    expressMinutes: 0,
    outputMinutes: 0,
    reportedMinutes: null,
    reportedTime: null,
    adherence: null,
    bankPostedMinutes: null,
  };
}

/** The cells whose output has changed, and by how much. */
export function netOutput(output: readonly Output[]): Output[] {
  return [...groupBy(output, ({ stage, period }) => cellKey(stage, period)).values()]
    .map((inCell) => ({ ...inCell[0], minutes: tidy(sumOf(inCell, ({ minutes }) => minutes)) }))
    .filter(({ minutes }) => minutes !== 0);
}

/** The cells that output and reported hours change. Hours for a closed period correct the bank. */
export function withWork<C extends Cell>(
  cells: readonly C[],
  gains: readonly Output[],
  hours: readonly HoursEntry[],
): C[] {
  return cells.flatMap((cell) => {
    const isHere = ({ stage, period }: Output): boolean => stage === cell.stage && period === cell.period;
    const gain = gains.find(isHere);
    let updated = gain
      ? { ...cell, outputMinutes: Math.max(0, tidy(cell.outputMinutes + gain.minutes)) }
      : cell;
    for (const { minutes, time } of hours.filter(isHere)) {
      if (time < (updated.reportedTime ?? -Infinity)) continue;
      updated = { ...updated, reportedMinutes: minutes, reportedTime: time };
      if (cell.bankPostedMinutes !== null) updated.bankPostedMinutes = postingOf(updated);
    }
    return updated === cell ? [] : [updated];
  });
}
