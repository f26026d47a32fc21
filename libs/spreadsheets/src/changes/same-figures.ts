import { isDeepStrictEqual } from 'node:util';

const rounded = (value: unknown): unknown =>
  JSON.parse(
    JSON.stringify(value ?? null, (_key, each: unknown) =>
      typeof each === 'number' ? Number(each.toPrecision(12)) : each,
    ),
  );

/** Spreadsheets keep 15 digits of a number such as 1/3, so one that has been through them is no change. */
export const hasSameFigures = (a: unknown, b: unknown): boolean =>
  isDeepStrictEqual(a, b) || (b !== undefined && isDeepStrictEqual(rounded(a), rounded(b)));
