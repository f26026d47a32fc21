import type { LateCause, LateOrder, WhyLate, WhyLateQuery } from '#contracts';
import { compareIds, flowOf, type Period, project, type Projection, type Standing, tidy } from '#production';
import type { Desk } from '../desk.js';
import { tardinessAt } from '../shifted-order.js';
import { explain } from './explain.js';
import { helpfulCells } from './helpful-cells.js';
import { Remedies } from './remedy.js';
import { extraMinutesOf, withExpressMinutes } from './shortages.js';

const UNLIMITED_MINUTES = 1e15;

/** How soon a lot could finish with unlimited capacity, and what would be to blame if that is late. */
type Limit = Pick<LateOrder, 'cause' | 'earliestFinish' | 'earliestStart' | 'leadPeriods'>;

function draftLimit(desk: Desk, { order, due }: Standing): Limit[] {
  const candidate = desk.candidateOf(order.id);
  if (!candidate) return [];
  const { earliestStart, flow, pinned } = candidate;
  const limit = { earliestStart, leadPeriods: flow, earliestFinish: earliestStart + flow - 1 };
  if (pinned !== undefined && pinned > due) return [{ ...limit, cause: 'pinned', earliestFinish: pinned }];
  return [{ ...limit, cause: desk.survey.firstPeriod + flow - 1 > due ? 'lead-time' : 'material' }];
}

function limitOf(desk: Desk, unlimited: Projection, standing: Standing): Limit {
  const released = unlimited.runs
    .filter((run) => run.standing === standing)
    .map(({ lot, finish }): Limit => {
      const leadPeriods = flowOf(lot.steps);
      const withBatch = lot.start + leadPeriods - 1;
      const cause = withBatch > standing.due ? 'released-late' : 'express';
      return { cause, earliestStart: lot.start, leadPeriods, earliestFinish: finish ?? withBatch };
    });
  return [...draftLimit(desk, standing), ...released].sort((a, b) => b.earliestFinish - a.earliestFinish)[0];
}

function isBehind({ survey }: Desk, standing: Standing): boolean {
  return survey.projection.runs.some(
    (run) => run.standing === standing && run.jobs.some(({ to }) => to < survey.state.timeline.open),
  );
}

function lateOrderOf(desk: Desk, remedies: Remedies, unlimited: Projection, standing: Standing): LateOrder {
  const { order, terms, due } = standing;
  const { finishPeriod = null, flags = [] } = desk.schedule.outlooks.get(order.id) ?? {};
  const facts = {
    order: order.id,
    customer: terms.customer ?? null,
    due,
    finishPeriod,
    periodsLate: (finishPeriod ?? due) - due,
    tardiness: tidy(tardinessAt(standing, finishPeriod)),
    ...limitOf(desk, unlimited, standing),
    shortages: [],
    extraMinutes: null,
    finishWithExtra: null,
    confirmed: true,
  };
  if (finishPeriod === null) {
    const explanation = flags.map(({ message }) => message).join(' ');
    return { ...facts, cause: 'unplannable', explanation };
  }
  if (facts.earliestFinish > due) return { ...facts, explanation: explain(facts) };

  const remedy = remedies.for(standing);
  const shortages = remedy.shortages
    .map((shortage) => withExpressMinutes(desk.survey.projection, order.id, shortage))
    .sort((a, b) => b.extraMinutes - a.extraMinutes);
  const isExpress = isBehind(desk, standing) || shortages[0]?.expressMinutes >= shortages[0]?.extraMinutes;
  const cause: LateCause = shortages.length === 0 ? 'not-moved' : isExpress ? 'express' : 'capacity';
  const { finish: finishWithExtra, confirmed } = remedy;
  const late = {
    ...facts,
    cause,
    shortages,
    extraMinutes: extraMinutesOf(remedy),
    finishWithExtra,
    confirmed,
  };
  return { ...late, explanation: explain(late) };
}

/** What holds back each late order, and where one more hour helps most. */
export function whyLate(desk: Desk, { order, offset, limit }: WhyLateQuery): WhyLate {
  const { state, survey, schedule } = desk;
  const finishOf = (standing: Standing): Period | null =>
    schedule.outlooks.get(standing.order.id)?.finishPeriod ?? null;
  const rankOf = (standing: Standing): number =>
    finishOf(standing) === null ? Number.MAX_VALUE : tardinessAt(standing, finishOf(standing));
  const late = survey.standings
    .filter((standing) => (finishOf(standing) ?? Infinity) > standing.due)
    .filter((standing) => standing.order.id === (order ?? standing.order.id))
    .sort((a, b) => rankOf(b) - rankOf(a) || compareIds(a.order.id, b.order.id));

  const remedies = new Remedies(desk);
  const unlimited = project(state, () => UNLIMITED_MINUTES, survey.standings);
  return {
    period: state.timeline.open,
    total: late.length,
    tardiness: schedule.tardiness,
    orders: late.slice(offset, offset + limit).map((each) => lateOrderOf(desk, remedies, unlimited, each)),
    cells: helpfulCells(desk, remedies, late),
  };
}
