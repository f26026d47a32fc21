import type { Fault } from '#contracts';
import { type Phrase, phrases } from '#language';
import { compareIds } from '../collections.js';
import type { PlantContext } from '../plant-context.js';
import { isMoveOf, moveFaults } from './moves.js';
import { orderFault, parkedFor } from './notices.js';
import type { Move, Parked, StatusChange } from './order.js';
import { isMade, type OrderProgress } from './progress.js';
import { byPeriodAndTime, byTime, type Stamp } from './stamps.js';
import { isEnded, statusOf, stopAt, whyEnded } from './status.js';
import { whyAnyUnplannable } from './unplannable.js';

const text = phrases('orderState');
const transfer = phrases('transfer');

export type OfficeAct = StatusChange['status'] | 'expedited' | 'split';

/** Why an act of the office would do nothing to an order as it stands, with this stop in force. */
export function whyNoEffect(
  context: PlantContext,
  progress: OrderProgress,
  stop: StatusChange | undefined,
  act: OfficeAct,
): Phrase | undefined {
  if (act === 'closed' || act === 'cancelled') return undefined;
  if (isEnded(stop) && act === 'reopened') return undefined;
  if (isMade(progress) && act !== 'split' && (act !== 'resumed' || isEnded(stop))) return text.done;
  if (isEnded(stop)) return whyEnded(stop);
  if (stop && act === 'reopened') return text.heldNotEnded;
  if (act !== 'expedited') return undefined;
  if (stop) return text.held;
  const tooBig = whyAnyUnplannable(context, progress.drafts);
  return tooBig && text.unreleasable({ why: tooBig.why });
}

/** An act with a time or a revision is never refused for the order's state, so it is judged here. */
function idleActs(context: PlantContext, progress: OrderProgress): [Stamp, Phrase | undefined][] {
  const { order, amendments, stop, finish, released } = progress;
  const { statuses = [], expedites = [] } = order.life;
  const acts: [Stamp, Phrase | undefined][] = [];
  // An act that came before what ended or stopped the order had its effect at the time.
  const causes = [
    ...amendments.changes.map(({ stamp }) => stamp),
    ...amendments.splits.map(({ split }) => split),
    ...(finish ? [finish.report] : []),
  ];
  const isAfterFinish = (stamp: Stamp): boolean =>
    isMade(progress) && causes.every((cause) => byPeriodAndTime(cause, stamp) < 0);

  const last = statuses.toSorted(byTime).at(-1);
  if (
    last &&
    isAfterFinish(last) &&
    (last === stop || (last.status === 'reopened' && !stopAt(order, last.at)))
  )
    acts.push([last, whyNoEffect(context, progress, undefined, last.status)]);
  for (const expedite of expedites) {
    if (isAfterFinish(expedite) || (stop ? stop.at < expedite.at : !finish && released.length === 0))
      acts.push([expedite, whyNoEffect(context, progress, stop, 'expedited')]);
  }
  const { undone } = statusOf(order);
  if (undone && undone.rise.stamp.at < undone.closing.at) {
    const { closing, rise } = undone;
    acts.push([
      closing,
      text.raisedAfterClosing({ raised: rise.revision, closed: String(closing.revision) }),
    ]);
  }
  return acts;
}

/** Why a move reaches no lot. One that came too late to find any work left is harmless, and is not among them. */
export function idleMoveFaults({ plant, order, terms, released }: OrderProgress, move: Move): Fault[] {
  const steps = released
    .filter((lot) => isMoveOf(move, lot.lot, lot.frozen))
    .flatMap((lot) => lot.steps.filter(({ stage }) => stage === move.stage));
  if (steps.length > 0) return moveFaults(plant, terms, steps[steps.length - 1], move);
  const { lot } = move;
  return [orderFault(order, lot === undefined ? transfer.nothingReleased : transfer.lotNotReleased({ lot }))];
}

/** The events of a placed order that have no effect as things stand. */
export function parkedOf(context: PlantContext, progress: OrderProgress): Parked[] {
  const { order, amendments, counts } = progress;
  const acts = (order.life.statuses ?? order.life.expedites) ? idleActs(context, progress) : [];
  return [
    ...amendments.parked,
    ...counts.parked,
    ...progress.refusedReturns,
    ...(order.life.moves ?? []).flatMap((move) => {
      const faults = idleMoveFaults(progress, move);
      return faults.length > 0 ? parkedFor(move, faults) : [];
    }),
    ...acts.flatMap(([stamp, why]) => (why ? parkedFor(stamp, [orderFault(order, why)]) : [])),
  ].sort((a, b) => compareIds(a.source, b.source) || compareIds(a.id, b.id));
}
