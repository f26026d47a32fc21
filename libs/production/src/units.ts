// Plain numbers fit each of these, but one of them cannot be passed as another.
export type Period = number & { readonly unit?: 'period' };
export type Minutes = number & { readonly unit?: 'minutes' };
export type Quantity = number & { readonly unit?: 'quantity' };
/** Milliseconds since 1970. */
export type Instant = number & { readonly unit?: 'instant' };

export type ByStage<T> = Readonly<Record<string, T>>;

/** Differences below this are rounding noise. */
export const EPSILON = 1e-6;

/** Reads only own keys, because users may call a stage `constructor`. */
export function atStage<T>(values: ByStage<T> | undefined, stage: string): T | undefined {
  return values && Object.hasOwn(values, stage) ? values[stage] : undefined;
}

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

/** Drops floating-point noise, and the sign of zero, from a figure that people will read. */
export const tidy = (value: number): number => Math.round(value * 1e6) / 1e6 + 0;

export const wholePeriods = (periods: number): number => Math.max(0, Math.ceil(periods - 1e-9));

/** The same on every machine, unlike a locale's collation, and it puts `e9` before `e10`. */
export const compareIds = (a: string, b: string): number =>
  a.length - b.length || (a < b ? -1 : a > b ? 1 : 0);

/** Why input was refused: `field` and `message` read as one sentence. */
export interface Fault {
  field: string;
  message: string;
}
