import { type Capacity, type CapacityChange, changeAt } from '../capacity.js';
import { groupBy, sumOf } from '../collections.js';
import type { Output } from '../orders/output.js';
import type { PlantContext } from '../plant-context.js';
import { type Instant, type Minutes, type Period, tidy } from '../units.js';
import { adherenceOf, type Commitment } from './adherence.js';
import { postingOf, workMinutesOf } from './bank.js';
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
    commitments: null,
    bankPostedMinutes: null,
  };
}

/** What events have told of cells. */
export interface CellNews {
  output: readonly Output[];
  hours: readonly HoursEntry[];
  /** The new ones. */
  capacity: readonly CapacityChange[];
}

/** The first closed period that new capacity reaches; undefined if it is all for periods that are open or ahead. */
export function firstCorrectedPeriod({ capacity }: CellNews, open: Period): Period | undefined {
  const first = capacity.reduce((least, { from }) => Math.min(least, from), open);
  return first < open ? first : undefined;
}

/** The periods whose cells the news may change. */
export function periodsIn({ output, hours, capacity }: CellNews, open: Period): Period[] {
  const periods = new Set([...output, ...hours].map(({ period }) => period));
  for (const { from, to } of capacity)
    for (let period = from; period <= to && period < open; period++) periods.add(period);
  return [...periods].filter((period) => period > 0);
}

function withOutput<C extends Cell>(cell: C, output: readonly Output[]): C {
  const outputMinutes = Math.max(0, tidy(cell.outputMinutes + sumOf(output, ({ minutes }) => minutes)));
  if (!cell.commitments) return { ...cell, outputMinutes };
  const byOrder = groupBy(output, ({ order }) => order);
  const commitments = cell.commitments.map(([order, owed, done]): Commitment => [
    order,
    owed,
    tidy(done + sumOf(byOrder.get(order) ?? [], ({ minutes }) => minutes)),
  ]);
  return { ...cell, outputMinutes, commitments, adherence: adherenceOf(commitments) };
}

/** The latest report counts, and of two with one time, the greater. */
function withHours<C extends Cell>(cell: C, { minutes, time }: HoursEntry): C {
  const lateness = time - (cell.reportedTime ?? -Infinity) || minutes - (cell.reportedMinutes ?? 0);
  return lateness > 0 ? { ...cell, reportedMinutes: minutes, reportedTime: time } : cell;
}

/**
 * The cells that change. Late news of a closed period gives it the figures that it would have had in time.
 * @param changes all those that reach the closed cells, the winning ones last
 */
export function withNews<C extends Cell>(
  cells: readonly C[],
  news: CellNews,
  changes: readonly CapacityChange[],
  open: Period,
): C[] {
  const keyOf = ({ stage, period }: { stage: string; period: Period }): string => cellKey(stage, period);
  const [output, hours] = [groupBy(news.output, keyOf), groupBy(news.hours, keyOf)];
  return cells.flatMap((cell) => {
    const { stage, period } = cell;
    const earned = output.get(keyOf(cell));
    let updated = (hours.get(keyOf(cell)) ?? []).reduce(withHours, earned ? withOutput(cell, earned) : cell);
    const change =
      period < open && changeAt(news.capacity, stage, period) && changeAt(changes, stage, period);
    if (change) updated = { ...updated, capacityMinutes: change.minutes };
    if (updated === cell) return [];
    return [
      cell.bankPostedMinutes === null ? updated : { ...updated, bankPostedMinutes: postingOf(updated) },
    ];
  });
}

/** A stage that was added during a period has no cell there until something is told of it. */
export function missingCells(cells: readonly Cell[], { output, hours }: CellNews): Cell[] {
  const known = new Set(cells.map(({ stage, period }) => cellKey(stage, period)));
  return [...output, ...hours].flatMap(({ stage, period }) => {
    if (period === 0 || known.has(cellKey(stage, period))) return [];
    known.add(cellKey(stage, period));
    return [blankCell(stage, period)];
  });
}

/** What some stages have yet to work of the open period. */
export function freeMinutesAt(
  { plant, timeline }: PlantContext,
  stages: readonly string[],
  cells: readonly Cell[],
  capacity: Capacity,
): Map<string, Minutes> {
  const asked = plant.stages.filter(({ id }) => stages.includes(id));
  return new Map(
    asked.map((stage) => {
      const cell = cells.find((each) => each.stage === stage.id) ?? blankCell(stage.id, timeline.open);
      return [
        stage.id,
        workMinutesOf({ ...cell, capacityMinutes: capacity(stage, timeline.open) }) - cell.outputMinutes,
      ];
    }),
  );
}
