import type { LinearModel, Variable } from './linear-model.js';

/** Some readers refuse lines of over 255 characters. */
const TERMS_A_LINE = 4;

const wrapped = (terms: string[]): string =>
  terms.map((term, at) => (at > 0 && at % TERMS_A_LINE === 0 ? `\n   ${term}` : term)).join(' ');

/** A model in CPLEX LP format, under the comment lines of `legend`. */
export function lpText<Column extends Variable>(
  legend: string[],
  { columns, rows }: LinearModel<Column>,
  costs: number[],
  isBinary: (column: Column) => boolean,
): string {
  const term = (value: number, column: number): string =>
    `${value < 0 ? '-' : '+'} ${Math.abs(value)} ${columns[column].name}`;
  const others = columns.filter((column) => !isBinary(column));
  return [
    ...legend.map((line) => `\\ ${line}`),
    'Minimize',
    ` tardiness: ${wrapped(costs.map(term))}`,
    'Subject To',
    ...rows.map(
      (row) =>
        ` ${row.name}: ${wrapped(row.columns.map((column, at) => term(row.values[at], column)))} ${row.equal ? '=' : '<='} ${row.limit}`,
    ),
    'Bounds',
    ...others.map(({ name, upper }) => ` 0 <= ${name} <= ${upper}`),
    'Binaries',
    ` ${wrapped(columns.filter(isBinary).map(({ name }) => name))}`,
    'Generals',
    ` ${wrapped(others.filter(({ whole }) => whole).map(({ name }) => name))}`,
    'End\n',
  ].join('\n');
}
