import { InvalidArgumentError } from 'commander';

export function wholeNumber(least: number, most = 1e9): (text: string) => number {
  return (text) => {
    const value = /^\d+$/.test(text) ? Number(text) : NaN;
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}

export function seconds(text: string): number {
  if (/^\d+(\.\d+)?$/.test(text) && Number(text) <= 86_400) return Number(text);
  throw new InvalidArgumentError('It must be a number of seconds, such as 0.5.');
}

export function decimal(text: string): number {
  if (/^\d+(\.\d+)?$/.test(text.trim())) return Number(text);
  throw new InvalidArgumentError('It must be like 2 or 0.5.');
}

/** The server checks a date, since only it knows the plant's calendar. */
export const periodOrDate = (text: string): number | string => (/^-?\d+$/.test(text) ? Number(text) : text);

/** For an option that may be given several times. */
export const repeated =
  <T>(read: (text: string) => T) =>
  (text: string, earlier: T[] = []): T[] => [...earlier, read(text)];
