import { type PlantSummary, routes } from '#contracts';
import { useNow } from '../../browser/clock.js';
import { screenText } from '../../language/text.js';
import { useApi } from '../data.js';
import { usePlant } from '../plant-context.js';

export const concernNames = screenText('concernNames');

export interface Concern {
  kind: keyof typeof concernNames;
  count: number;
}

/** The solver needs some time at a roll. */
const GRACE_MS = 60_000;

/** When the roll should have happened, if that is past. */
export function overdueSince(
  { rollMode, nextRollAt, endsAt }: PlantSummary,
  now: number,
): string | undefined {
  const dueAt = rollMode === 'clock' ? nextRollAt : endsAt;
  return dueAt && Date.parse(dueAt) + GRACE_MS < now ? dueAt : undefined;
}

/** How many there are of each kind, leaving out the kinds that have none. */
export function useConcerns(): { concerns: Concern[]; isKnown: boolean; error: unknown } {
  const { plant, summary } = usePlant();
  const limit = 0;
  const queries = {
    late: useApi(routes.listOrders, { plant, query: { limit, status: 'open', late: true } }),
    unplannable: useApi(routes.listOrders, { plant, query: { limit, status: 'unplannable' } }),
    dormant: useApi(routes.listOrders, { plant, query: { limit, flag: 'dormant' } }),
    material: useApi(routes.listOrders, { plant, query: { limit, flag: 'awaiting-material' } }),
    flagged: useApi(routes.listOrders, { plant, query: { limit, status: 'open', flagged: true } }),
    parked: useApi(routes.listParked, { plant, query: { limit } }),
    dead: useApi(routes.listDeadLetters, { plant, query: { limit } }),
  };
  const disruptions = useApi(routes.getDisruptions, { plant });
  const listed = (['breakdowns', 'absences', 'belowZero', 'overdueReceipts'] as const).map((kind) => ({
    kind,
    count: disruptions.data?.[kind].length ?? 0,
  }));
  const all = [...Object.values(queries), disruptions];
  const total = (kind: keyof typeof queries): number => queries[kind].data?.total ?? 0;
  const concerns: Concern[] = [
    { kind: 'roll', count: overdueSince(summary, useNow()) ? 1 : 0 },
    { kind: 'late', count: total('late') },
    { kind: 'unplannable', count: total('unplannable') },
    { kind: 'dormant', count: total('dormant') },
    { kind: 'material', count: total('material') },
    // The orders of the last three kinds are always flagged too.
    {
      kind: 'flagged',
      count: total('flagged') - total('unplannable') - total('dormant') - total('material'),
    },
    ...listed,
    { kind: 'parked', count: total('parked') },
    { kind: 'dead', count: total('dead') },
  ];
  return {
    concerns: concerns.filter(({ count }) => count > 0),
    isKnown: all.every(({ data }) => data),
    error: all.find(({ error }) => error)?.error,
  };
}
