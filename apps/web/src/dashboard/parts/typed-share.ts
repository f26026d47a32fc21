/** People type a share as a percentage. Fifteen digits drop binary noise: 0.07 × 100 is 7.000000000000001. */
const tidy = (value: number): number => Number(value.toPrecision(15));

export const typedShare = (share: number | undefined): string =>
  share === undefined ? '' : String(tidy(share * 100));

/** A percentage that was left as it was shown keeps the stored share to its last digit. */
export function shareOf(typed: string, stored?: number): number | undefined {
  if (typed === typedShare(stored)) return stored;
  return typed === '' ? undefined : tidy(Number(typed) / 100);
}
