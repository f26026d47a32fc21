import { phrases } from '#language';
import { ProblemError } from '../../problem-error.js';
import { MOST_COEFFICIENTS, type LinearModel, type Row, type Variable } from '../linear-model.js';

const text = phrases('solverProblem');

/** What a column stands for. Orders and stages are indexes. */
export type Meaning =
  /** Period 0 is the overflow, or unplanned. */
  | { kind: 'finish'; order: number; period: number }
  | {
      kind: 'stay';
      order: number;
      stage: number;
      from: number;
      span: number;
      longerBy: number;
      centre?: string;
    }
  | { kind: 'begin'; order: number; stage: number; from: number }
  /** One of these lots finishes in `period` or later. `before` is the period of the column that leads up to it. */
  | { kind: 'last'; lots: number[]; period: number; before: number }
  | { kind: 'workers'; stage: string; centre?: string; period: number; people?: string[] }
  | { kind: 'use'; capacity: number }
  | { kind: 'other' };

export type RoutedColumn = Variable & Meaning;
export type Term = [column: number, value: number];

export class TooLargeError extends ProblemError {
  constructor() {
    super(text.tooLargeForModel);
  }
}

export const each = (columns: number[], value: number): Term[] => columns.map((column) => [column, value]);

export function entryOf<Key, Value>(map: Map<Key, Value>, key: Key, make: () => Value): Value {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}

export class Builder implements LinearModel<RoutedColumn> {
  readonly columns: RoutedColumn[] = [];
  readonly rows: Row[] = [];
  private coefficients = 0;
  private work = 0;

  /** Counts work that comes before its rows, so that a model that is too large is refused early. */
  spend(work: number): void {
    if ((this.work += work) > 2 * MOST_COEFFICIENTS) throw new TooLargeError();
  }

  column(name: string, meaning: Meaning = { kind: 'other' }, upper = 1): number {
    this.spend(4);
    return this.columns.push({ name, upper, whole: true, ...meaning }) - 1;
  }

  atMost(name: string, terms: Term[], limit: number, equal = false): void {
    const sums = new Map<number, number>();
    for (const [column, value] of terms) if (value !== 0) sums.set(column, value + (sums.get(column) ?? 0));
    if ((this.coefficients += sums.size) > MOST_COEFFICIENTS) throw new TooLargeError();
    if (sums.size > 0)
      this.rows.push({ name, equal, limit, columns: [...sums.keys()], values: [...sums.values()] });
  }

  exactly(name: string, terms: Term[], limit: number): void {
    this.atMost(name, terms, limit, true);
  }
}
