import { describeFaults, type Fault, quote } from '#contracts';
import { compareIds } from '../collections.js';
import type { PlantContext } from '../plant-context.js';
import { isMoveOf, moveFaults } from './moves.js';
import { type Move, type Parked, parkedFor, type StatusChange } from './order.js';
import { isMade, type OrderProgress } from './progress.js';
import { whyAnyUnplannable } from './route.js';
import { byPeriodAndTime, byTime, type Stamp } from './stamps.js';
import { endedMessage, isEnded, statusOf, stopAt } from './status.js';

export type OfficeAct = StatusChange['status'] | 'expedited' | 'split';

/** Why an act of the office would do nothing to an order as it stands, with this stop in force. */
export function whyNoEffect(
  context: PlantContext,
  progress: OrderProgress,
  stop: StatusChange | undefined,
  act: OfficeAct,
): string | undefined {
  if (act === 'closed' || act === 'cancelled') return undefined;
  if (isEnded(stop) && act === 'reopened') return undefined;
  if (isMade(progress) && act !== 'split' && (act !== 'resumed' || isEnded(stop)))
    return 'is done; raise its quantity or send work back to go on with it';
  if (isEnded(stop)) return endedMessage(stop);
  if (stop && act === 'reopened') return 'is held; send pbc.order.resumed to go on with it';
  if (act !== 'expedited') return undefined;
  if (stop) return 'is held; send pbc.order.resumed first';
  const tooBig = whyAnyUnplannable(context, progress.drafts);
  return tooBig && `cannot be released. ${tooBig.message.replace(/\.$/, '')}`;
}

/** An act with a time or a revision is never refused for the order's state, so it is judged here. */
function idleActs(context: PlantContext, progress: OrderProgress): [Stamp, string | undefined][] {
  const { order, amendments, stop, finish, released } = progress;
  const { statuses = [], expedites = [] } = order.life;
  const acts: [Stamp, string | undefined][] = [];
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
    const message = `had its quantity raised by revision ${rise.revision}; give the closing a higher one than ${closing.revision}`;
    acts.push([closing, message]);
  }
  return acts;
}

/** Why a move reaches no lot. One that came too late to find any work left is harmless, and is not among them. */
export function idleMoveFaults({ plant, order, terms, released }: OrderProgress, move: Move): Fault[] {
  const steps = released
    .filter((lot) => isMoveOf(move, lot.lot, lot.frozen))
    .flatMap((lot) => lot.steps.filter(({ stage }) => stage === move.stage));
  if (steps.length > 0) return moveFaults(plant, terms, steps[steps.length - 1], move);
  const what = move.lot === undefined ? 'no released lot' : `no released lot ${move.lot}`;
  const message = `${quote(order.id)} has ${what}; to choose the centre of a draft, give the order centres`;
  return [{ field: 'data.order', message }];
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
      return faults.length > 0 ? parkedFor(move, describeFaults(faults)) : [];
    }),
    ...acts.flatMap(([stamp, why]) => (why ? parkedFor(stamp, `data.order ${quote(order.id)} ${why}`) : [])),
  ].sort((a, b) => compareIds(a.source, b.source) || compareIds(a.id, b.id));
}
