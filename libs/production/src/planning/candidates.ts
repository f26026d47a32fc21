import type { Flag } from '../orders/order.js';
import { flowOf, whyUnplannable } from '../orders/route.js';
import type { Lot, Standing } from '../orders/standing.js';
import type { Shop } from '../shop.js';
import { compareIds, type Period } from '../units.js';

/** A lot that may not start for this many periods waits at its earliest start, outside the solver's horizon. */
const FURTHEST_START_PERIODS = 500;

/** A draft lot and the limits on its place. */
export interface Candidate {
  standing: Standing;
  lot: Lot;
  flow: number;
  earliestStart: Period;
  pinned: Period | undefined;
  /** Its finish in the last plan. */
  previous: Period | undefined;
  treatment: 'solve' | 'wait' | 'refuse';
  flags: Flag[];
}

function candidateOf(shop: Shop, standing: Standing, lot: Lot, firstPeriod: Period): Candidate {
  const { terms, due, order } = standing;
  const flow = flowOf(lot.steps);
  const flags: Flag[] = [];
  const material = Math.max(firstPeriod, shop.timeline.startPeriod(terms.earliestStart ?? firstPeriod));

  // A pin is for the order as it was placed, not for lots that make up for scrap later.
  let pinned = lot.lot === 1 ? (terms.pinned ?? undefined) : undefined;
  if (pinned !== undefined && pinned - flow + 1 < material) {
    const message = `It is pinned to period ${pinned}, but cannot finish before period ${material + flow - 1}.`;
    flags.push({ kind: 'pin-broken', message });
    pinned = undefined;
  }
  const earliestFinish = pinned ?? due - (shop.plant.maxEarliness ?? Infinity);
  const earliestStart = Math.max(material, earliestFinish - flow + 1);

  const tooBig = whyUnplannable(shop, lot.steps, lot.quantity);
  if (tooBig) flags.push({ kind: 'unplannable', ...tooBig });
  const treatment = tooBig
    ? 'refuse'
    : earliestStart > firstPeriod + FURTHEST_START_PERIODS
      ? 'wait'
      : 'solve';
  const previous = order.outlook?.draft?.lot === lot.lot ? order.outlook.draft.finish : undefined;
  return {
    standing,
    lot,
    flow,
    earliestStart: pinned === undefined ? earliestStart : material,
    pinned,
    previous,
    treatment,
    flags,
  };
}

/** Sorted, so that the same orders pose the same problem however they arrived. */
export function candidatesOf(shop: Shop, standings: readonly Standing[], firstPeriod: Period): Candidate[] {
  return standings
    .flatMap((standing) => (standing.draft ? [candidateOf(shop, standing, standing.draft, firstPeriod)] : []))
    .sort((a, b) => compareIds(a.standing.order.id, b.standing.order.id));
}
