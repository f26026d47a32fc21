import {
  columnsOption,
  type MissingOrders,
  type ReadOptions,
  unescapedInList,
  type ValueKind,
  type ValueMapping,
  valuesOption,
} from '#contracts';

/** What a person has settled about one file. Whatever is not here, the server remembers or finds for itself. */
export interface Reading {
  options: Partial<Record<Exclude<keyof ReadOptions, 'columns' | 'values'>, string>>;
  /** Fields by column letter. Null leaves a column unread. */
  columns: ReadonlyMap<string, string | null>;
  /** By `keyOfValue`. */
  values: ReadonlyMap<string, ValueMapping>;
  remember: boolean;
  saveAliases: boolean;
  overwrite: boolean;
  missing?: MissingOrders['action'];
}

/** What a control needs to show a reading and to change it. */
export interface ReadingProps {
  reading: Reading;
  onChange: (reading: Reading) => void;
}

export const UNTOUCHED: Reading = {
  options: {},
  columns: new Map(),
  values: new Map(),
  remember: true,
  saveAliases: false,
  overwrite: false,
};

/** Makes a column a detail of the order, named after its header. */
export const AS_DETAIL = 'details';

/** Each of these is read from many columns. */
export const isShared = (field: string | null): field is 'sizes' | 'quantityByDate' =>
  field === 'sizes' || field === 'quantityByDate';

/** Most fields are read from one column, so giving one to another column takes it from the first. */
export function withColumn(reading: Reading, column: string, field: string | null): Reading {
  const others = [...reading.columns].filter(
    ([, each]) => field === null || field === AS_DETAIL || isShared(field) || each !== field,
  );
  return { ...reading, columns: new Map(others).set(column, field) };
}

type Written = Pick<ValueMapping, 'kind' | 'written'>;

export const keyOfValue = ({ kind, written }: Written): string => `${kind}:${written}`;

/** An empty meaning takes back the one that was given. */
export function withValue(reading: Reading, { kind, written }: Written, means: string): Reading {
  const key = keyOfValue({ kind, written });
  const values = new Map(reading.values);
  values.delete(key);
  return { ...reading, values: means ? values.set(key, { kind, written, means }) : values };
}

export function withOption(reading: Reading, option: keyof ReadOptions, value: string): Reading {
  if (option === 'columns' || option === 'values') {
    return value.split(',').reduce((before, pair) => {
      const [name, means] = pair.split('=');
      if (option === 'columns') return withColumn(before, name, means === 'ignore' ? null : means);
      const [kind, ...rest] = name.split(':');
      const written = unescapedInList(rest.join(':'));
      return withValue(before, { kind: kind as ValueKind, written }, unescapedInList(means));
    }, reading);
  }
  const changesColumns = ['sheet', 'headerRow', 'separator'].includes(option);
  return {
    ...reading,
    options: { ...reading.options, [option]: value || undefined },
    columns: changesColumns ? new Map() : reading.columns,
  };
}

/** Whether an import would store something for the next file of this layout. */
export function leavesAnswers({ remember, options, columns, values }: Reading): boolean {
  const { label, ...lasting } = options;
  return remember && (columns.size > 0 || values.size > 0 || Object.values(lasting).some(Boolean));
}

type Query = Record<string, string | boolean | undefined>;

/** Defaults are left out, since most kinds of file do not take every option. */
export const queryOf = (reading: Reading): Query => ({
  ...reading.options,
  columns: columnsOption([...reading.columns].map(([column, field]) => ({ column, field }))) || undefined,
  values: valuesOption([...reading.values.values()]) || undefined,
  remember: reading.remember ? undefined : false,
  saveAliases: reading.saveAliases || undefined,
  overwrite: reading.overwrite || undefined,
  missing: reading.missing,
});

/** The answers travel in the request's address, of which proxies commonly take 8 kB. */
const QUERY_LENGTH = 7_500;

export function fitsInRequest(reading: Reading): boolean {
  const given = Object.entries(queryOf(reading)).filter(([, value]) => value !== undefined);
  const query = new URLSearchParams(given.map(([name, value]) => [name, String(value)]));
  return query.toString().length <= QUERY_LENGTH;
}
