import type { Lateness } from '#contracts';
import { maxOf } from '#production';

export const latenessOf = (periodsLate: readonly number[]): Lateness => ({
  lateOrders: periodsLate.filter((periods) => periods > 0).length,
  mostPeriodsLate: maxOf(periodsLate, (periods) => periods),
});
