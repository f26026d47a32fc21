import { rounded } from '#contracts';
import { mention, phrases } from '#language';
import { groupBy, sumOf } from '../collections.js';
import type { PlantContext } from '../plant-context.js';
import { tidy } from '../units.js';
import { dormantAfterOf, isDormant } from './dormancy.js';
import { unitsOf } from './lot-progress.js';
import { flag } from './notices.js';
import type { Flag } from './order.js';
import { reportedLots } from './order-lots.js';
import { type OrderProgress, pinnedPeriodOf } from './progress.js';
import { amountOf, grossOf } from './quantities.js';
import { flowOf } from './route.js';
import { unplannableFlag, whyAnyUnplannable } from './unplannable.js';
import { hasWork, workKeyOf } from './work.js';

const text = phrases('flag');
const quantityText = phrases('quantity');

function stageFlags(progress: OrderProgress): Flag[] {
  const { terms, rules, scrap } = progress;
  const lots = reportedLots(progress);
  const wanted = sumOf(lots, ({ quantity }) => quantity);
  const stages = groupBy(
    lots.flatMap(({ steps }) => steps),
    ({ stage }) => stage,
  );
  const planned = Math.min(wanted, grossOf(terms.quantity, rules) + scrap);
  let scrapAhead = scrap;
  return [...stages].flatMap(([stage, steps]) => {
    const flags: Flag[] = [];
    const reported = tidy(sumOf(steps, (step) => step.reported));
    const proven = tidy(sumOf(steps, (step) => step.good));
    if (proven > reported && steps.some(hasWork))
      flags.push(
        flag(
          'upstream-unreported',
          text.upstreamUnreported({ stage: mention.place(stage), reported, proven }),
          { stage },
        ),
      );
    // Spare units that replace later scrap are needed after all.
    scrapAhead -= sumOf(steps, (step) => step.scrap);
    const spare = tidy(reported - Math.max(planned, Math.min(wanted, terms.quantity) + scrapAhead));
    if (spare > 0)
      flags.push(flag('surplus', text.surplus({ stage: mention.place(stage), reported, spare }), { stage }));
    return flags;
  });
}

function startedWorkFlags({
  terms,
  amendments,
  phase,
  good,
  released,
  order,
  counts,
}: OrderProgress): Flag[] {
  if (phase === 'cancelled')
    return [flag('cancelled-after-start', text.cancelledAfterStart({ good, quantity: terms.quantity }))];
  if (released.length === 0) {
    // Both release a lot within the period, which is never stored if the order is done before the roll.
    if (order.life.expedites?.length || (phase === 'done' && counts.rework.length > 0)) return [];
    return [flag('worked-before-release', text.workedBeforeRelease)];
  }
  const workKey = workKeyOf(amendments.terms);
  const ordered = tidy(terms.quantity + sumOf(amendments.splits, ({ split }) => split.quantity));
  if (released.some(({ frozen }) => frozen.ordered > ordered || frozen.workKey !== workKey))
    return [flag('changed-after-start', text.changedAfterStart)];
  return [];
}

/** A released lot is frozen, so a pin that it missed, or that came later, cannot hold. */
function pinFlags(context: PlantContext, progress: OrderProgress): Flag[] {
  const { released, drafts } = progress;
  if (drafts.some(({ isPart }) => isPart)) return [];
  const last = released.findLast(({ isPart }) => isPart) ?? released.at(0);
  const finish = last && last.start + flowOf(last.steps) - 1;
  const pinned = pinnedPeriodOf(context, progress);
  if (pinned === undefined || finish === undefined || finish === pinned) return [];
  return [
    flag(
      'pin-broken',
      text.pinMissedByRelease({
        pinned: mention.period('pinnedTo', pinned),
        finish: mention.period('in', finish),
      }),
    ),
  ];
}

/** One flag for the order, at the first stage where its work has gone quiet. */
function dormantFlags(progress: OrderProgress): Flag[] {
  const { plant, rules, released } = progress;
  const step = released
    .flatMap(({ lot, steps }) => steps.filter((each) => isDormant(progress, lot, each)))
    .at(0);
  if (!step) return [];
  const { stage, available } = step;
  const amount =
    rules.unit === null
      ? quantityText.units({ count: rounded(available, rules.decimals) })
      : amountOf(available, rules.unit);
  return [
    flag(
      'dormant',
      text.dormant({ stage: mention.place(stage), amount, periods: mention.length(dormantAfterOf(plant)) }),
      { stage },
    ),
  ];
}

/** What a planner should look at. Flags are derived, so one goes when its cause does. */
export function flagsOf(context: PlantContext, progress: OrderProgress): Flag[] {
  const { order, phase, drafts, counts } = progress;
  const isStarted = counts.reports.some((report) => unitsOf(report) > 0);
  const flags = isStarted ? [...startedWorkFlags(progress), ...stageFlags(progress)] : [];
  if (phase !== 'open') return flags;
  flags.push(...pinFlags(context, progress));
  if (order.life.idle) flags.push(...dormantFlags(progress));
  const tooBig = whyAnyUnplannable(context, drafts);
  return [...flags, ...(tooBig ? [unplannableFlag(tooBig)] : (order.outlook?.flags ?? []))];
}
