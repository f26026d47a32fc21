import { type BatchRevision, type Fault, quote } from '#contracts';
import {
  type BatchLot,
  type ChosenBatch,
  type Entry,
  EPSILON,
  type Instant,
  type PlantState,
  progressOf,
  type RollResult,
  rollWithBatch,
} from '#production';
import { refuse } from './refuse.js';

/** An order's first lot that the batch leaves in the draft, on the route that the plan has for it; or why there is none. */
function nextLotOf(state: PlantState, batch: ChosenBatch, id: string): BatchLot | string {
  const order = state.orders.find((each) => each.id === id);
  const progress = order && progressOf(state, order);
  if (progress?.phase !== 'open') return progress?.phase === 'held' ? 'is on hold' : 'is not an open order';
  if (progress.earliestStart > batch.period) return `may not start before period ${progress.earliestStart}`;
  const draft = progress.drafts.find(
    ({ lot }) => !batch.lots.some((each) => each.order === id && each.lot === lot),
  );
  if (!draft) return 'has no lot left to release';
  const places = batch.drafts.find(([each]) => each === id)?.[1] ?? progress.order.outlook?.drafts;
  const place = places?.find(({ lot }) => lot === draft.lot);
  if (!place) return 'has no place in the plan';
  const { lot, quantity } = draft;
  return {
    order: id,
    lot,
    quantity,
    ordered: progress.terms.quantity,
    ...(place.route && { route: place.route }),
  };
}

/** By part: how much of what released work needs has yet to be bought. */
function uncoveredParts({ opening }: RollResult): Map<string, number> {
  const { reserved, free } = opening.planning.projection.parts;
  const lacks = new Map<string, number>();
  for (const { part, uncovered } of reserved)
    if (uncovered > 0 && !free.get(part)?.isMade) lacks.set(part, (lacks.get(part) ?? 0) + uncovered);
  return lacks;
}

/** The roll of a batch that a planner has taken orders out of and put others into. No solver fills or relieves it. */
export function rollRevised(
  state: PlantState,
  entries: readonly Entry[],
  batch: ChosenBatch,
  { takeOut, putIn }: Omit<BatchRevision, 'preview'>,
  now: Instant,
): RollResult {
  const faults: Fault[] = [];
  const fault = (field: 'takeOut' | 'putIn', index: number, order: string, why: string): void =>
    void faults.push({ field: `${field}[${index}]`, message: `names ${quote(order)}, which ${why}` });
  const [out, chosen] = [new Set(takeOut), new Set(batch.lots.map(({ order }) => order))];
  takeOut.forEach(
    (order, index) => chosen.has(order) || fault('takeOut', index, order, 'is not in the batch'),
  );
  const kept = batch.lots.filter(({ order }) => !out.has(order));
  const lots = [...kept];
  putIn.forEach((order, index) => {
    const lot = out.has(order) ? 'is also taken out' : nextLotOf(state, { ...batch, lots }, order);
    if (typeof lot === 'string') fault('putIn', index, order, lot);
    else lots.push(lot);
  });
  refuse(faults);

  const roll = rollWithBatch(state, entries, { ...batch, lots }, now, false);
  takeOut.forEach((order, index) => {
    const progress = roll.opening.planning.openOrders.find((each) => each.order.id === order);
    if (progress?.released.some(({ start }) => start === batch.period))
      fault('takeOut', index, order, 'is expedited or has rework, so it goes out anyway');
  });
  // As at any roll, a lot goes out only if stock and expected receipts cover it, and not at another's cost.
  const lacks = putIn.length > 0 ? uncoveredParts(roll) : new Map<string, number>();
  const before =
    lacks.size > 0
      ? uncoveredParts(rollWithBatch(state, entries, { ...batch, lots: kept }, now, false))
      : lacks;
  const added = [...lacks.keys()].filter(
    (part) => (lacks.get(part) ?? 0) > (before.get(part) ?? 0) + EPSILON,
  );
  putIn.forEach((order, index) => {
    const { reserved } = roll.opening.planning.projection.parts;
    const part = added.find((id) =>
      reserved.some((each) => each.part === id && each.intake?.progress.order.id === order),
    );
    if (part !== undefined)
      fault('putIn', index, order, `lacks ${quote(part)}, of which too little is in stock or expected`);
  });
  refuse(faults);
  return roll;
}
