import { isFree, mustBePlanned, NONE, OUT, type Instance } from '../core/instance.js';

export interface Row {
  name: string;
  /** An equation, or else an upper limit. */
  equal: boolean;
  limit: number;
  columns: number[];
  values: number[];
}

export interface Variable {
  name: string;
  upper: number;
  whole: boolean;
}

export type Column = Variable &
  ({ kind: 'order'; order: number; period: number } | { kind: 'workers' | 'use'; cell: number });

/** The limits of a problem as a mixed-integer model, without an objective. All columns are 0 or more. */
export interface LinearModel<Kind extends Variable = Column> {
  columns: Kind[];
  rows: Row[];
}

/** Beyond this many coefficients a model does not fit in WebAssembly's memory. */
export const MOST_COEFFICIENTS = 8_000_000;

/** Keeps an objective from rising above its value at `start`, which must set every column that it counts. */
export function heldRow(costs: number[], start: (number | undefined)[]): Row {
  const reached = start.reduce((sum: number, value = 0, at) => sum + value * costs[at], 0);
  const columns = [...costs.keys()].filter((at) => costs[at] !== 0);
  return {
    name: 'held',
    equal: false,
    limit: reached + 1e-6,
    columns,
    values: columns.map((at) => costs[at]),
  };
}

export interface ModelOptions {
  /** The periods open to an order, OUT included. */
  periodsOf: (order: number) => number[];
  /** Forces a cell's `use` column to 1 when an order covers it, which least idle needs. */
  countsIdle?: boolean;
}

/** Every period that the order may take. On an open horizon, OUT is one only if `mayLeaveOut`. */
export function possiblePeriods(instance: Instance, order: number, mayLeaveOut: boolean): number[] {
  if (!isFree(instance, order)) return [instance.pinned[order] === NONE ? OUT : instance.pinned[order]];
  const periods = [];
  for (let period = instance.first[order]; period <= instance.horizon; period++) periods.push(period);
  return mayLeaveOut || !mustBePlanned(instance, order) ? [...periods, OUT] : periods;
}

const newRow = (name: string, limit: number, equal = false): Row => ({
  name,
  equal,
  limit,
  columns: [],
  values: [],
});

function add(row: Row, column: number, value: number): void {
  if (value === 0) return;
  if (row.columns.at(-1) === column) row.values[row.values.length - 1] += value;
  else {
    row.columns.push(column);
    row.values.push(value);
  }
}

export function buildModel(instance: Instance, { periodsOf, countsIdle = false }: ModelOptions): LinearModel {
  const { stageCount, stay, offset, minutes, hasBank, workerMinutes } = instance;
  const cellName = (cell: number): string => `${(cell % stageCount) + 1}_${Math.floor(cell / stageCount)}`;
  const columns: Column[] = [];
  const rows: Row[] = [];
  const roomRows = Array.from(instance.room, (room, cell) => newRow(`room_${cellName(cell)}`, room));
  const poolRows = Array.from(instance.pool, (workers, period) => newRow(`pool_${period}`, workers));
  const bankRows = Array.from(instance.slack, (slack, account) =>
    newRow(`bank_${cellName(account + stageCount)}`, slack),
  );
  const covering: number[][] = roomRows.map(() => []);

  for (let order = 0; order < instance.orderCount; order++) {
    const once = newRow(`once_${order + 1}`, 1, true);
    rows.push(once);
    for (const period of periodsOf(order)) {
      const name = `x_${order + 1}_${period || instance.overflow}`;
      const column = columns.push({ kind: 'order', name, upper: 1, whole: true, order, period }) - 1;
      add(once, column, 1);
      for (let step = stay[order]; period !== OUT && step < stay[order + 1]; step++) {
        const cell = period * stageCount + offset[step];
        add(roomRows[cell], column, minutes[step]);
        if (hasBank) add(bankRows[instance.account[cell]], column, minutes[step]);
        covering[cell].push(column);
      }
    }
  }

  covering.forEach((orders, cell) => {
    const always = instance.committedUse[cell] === 1;
    if (instance.capacity[cell] === 0 || (orders.length === 0 && !always)) return;
    const name = cellName(cell);
    const bankRow = bankRows[instance.account[cell]];
    const link = (
      title: string,
      own: number,
      ownValue: number,
      others: number[],
      othersValue: number,
    ): void => {
      rows.push({
        ...newRow(`${title}_${name}`, 0),
        columns: [own, ...others],
        values: [ownValue, ...others.map(() => othersValue)],
      });
    };
    let use = -1;
    if (!always && (hasBank || countsIdle)) {
      use = columns.push({ kind: 'use', name: `u_${name}`, upper: 1, whole: countsIdle, cell }) - 1;
      if (hasBank) add(bankRow, use, -instance.credit[cell]);
      if (hasBank) link('earns', use, 1, orders, -1);
      if (countsIdle) link('covered', use, -orders.length, orders, 1);
    }
    const period = Math.floor(cell / stageCount);
    if (instance.pool[period] === 0) return;
    const workers =
      columns.push({ kind: 'workers', name: `w_${name}`, upper: instance.pool[period], whole: true, cell }) -
      1;
    add(roomRows[cell], workers, -workerMinutes);
    add(poolRows[period], workers, 1);
    if (hasBank) add(bankRow, workers, -workerMinutes);
    if (hasBank && use >= 0) link('staffed', workers, 1, [use], -instance.pool[period]);
  });

  return {
    columns,
    rows: [...rows, ...roomRows, ...poolRows, ...bankRows].filter((row) => row.columns.length > 0),
  };
}
