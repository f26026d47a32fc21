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

/** What is known for a key, which is made the first time. */
export function remembered<K, V>(
  known: { get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  make: () => V,
): V {
  let value = known.get(key);
  if (value === undefined) known.set(key, (value = make()));
  return value;
}

/** The same on every machine, unlike a locale's collation, and it puts `e9` before `e10`. */
export const compareIds = (a: string, b: string): number =>
  a.length - b.length || (a < b ? -1 : a > b ? 1 : 0);

/** The last whole number for which `holds` is true, given that it is true up to some number and false after. */
export function lastWhere(holds: (value: number) => boolean, near: number): number {
  let [low, high] = [near, near + 1];
  for (let stride = 1; !holds(low); stride *= 2) [low, high] = [low - stride, low];
  for (let stride = 1; holds(high); stride *= 2) [low, high] = [high, high + stride];
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (holds(middle)) low = middle;
    else high = middle;
  }
  return low;
}
