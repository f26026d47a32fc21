import type { PlantContext } from '../plant-context.js';
import { groupBy, sumOf } from '../collections.js';
import type { Flag } from './order.js';
import { flowOf, hasWork, whyUnplannable, workKeyOf } from './route.js';
import type { OrderProgress } from './progress.js';

function stageFlags(progress: OrderProgress): Flag[] {
  const lots = progress.released.length > 0 ? progress.released : progress.drafts;
  const wanted = sumOf(lots, ({ quantity }) => quantity);
  const stages = groupBy(
    lots.flatMap(({ steps }) => steps),
    ({ stage }) => stage,
  );
  return [...stages].flatMap(([stage, steps]) => {
    const flags: Flag[] = [];
    const reported = sumOf(steps, (step) => step.reported);
    const proven = sumOf(steps, (step) => step.good);
    if (proven > reported && steps.some(hasWork)) {
      const message = `${stage} reported ${reported} good, but later stages have had ${proven}, so that many count as done.`;
      flags.push({ kind: 'upstream-unreported', stage, message });
    }
    const needed = Math.min(wanted, progress.terms.quantity + progress.scrap);
    if (reported > needed) {
      flags.push({
        kind: 'surplus',
        stage,
        message: `${stage} reported ${reported} good, ${reported - needed} more than needed.`,
      });
    }
    return flags;
  });
}

function startedWorkFlags({ order, terms, phase, good }: OrderProgress): Flag[] {
  if (phase === 'cancelled') {
    const message = `It was cancelled after work had started; ${good} of ${terms.quantity} units were finished.`;
    return [{ kind: 'cancelled-after-start', message }];
  }
  if (order.lots.length === 0) {
    return [{ kind: 'worked-before-release', message: 'Work was reported before the order was released.' }];
  }
  const workKey = workKeyOf(terms);
  if (order.lots.some((lot) => lot.ordered > terms.quantity || lot.workKey !== workKey)) {
    const message = 'Its quantity was cut or its work was changed after release, and work has started.';
    return [{ kind: 'changed-after-start', message }];
  }
  return [];
}

/** A released lot is frozen, so a pin that it missed, or that came later, cannot hold. */
function pinFlags({ terms: { pinned }, released }: OrderProgress): Flag[] {
  const first = released.at(0);
  const finish = first && first.start + flowOf(first.steps) - 1;
  if (!pinned || finish === undefined || finish === pinned) return [];
  const message = `It is pinned to period ${pinned}, but was released to finish in period ${finish}.`;
  return [{ kind: 'pin-broken', message }];
}

/** What a planner should look at. Flags are derived, so one goes when its cause does. */
export function flagsOf(context: PlantContext, progress: OrderProgress): Flag[] {
  const { order, phase, drafts } = progress;
  const isStarted = order.reports.some(({ good, scrap }) => good + scrap > 0);
  const flags = isStarted ? [...startedWorkFlags(progress), ...stageFlags(progress)] : [];
  if (phase !== 'open') return flags;
  flags.push(...pinFlags(progress));
  const tooBig = drafts.map(({ steps, quantity }) => whyUnplannable(context, steps, quantity)).find(Boolean);
  return [
    ...flags,
    ...(tooBig ? [{ kind: 'unplannable' as const, ...tooBig }] : (order.outlook?.flags ?? [])),
  ];
}
