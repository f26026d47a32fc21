import { burdenAt } from '../core/costs.js';
import { OUT } from '../core/instance.js';
import { buildStart } from '../core/start.js';
import type { Problem } from '../model.js';
import { ProblemError } from '../problem-error.js';
import { buildModel, possiblePeriods } from './linear-model.js';
import { isTooLarge } from './mip.js';

/** Some readers refuse lines of over 255 characters. */
const TERMS_A_LINE = 4;

const wrapped = (terms: string[]): string =>
  terms.map((term, at) => (at > 0 && at % TERMS_A_LINE === 0 ? `\n   ${term}` : term)).join(' ');

/** The first pass of `mip`, least tardiness, in CPLEX LP format. */
export function exportLp(problem: Problem): string {
  const { instance, schedule } = buildStart(problem);
  if (isTooLarge(instance)) throw new ProblemError('The problem is too large to write as a model.');
  const { columns, rows } = buildModel(instance, {
    periodsOf: (order) => possiblePeriods(instance, order, schedule.period[order] === OUT),
  });
  const term = (value: number, column: number): string =>
    `${value < 0 ? '-' : '+'} ${Math.abs(value)} ${columns[column].name}`;
  const costs = columns.map((column, at) =>
    term(column.kind === 'order' ? burdenAt(instance, column.order, column.period) : 0, at),
  );
  return [
    '\\ x_i_p: order number i finishes in period p (0: unplanned).',
    '\\ w_s_p: workers at stage number s in period p. u_s_p: that cell is in use.',
    'Minimize',
    ` tardiness: ${wrapped(costs)}`,
    'Subject To',
    ...rows.map(
      (row) =>
        ` ${row.name}: ${wrapped(row.columns.map((column, at) => term(row.values[at], column)))} ${row.equal ? '=' : '<='} ${row.limit}`,
    ),
    'Bounds',
    ...columns.filter(({ kind }) => kind !== 'order').map(({ name, upper }) => ` 0 <= ${name} <= ${upper}`),
    'Binaries',
    ` ${wrapped(columns.filter(({ kind }) => kind === 'order').map(({ name }) => name))}`,
    'Generals',
    ` ${wrapped(columns.filter(({ kind }) => kind === 'workers').map(({ name }) => name))}`,
    'End\n',
  ].join('\n');
}
