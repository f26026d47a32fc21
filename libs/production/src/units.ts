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

export function mapStages<T, U>(values: ByStage<T>, change: (value: T) => U): ByStage<U> {
  return Object.fromEntries(Object.entries(values).map(([stage, value]) => [stage, change(value)]));
}

/** Drops floating-point noise, and the sign of zero, from a quantity or a figure that people will read. */
export const tidy = (value: number): number => Math.round(value * 1e6) / 1e6 + 0;

export const wholePeriods = (periods: number): number => Math.max(0, Math.ceil(periods - 1e-9));
