import Table from 'cli-table3';
import { rounded } from '#contracts';
import type { CellLoad, Plan, Problem } from '#solver';
import { commandText, language } from '../language.js';
import { floorWords } from '../words.js';

const text = commandText('solvedPlan');

const MOST_ORDER_ROWS = 200;
const MOST_PERIOD_ROWS = 200;
const MOST_CENTRE_COLUMNS = 8;

/** With thousands separators, and enough digits that a tiny tardiness does not read as 0. */
export const grouped = (value: number): string =>
  value.toLocaleString(
    language(),
    Math.abs(value) < 1 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 2 },
  );

const minutes = (value: number): string => grouped(rounded(value, 2) || 0);

/** Ids are the user's text: control characters in them must not steer the terminal. */
const printable = (id: string): string =>
  id.replace(/\p{Cc}/gu, (character) =>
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
  const more = rows.length > mostRows ? `\n${text.more({ count: grouped(rows.length - mostRows) })}` : '';
  return `${title}\n${drawn.toString()}${more}`;
}

function orderTable(problem: Problem, plan: Plan): string {
  const overflow = problem.stages.reduce((sum, { span = 1 }) => sum + span, problem.cycles ?? Infinity);
  const dues = new Map(problem.orders.map(({ id, due }) => [id, due]));
  const lots = new Map(problem.orders.flatMap(({ id, lotOf }) => (lotOf === undefined ? [] : [[id, lotOf]])));
  const optional: [string, (entry: Plan['orders'][number]) => string][] = [
    [text.lotOf, ({ id }) => lots.get(id) ?? ''],
    [text.centres, ({ centres = {} }) => Object.values(centres).join(', ')],
    [
      text.stays,
      ({ spans = {} }) =>
        Object.entries(spans)
          .map(([stage, span]) => text.stay({ span, stage }))
          .join(', '),
    ],
  ];
  const extras = optional.filter(([, describe]) => plan.orders.some(describe));
  const rows = plan.orders
    .toSorted((a, b) => a.period - b.period)
    .map((entry) => {
      const { id, period } = entry;
      const due = dues.get(id) ?? period;
      return [
        id,
        period === overflow ? text.overflow({ period }) : `${period}`,
        `${due}`,
        period > due ? `${period - due}` : '',
        ...extras.map(([, describe]) => describe(entry)),
      ];
    });
  const head = [text.order, text.finish, text.due, text.late, ...extras.map(([title]) => title)];
  return table(text.orders, head, rows, MOST_ORDER_ROWS);
}

/** One column for each stage without centres, and for each centre in use. Many columns go on in further tables. */
function cellTables(
  title: string,
  problem: Problem,
  cells: CellLoad[],
  describe: (cell: CellLoad) => string,
): string {
  const inUse = new Set(cells.map(({ centre }) => centre));
  const ids = problem.stages.flatMap(
    ({ id, centres }) => centres?.map((centre) => centre.id).filter((centre) => inUse.has(centre)) ?? [id],
  );
  const width = problem.stages.some(({ centres }) => centres) ? MOST_CENTRE_COLUMNS : ids.length;
  const byPeriod = cells.toSorted((a, b) => a.period - b.period);
  const tables = [];
  for (let from = 0; from < ids.length; from += width) {
    const shown = ids.slice(from, from + width);
    const columns = new Map(shown.map((id, index) => [id, index + 1]));
    const rows = new Map<number, string[]>();
    for (const cell of byPeriod) {
      const column = columns.get(cell.centre ?? cell.stage);
      if (column === undefined) continue;
      const row = rows.get(cell.period) ?? [`${cell.period}`, ...shown.map(() => '')];
      row[column] = describe(cell);
      rows.set(cell.period, row);
    }
    const heading = from === 0 ? title : text.continued({ title });
    tables.push(table(heading, [text.period, ...shown], [...rows.values()], MOST_PERIOD_ROWS));
  }
  return tables.join('\n\n');
}

function peopleTable({ workers }: Plan): string {
  const rows = workers
    .toSorted((a, b) => a.period - b.period)
    .flatMap(({ period, stage, centre, people }) =>
      people ? [[`${period}`, centre ?? stage, people.join(', ')]] : [],
    );
  return rows.length > 0 ? table(text.people, [text.period, text.at, text.who], rows, MOST_PERIOD_ROWS) : '';
}

function reasonList(title: string, entries: Plan['unplannable'] = []): string {
  if (entries.length === 0) return '';
  const lines = entries.slice(0, MOST_ORDER_ROWS).map(({ id, reason }) => printable(`  ${id}: ${reason}`));
  return [`${title} (${grouped(entries.length)})`, ...lines].join('\n');
}

/** The plan for a person: orders, loads, the bank ledger, people, and last the totals. */
export function planTables(problem: Problem, plan: Plan): string {
  const { cells = [] } = plan;
  const load = ({ load, capacity, workers }: CellLoad): string =>
    `${minutes(load)} / ${minutes(capacity)}${workers > 0 ? ` + ${floorWords.workers({ count: workers })}` : ''}`;
  const proof = plan.optimal ? text.optimal : text.bound({ bound: grouped(plan.bound) });
  return [
    plan.orders.length > 0 && orderTable(problem, plan),
    cells.length > 0 && cellTables(text.loads, problem, cells, load),
    cells.length > 0 &&
      problem.hoursBank &&
      cellTables(text.balances, problem, cells, ({ balance = 0 }) => minutes(balance)),
    peopleTable(plan),
    reasonList(text.unplannable, plan.unplannable),
    reasonList(text.brokenPins, plan.brokenPins),
    text.totals({ tardiness: grouped(plan.tardiness), proof, idle: minutes(plan.idle) }),
  ]
    .filter(Boolean)
    .join('\n\n');
}
