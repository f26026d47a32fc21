import { columnsOption, type ReadOptions } from '#contracts';

/** What a person has settled about a file. Whatever is not here, the server finds for itself. */
export interface Reading {
  options: Partial<Record<Exclude<keyof ReadOptions, 'columns'>, string>>;
  /** Fields by column letter. Null leaves a column unread. */
  columns: ReadonlyMap<string, string | null>;
}

export const UNTOUCHED: Reading = { options: {}, columns: new Map() };

/** Makes a column a detail of the order, named after its header. */
export const AS_DETAIL = 'details';

/** A field is read from one column, so giving it to another takes it from the first. */
export function withColumn(reading: Reading, column: string, field: string | null): Reading {
  const others = [...reading.columns].filter(
    ([, each]) => field === null || field === AS_DETAIL || each !== field,
  );
  return { ...reading, columns: new Map(others).set(column, field) };
}

export function withOption(reading: Reading, option: keyof ReadOptions, value: string): Reading {
  if (option === 'columns') {
    return value.split(',').reduce((before, pair) => {
      const [column, field] = pair.split('=');
      return withColumn(before, column, field === 'ignore' ? null : field);
    }, reading);
  }
  const changesColumns = ['sheet', 'headerRow', 'separator'].includes(option);
  return {
    options: { ...reading.options, [option]: value || undefined },
    columns: changesColumns ? new Map() : reading.columns,
  };
}

export const queryOf = ({ options, columns }: Reading): Record<string, string | undefined> => ({
  ...options,
  columns: columnsOption([...columns].map(([column, field]) => ({ column, field }))) || undefined,
});
