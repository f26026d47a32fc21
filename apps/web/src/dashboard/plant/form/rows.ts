/** `key` holds while a row is renamed or moved, so rows refer to each other by it. A stored row's is its id. */
export interface Row {
  key: string;
}

export const nameOf = ({ name, id }: { name?: string; id: string }): string => name?.trim() || id;

export const withRow = <R extends Row>(rows: readonly R[], { key }: Row, changes: Partial<R>): R[] =>
  rows.map((row) => (row.key === key ? { ...row, ...changes } : row));

export const withoutRow = <R extends Row>(rows: readonly R[], { key }: Row): R[] =>
  rows.filter((row) => row.key !== key);

/** For entries that have no id of their own. */
export const keyed = <T>(entries: readonly T[]): (T & Row)[] =>
  entries.map((entry, index) => ({ ...entry, key: String(index) }));
