import { groupBy } from '../collections.js';
import type { Instant } from '../units.js';
import { type PlacedOrder, withLife } from './order.js';
import type { Stamp } from './stamps.js';

/** Numbers of one order's events in one period that lie further apart than this are not a counter's. */
const WIDEST_RUN = 100_000;

const nameOf = ({ id }: Stamp): string => id.slice(0, id.search(/\d{0,15}$/));
const numberOf = (stamp: Stamp): number => Number(stamp.id.slice(nameOf(stamp).length));

/**
 * Rework and splits depend on which reports came before them. Events without a time, whose source numbers them as
 * in `e41` and `e42`, trade their times of arrival so that those follow the numbers.
 */
export function inNumberedSequence(order: PlacedOrder): PlacedOrder {
  const { returns = [], splits = [] } = order.life;
  const isUntimed = ({ time }: Stamp): boolean => time === undefined;
  if (!returns.some(isUntimed) && !splits.some(isUntimed)) return order;

  const numbered = [...order.reports, ...returns, ...splits].filter(
    (stamp) => isUntimed(stamp) && /\d$/.test(stamp.id),
  );
  const times = new Map<Stamp, Instant>();
  for (const run of groupBy(
    numbered,
    (stamp) => `${stamp.period}\n${stamp.source}\n${nameOf(stamp)}`,
  ).values()) {
    run.sort((a, b) => numberOf(a) - numberOf(b));
    if (numberOf(run[run.length - 1]) - numberOf(run[0]) > WIDEST_RUN) continue;
    const arrivals = run.map(({ at }) => at).sort((a, b) => a - b);
    for (const [index, stamp] of run.entries())
      if (stamp.at !== arrivals[index]) times.set(stamp, arrivals[index]);
  }
  if (times.size === 0) return order;
  const retimed = <S extends Stamp>(stamps: S[]): S[] =>
    stamps.map((stamp) => ({ ...stamp, at: times.get(stamp) ?? stamp.at }));
  return withLife(
    { ...order, reports: retimed(order.reports) },
    { returns: retimed(returns), splits: retimed(splits) },
  );
}
