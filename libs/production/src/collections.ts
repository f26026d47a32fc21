export function sumOf<T>(values: readonly T[], amountOf: (value: T) => number): number {
  let total = 0;
  for (const value of values) total += amountOf(value);
  return total;
}

export function maxOf<T>(values: readonly T[], amountOf: (value: T) => number, least = 0): number {
  let most = least;
  for (const value of values) most = Math.max(most, amountOf(value));
  return most;
}

export function groupBy<T, K>(values: Iterable<T>, keyOf: (value: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const value of values) {
    const key = keyOf(value);
    const group = groups.get(key);
    if (group) group.push(value);
    else groups.set(key, [value]);
  }
  return groups;
}

/** The same on every machine, unlike a locale's collation, and it puts `e9` before `e10`. */
export const compareIds = (a: string, b: string): number =>
  a.length - b.length || (a < b ? -1 : a > b ? 1 : 0);
