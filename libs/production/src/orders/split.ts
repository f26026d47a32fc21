import type { PlantContext } from '../plant-context.js';
import { mapStages, tidy } from '../units.js';
import { type PassedOn, reportsBefore } from './split-counts.js';
import type { Counting } from './counting.js';
import {
  type Order,
  type Origin,
  type PlacedOrder,
  type Placement,
  type ReleasedLot,
  type Split,
  withLife,
} from './order.js';
import { progressOf } from './progress.js';
import { releaseLot } from './release-lot.js';
import { byTime, type Stamp } from './stamps.js';
import { stopAt } from './status.js';
import { type AppliedSplit, scaledOperations, termsOf } from './terms.js';

function placementOf({ split, terms }: AppliedSplit): Placement {
  const { unitMinutes, unitOperations, revision, splitOff, ...fields } = terms;
  const { quantity, due = terms.due } = split;
  const placed: Placement = {
    ...fields,
    quantity,
    due,
    // A pin is to a finish, which a due period of its own replaces.
    pinned: split.due === undefined ? terms.pinned : undefined,
    minutes: unitMinutes && mapStages(unitMinutes, (minutes) => minutes * quantity),
    operations: unitOperations && scaledOperations(unitOperations, quantity),
  };
  return Object.fromEntries(
    Object.entries(placed).filter(([, value]) => (value ?? null) !== null),
  ) as Placement;
}

/** The parent as it was just before a split, or just after. */
function parentAt(parent: PlacedOrder, split: Split, side: 'before' | 'after'): PlacedOrder {
  const isEarlier = (stamp: Stamp): boolean => byTime(stamp, split) < 0;
  const { splits = [], statuses, expedites, returns, finishedUnder, ...life } = parent.life;
  return {
    ...parent,
    reports: parent.reports.filter(reportsBefore(parent, parent.life.returns ?? [], split)),
    changes: parent.changes.filter(({ stamp }) => isEarlier(stamp)),
    life: {
      ...life,
      splits: splits.filter((each) => isEarlier(each) || (side === 'after' && each === split)),
      statuses: statuses?.filter(isEarlier),
      returns: returns?.filter(isEarlier),
      expedites: expedites?.filter(isEarlier),
    },
  };
}

/** The released units that the parent no longer needs keep their route and their periods. */
function lotsLeaving(
  context: PlantContext,
  parent: PlacedOrder,
  split: Split,
  child: PlacedOrder,
): ReleasedLot[] {
  const [before, after] = (['before', 'after'] as const).map((side) =>
    progressOf(context, parentAt(parent, split, side)),
  );
  const terms = termsOf({ ...child, changes: [], life: {} });
  return before.released.flatMap(({ quantity, steps, start, frozen }, index) => {
    const leaving = tidy(quantity - (after.released.at(index)?.quantity ?? 0));
    if (leaving <= 0) return [];
    const rules = { ...before.rules, yield: frozen.yield ?? 1 };
    const delays = Object.fromEntries(steps.map(({ stage, offset }) => [stage, start + offset]));
    return [
      { ...releaseLot({ terms, rules }, { quantity: leaving, steps, isPart: frozen.isPart }, start), delays },
    ];
  });
}

/** The order that a split makes, with whatever events already waited for it. */
export function splitOrder(
  context: PlantContext,
  counting: Counting,
  applied: AppliedSplit,
  passedOn: PassedOn,
  known: Order,
): PlacedOrder {
  const { split } = applied;
  const parent = withLife(counting.order, { returns: [...counting.returns] });
  const { source, id, time, at, period } = split;
  const { open } = context.timeline;
  const stop = stopAt(parent, at);
  const origin: Origin = {
    order: parent.id,
    split: { source, id, time, at, period },
    generation: (parent.life.origin?.generation ?? 0) + 1,
    madeIn: known.life.origin?.madeIn ?? open,
    ...passedOn,
    status: stop && { ...stop, revision: undefined },
  };
  const placed = placementOf(applied);
  // A late change of the parent may show that it never had the product whose decimals it kept.
  const decimals = known.placed?.product === placed.product ? known.life.decimals : undefined;
  const child = { ...known, placed, life: { ...known.life, origin, decimals } };
  return origin.madeIn === open ? { ...child, lots: lotsLeaving(context, parent, split, child) } : child;
}
