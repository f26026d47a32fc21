const withSortedKeys = (_: string, value: unknown): unknown =>
  typeof value === 'object' && value !== null && !Array.isArray(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

/** The server need not keep the sequence of an object's fields. */
export const isSamePlant = (a: object, b: object): boolean =>
  a === b || JSON.stringify(a, withSortedKeys) === JSON.stringify(b, withSortedKeys);
