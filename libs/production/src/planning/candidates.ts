import { mention, phrases } from '#language';
import type { ProblemOrder } from '#solver';
import { flag } from '../orders/notices.js';
import type { Flag } from '../orders/order.js';
import { flowOf } from '../orders/route.js';
import { unplannableFlag, whyUnplannable } from '../orders/unplannable.js';
import type { Lot } from '../orders/lots.js';
import { type OrderProgress, pinnedPeriodOf, plannedDraftOf } from '../orders/progress.js';
import type { PlantContext } from '../plant-context.js';
import { compareIds, maxOf } from '../collections.js';
import { type Period } from '../units.js';
import {
  type CapacityFacts,
  forcedLengthening,
  type PosedWork,
  posedWorkOf,
  type ShortestCells,
  shortestCellsOf,
} from './posed-work.js';

const text = phrases('flag');

/** A lot that may not start for this many periods waits at its earliest start, outside the solver's horizon. */
const FURTHEST_START_PERIODS = 500;

/** A draft lot and the limits on its place. */
export interface Candidate {
  /** As the solver knows it. An order's first draft lot has the order's id. */
  id: string;
  progress: OrderProgress;
  lot: Lot;
  /** With the shortest stays. A plan may lengthen them. */
  flow: number;
  earliestStart: Period;
  pinned: Period | undefined;
  /** Its finish in the last plan. */
  previous: Period | undefined;
  treatment: 'solve' | 'wait' | 'refuse';
  flags: Flag[];
  /** As the solver sees it. */
  problemOrder: ProblemOrder;
  /** The same before tracked parts were added to it, if any were. */
  withoutParts?: ProblemOrder;
}

function problemOrderOf(
  candidate: Omit<Candidate, 'problemOrder'>,
  work: PosedWork,
  firstPeriod: Period,
): ProblemOrder {
  const { id, progress, lot, flow, earliestStart, pinned, previous } = candidate;
  const shift = firstPeriod - 1;
  const previousRoute = plannedDraftOf(progress.order.outlook, lot)?.route;
  return {
    id,
    due: progress.due - shift,
    weight: progress.terms.weight,
    ...work,
    ...(progress.drafts.length > 1 && { lotOf: progress.order.id }),
    ...(earliestStart > firstPeriod && { earliestStart: earliestStart - shift }),
    ...(pinned !== undefined && { pinned: pinned - shift }),
    ...(previous !== undefined && previous - shift >= flow && { previous: previous - shift }),
    ...(previousRoute && { previousRoute }),
  };
}

function candidateOf(
  context: PlantContext,
  progress: OrderProgress,
  lot: Lot,
  firstPeriod: Period,
  shortest: ShortestCells,
): Candidate {
  const { due, order, drafts } = progress;
  const lotsAfter = drafts.length - 1 - drafts.indexOf(lot);
  const flow = Math.max(1, flowOf(lot.steps));
  const flags: Flag[] = [];
  const material = Math.max(firstPeriod, progress.earliestStart);

  // A pin is for the order as it was placed, not for lots that make up for scrap later.
  let pinned = (lot.isPart ? lotsAfter === 0 : lot.lot === 1) ? pinnedPeriodOf(context, progress) : undefined;
  if (pinned !== undefined && pinned - flow + 1 < material) {
    flags.push(
      flag(
        'pin-broken',
        text.pinTooEarly({
          pinned: mention.period('pinnedTo', pinned),
          earliest: mention.period('before', material + flow - 1),
        }),
      ),
    );
    pinned = undefined;
  }
  // Work that has begun is on the floor already, so holding it back would save nothing.
  const isBegun = lot.steps.some(({ reported, scrap }) => reported + scrap > 0);
  // The lots of an order follow each other through a stage, and only the last need wait for the due period.
  const earliness =
    (context.plant.maxEarliness ?? Infinity) + lotsAfter * maxOf(lot.steps, ({ span }) => span);
  const aim = lotsAfter > 0 && lot.isPart ? Math.min(due, pinnedPeriodOf(context, progress) ?? due) : due;
  const earliestFinish = pinned ?? (isBegun ? -Infinity : aim - earliness);
  const work = posedWorkOf(context.plant, lot.steps, shortest);
  const longestFlow = flow + forcedLengthening(work, context.plant, lot.steps, shortest);
  const earliestStart = Math.max(material, earliestFinish - longestFlow + 1);

  const tooBig =
    whyUnplannable(context, drafts[0]) ?? (lot === drafts[0] ? undefined : whyUnplannable(context, lot));
  if (tooBig) flags.push(unplannableFlag(tooBig));
  const treatment = tooBig
    ? 'refuse'
    : earliestStart > firstPeriod + FURTHEST_START_PERIODS
      ? 'wait'
      : 'solve';
  const previous = plannedDraftOf(order.outlook, lot)?.finish;
  const candidate = {
    // No order's id has a line break.
    id: lot === drafts[0] ? order.id : `${order.id}\n${lot.lot}`,
    progress,
    lot,
    flow,
    earliestStart: pinned === undefined ? earliestStart : material,
    pinned,
    previous,
    treatment,
    flags,
  } as const;
  return Object.assign(candidate, {
    problemOrder: problemOrderOf(candidate, work, firstPeriod),
  });
}

/** Sorted, so that the same orders pose the same problem however they arrived. */
export function candidatesOf(
  context: CapacityFacts,
  openOrders: readonly OrderProgress[],
  firstPeriod: Period,
  known: readonly Candidate[] = [],
): Candidate[] {
  const open = new Set(openOrders);
  const kept = known.filter(({ progress }) => open.has(progress));
  for (const { progress } of kept) open.delete(progress);
  const shortest = shortestCellsOf(context, firstPeriod);
  const added = [...open].flatMap((progress) =>
    (progress.finish ? [] : progress.drafts).map((lot) =>
      candidateOf(context, progress, lot, firstPeriod, shortest),
    ),
  );
  return [...kept, ...added].sort((a, b) => compareIds(a.id, b.id));
}
