import { Draft, type Problem, type ProblemOrder } from '#solver';

/**
 * A pin is on an order's last lot, and the solver only has the others start no later: with a longer stay, one could
 * finish after the pin. So they are held too, wherever the mended last plan has them in time for it.
 */
export function withPinnedLotsHeld(problem: Problem): Problem {
  const pins = new Map<string | undefined, ProblemOrder>();
  for (const lot of problem.orders)
    if (lot.lotOf !== undefined && lot.pinned !== undefined) pins.set(lot.lotOf, lot);
  if (pins.size === 0) return problem;

  const isPastPin = ({ lotOf, previous = 0 }: ProblemOrder): boolean =>
    previous > (pins.get(lotOf)?.pinned ?? Infinity);
  const { finishes, routes } = new Draft({
    ...problem,
    orders: problem.orders.map((lot) => (isPastPin(lot) ? { ...lot, previous: undefined } : lot)),
  });
  const orders = problem.orders.map((lot) => {
    const [last, finish] = [pins.get(lot.lotOf), finishes.get(lot.id) ?? Infinity];
    if (last?.pinned === undefined || finishes.get(last.id) !== last.pinned || finish > last.pinned)
      return lot;
    return { ...lot, pinned: finish, previous: finish, previousRoute: routes.get(lot.id) };
  });
  return { ...problem, orders };
}
