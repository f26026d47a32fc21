import type { LateCause, LateOrder, WhyLate, WhyLateQuery } from '#contracts';
import { joined, mention, phraseOf, phrases, type Text, worded } from '#language';
import {
  compareIds,
  flagsOf,
  periodsLateOf,
  progressOf,
  statusOf,
  type Period,
  type Projection,
  type OrderProgress,
  tidy,
} from '#production';
import type { Desk } from '../desk.js';
import { tardinessAt } from '../shifted-order.js';
import { adviceOn } from './advice.js';
import { explain, type Finding } from './explain.js';
import { ExtraMinutes, type Room } from './extra-minutes.js';
import { helpfulCells } from './helpful-cells.js';
import { limitOf, unlimitedProjection } from './limit.js';
import { partsHolding } from './material.js';
import { Remedies } from './remedies.js';
import { setbackOf } from './setback.js';
import { extraMinutesOf, withExpressMinutes } from './shortages.js';

const text = phrases('late');

type Diagnosis = Finding & { explanation: Text; room?: Room };

const isBehind = (desk: Desk, progress: OrderProgress): boolean =>
  desk.runsOf(progress).some(({ jobs }) => jobs.some(({ to }) => to < desk.state.timeline.open));

/** What has happened to an order explains more than the limit that it then ran into. Only a pin or a part overrides it. */
function explained(desk: Desk, progress: OrderProgress, finding: Finding): Diagnosis {
  const setback =
    finding.cause === 'pinned' || (finding.cause === 'material' && finding.awaitedParts)
      ? null
      : setbackOf(desk, progress);
  const late = setback ? { ...finding, cause: setback.cause, setback } : finding;
  const lots = [...desk.runsOf(progress), ...desk.candidatesOf(progress.order.id)].filter(
    ({ lot }) => lot.isPart,
  );
  return { ...late, explanation: explain(desk.state.plant, late, lots.length) };
}

function diagnosisOf(
  desk: Desk,
  search: ExtraMinutes,
  unlimited: Projection,
  progress: OrderProgress,
): Diagnosis {
  const { order, terms, due } = progress;
  const { finishPeriod = null, flags = [] } = desk.schedule.outlooks.get(order.id) ?? {};
  const facts = {
    order: order.id,
    customer: terms.customer ?? null,
    due,
    finishPeriod,
    periodsLate: periodsLateOf(progress, finishPeriod, desk.state.timeline.open),
    tardiness: tidy(tardinessAt(progress, finishPeriod ?? desk.state.timeline.open)),
    ...limitOf(desk, unlimited, progress),
    setback: null,
    shortages: [],
    extraMinutes: null,
    finishWithExtra: null,
    confirmed: true,
  };
  if (progress.phase === 'held') {
    const explanation = text.held({ due: mention.period('in', due) });
    return { ...facts, cause: 'held', explanation };
  }
  const dormant = flagsOf(desk.state, progress).find(({ kind }) => kind === 'dormant');
  if (dormant) return { ...facts, cause: 'dormant', explanation: phraseOf(dormant, 'message') };
  if (finishPeriod === null) {
    // The last flag is the one that says why.
    const reasons = flags.map((flag) => phraseOf(flag, 'message'));
    const explanation = joined(reasons, ' ', joined(reasons.slice(-1)));
    return { ...facts, cause: 'unplannable', explanation };
  }
  if (facts.earliestFinish > due) return explained(desk, progress, facts);

  const room = search.for(progress);
  const shortages = room.shortages
    .map((shortage) => withExpressMinutes(desk.planning.projection, order.id, shortage))
    .sort((a, b) => b.extraMinutes - a.extraMinutes);
  const isExpress = isBehind(desk, progress) || shortages[0]?.expressMinutes >= shortages[0]?.extraMinutes;
  const cause: LateCause = shortages.length === 0 ? 'not-moved' : isExpress ? 'express' : 'capacity';
  const { finish: finishWithExtra, confirmed } = room;
  // A part may have left it too little time for the capacity that there is.
  const awaitedParts = shortages.length > 0 ? partsHolding(desk, order.id, () => true) : [];
  const late = explained(desk, progress, {
    ...facts,
    cause,
    ...(awaitedParts.length > 0 && { awaitedParts }),
    shortages,
    extraMinutes: extraMinutesOf(room),
    finishWithExtra,
    confirmed,
  });
  return { ...late, room: { ...room, shortages } };
}

function withRemedy(
  desk: Desk,
  remedies: Remedies,
  progress: OrderProgress,
  { room, explanation, ...late }: Diagnosis,
): LateOrder {
  const { open } = desk.state.timeline;
  const { cause, due, awaitedParts } = late;
  const isHopeless = cause === 'dormant' || due < Math.max(1, open);
  const remedySought = isHopeless || !remedies.isSpent;
  const remedy = remedySought && !isHopeless ? remedies.for(progress, room, awaitedParts) : null;
  const answer = { ...late, remedy, remedySought };
  return { ...answer, ...worded({ explanation, advice: adviceOn(desk.state.plant, answer, open) }) };
}

/** What holds back each late order, what would put it on time, and where one more hour helps most. */
export function whyLate(desk: Desk, { order, offset, limit }: WhyLateQuery): WhyLate {
  const { state, planning, schedule } = desk;
  const finishOf = (progress: OrderProgress): Period | null =>
    schedule.outlooks.get(progress.order.id)?.finishPeriod ?? null;
  const rankOf = (progress: OrderProgress): number =>
    finishOf(progress) === null ? Number.MAX_VALUE : tardinessAt(progress, finishOf(progress));
  const late = planning.openOrders
    .filter((progress) => (finishOf(progress) ?? Infinity) > progress.due)
    .filter((progress) => progress.order.id === (order ?? progress.order.id))
    .sort((a, b) => rankOf(b) - rankOf(a) || compareIds(a.order.id, b.order.id));

  const held = state.orders
    .filter((each) => statusOf(each).stop?.status === 'held' && each.id === (order ?? each.id))
    .map((each) => progressOf(state, each))
    .filter(({ phase, due }) => phase === 'held' && due < state.timeline.open)
    .sort((a, b) => a.due - b.due || compareIds(a.order.id, b.order.id));
  const listed = [...late, ...held];

  const [search, remedies] = [new ExtraMinutes(desk), new Remedies(desk)];
  const unlimited = unlimitedProjection(desk, planning.openOrders);
  return {
    period: state.timeline.open,
    total: listed.length,
    tardiness: schedule.tardiness,
    orders: listed
      .slice(offset, offset + limit)
      .map((each) => withRemedy(desk, remedies, each, diagnosisOf(desk, search, unlimited, each))),
    cells: helpfulCells(desk, search, late),
  };
}
