import type { ProblemOrder } from '#solver';
import type { Flag } from '../orders/order.js';
import { flowOf, whyUnplannable } from '../orders/route.js';
import type { Lot, Standing } from '../orders/standing.js';
import type { Stage } from '../plant.js';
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
  /** As the solver sees it. */
  problemOrder: ProblemOrder;
}

function problemOrderOf(
  candidate: Omit<Candidate, 'problemOrder'>,
  stages: readonly Stage[],
  firstPeriod: Period,
): ProblemOrder {
  const { standing, lot, flow, earliestStart, pinned, previous } = candidate;
  const shift = firstPeriod - 1;
  const longer = lot.steps.filter((step, index) => step.span > stages[index].span);
  return {
    id: standing.order.id,
    due: standing.due - shift,
    weight: standing.terms.weight,
    minutes: Object.fromEntries(lot.steps.map((step) => [step.stage, step.minutes])),
    ...(longer.length > 0 && { spans: Object.fromEntries(longer.map((step) => [step.stage, step.span])) }),
    ...(earliestStart > firstPeriod && { earliestStart: earliestStart - shift }),
    ...(pinned !== undefined && { pinned: pinned - shift }),
    ...(previous !== undefined && previous - shift >= flow && { previous: previous - shift }),
  };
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
  const candidate = {
    standing,
    lot,
    flow,
    earliestStart: pinned === undefined ? earliestStart : material,
    pinned,
    previous,
    treatment,
    flags,
  } as const;
  return Object.assign(candidate, {
    problemOrder: problemOrderOf(candidate, shop.plant.stages, firstPeriod),
  });
}

/** Sorted, so that the same orders pose the same problem however they arrived. */
export function candidatesOf(
  shop: Shop,
  standings: readonly Standing[],
  firstPeriod: Period,
  known: readonly Candidate[] = [],
): Candidate[] {
  const left = new Set(standings);
  const kept = known.filter(({ standing }) => left.delete(standing));
  const added = [...left].flatMap((standing) =>
    standing.draft ? [candidateOf(shop, standing, standing.draft, firstPeriod)] : [],
  );
  return [...kept, ...added].sort((a, b) => compareIds(a.standing.order.id, b.standing.order.id));
}
