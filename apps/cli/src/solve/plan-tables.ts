import Table from 'cli-table3';
import { counted, rounded } from '#contracts';
import type { CellLoad, Plan, Problem } from '#solver';

const MOST_ORDER_ROWS = 200;
const MOST_PERIOD_ROWS = 200;

/** With thousands separators, and enough digits that a tiny tardiness does not read as 0. */
export const grouped = (value: number): string =>
  value.toLocaleString(
    'en-US',
    Math.abs(value) < 1 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 2 },
  );

const minutes = (value: number): string => grouped(rounded(value, 2) || 0);

/** Ids are the user's text: control characters in them must not steer the terminal. */
const printable = (text: string): string =>
  text.replace(/\p{Cc}/gu, (character) =>
    JSON.stringify(character)
      .slice(1, -1)
      .replace(/\p{Cc}/u, '?'),
  );

function table(title: string, head: string[], rows: string[][], mostRows: number): string {
  const drawn = new Table({
    head: head.map(printable),
    colAligns: head.map((_, column) => (column === 0 ? 'left' : 'right')),
    style: { head: [], border: [], compact: true },
  });
  drawn.push(...rows.slice(0, mostRows).map((row) => row.map(printable)));
  const more =
    rows.length > mostRows ? `\n… and ${grouped(rows.length - mostRows)} more; --json lists them all.` : '';
  return `${title}\n${drawn.toString()}${more}`;
}

function orderTable(problem: Problem, plan: Plan): string {
  const overflow = problem.stages.reduce((sum, { span = 1 }) => sum + span, problem.cycles ?? Infinity);
  const dues = new Map(problem.orders.map(({ id, due }) => [id, due]));
  const rows = plan.orders
    .toSorted((a, b) => a.period - b.period)
    .map(({ id, period }) => {
      const due = dues.get(id) ?? period;
      return [
        id,
        period === overflow ? `overflow (${period})` : `${period}`,
        `${due}`,
        period > due ? `${period - due}` : '',
      ];
    });
  return table('Orders', ['Order', 'Finishes in', 'Due', 'Periods late'], rows, MOST_ORDER_ROWS);
}

function cellTable(
  title: string,
  problem: Problem,
  cells: CellLoad[],
  describe: (cell: CellLoad) => string,
): string {
  const columns = new Map(problem.stages.map(({ id }, index) => [id, index + 1]));
  const rows = new Map<number, string[]>();
  for (const cell of cells.toSorted((a, b) => a.period - b.period)) {
    const row = rows.get(cell.period) ?? [`${cell.period}`, ...problem.stages.map(() => '')];
    row[columns.get(cell.stage) ?? 0] = describe(cell);
    rows.set(cell.period, row);
  }
  return table(title, ['Period', ...columns.keys()], [...rows.values()], MOST_PERIOD_ROWS);
}

function reasonList(title: string, entries: Plan['unplannable'] = []): string {
  if (entries.length === 0) return '';
  const lines = entries.slice(0, MOST_ORDER_ROWS).map(({ id, reason }) => printable(`  ${id}: ${reason}`));
  return [`${title} (${grouped(entries.length)})`, ...lines].join('\n');
}

/** The plan for a person: orders, loads, the bank ledger, and last the totals. */
export function planTables(problem: Problem, plan: Plan): string {
  const { cells = [] } = plan;
  const load = ({ load, capacity, workers }: CellLoad): string =>
    `${minutes(load)} / ${minutes(capacity)}${workers > 0 ? ` + ${counted(workers, 'worker')}` : ''}`;
  const proof = plan.optimal ? 'proven optimal' : `no plan can have less than ${grouped(plan.bound)}`;
  return [
    plan.orders.length > 0 && orderTable(problem, plan),
    cells.length > 0 && cellTable('Load / capacity, in minutes', problem, cells, load),
    cells.length > 0 &&
      problem.hoursBank &&
      cellTable('Hours bank balance, in minutes', problem, cells, ({ balance = 0 }) => minutes(balance)),
    reasonList('Unplannable orders', plan.unplannable),
    reasonList('Broken pins', plan.brokenPins),
    `Tardiness ${grouped(plan.tardiness)} (${proof}). Idle ${minutes(plan.idle)} min.`,
  ]
    .filter(Boolean)
    .join('\n\n');
}
